package org.ungauged.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.regional.Each;
import org.ungauged.run.Code;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Vectors;

/** The rows of the gauges that take part in a fit. One that is left out is named in a warning and keeps its row. */
@SuppressWarnings("AnnotateFormatMethod") // the annotation would be a run-time dependency of the plugin
public final class GaugeRows {

    // Most fits hold a few matrices over all pairs of gauges.
    private static final double MATRICES = 3;

    private final Layer layer;
    private final Flags flags;
    private int[] rows;

    public GaugeRows(Layer layer) {
        Limits.GAUGES.check(layer.name(), layer.size());
        Memory.take(layer.name(), MATRICES * Double.BYTES * layer.size() * layer.size());
        this.layer = layer;
        flags = new Flags(layer.size());
        rows = Vectors.all(layer.size());
        if (layer.has("id")) {
            Ids.index(layer);
        }
    }

    private GaugeRows(GaugeRows same, Notices notices) {
        layer = same.layer.reportingTo(notices);
        rows = same.rows;
        flags = new Flags(layer.size()).addAll(same.flags);
    }

    /** A copy for one use of a model, which may flag and leave out gauges while the model stays as it is. */
    public GaugeRows reportingTo(Notices notices) {
        return new GaugeRows(this, notices);
    }

    public Layer layer() {
        return layer;
    }

    public Flags flags() {
        return flags;
    }

    /** The row of each gauge in use. */
    public int[] rows() {
        return rows;
    }

    /** The number in use. */
    public int size() {
        return rows.length;
    }

    /** The number of a row's gauge among those in use, or −1. */
    public int gaugeOf(int row) {
        return Math.max(-1, Arrays.binarySearch(rows, row));
    }

    /** The rows in use that pass a test. */
    public int[] where(IntPredicate row) {
        return Each.where(rows, row);
    }

    /** The same for a test that takes the number of a gauge. */
    public int[] rowsOf(IntPredicate gauge) {
        return where(row -> gauge.test(gaugeOf(row)));
    }

    /** Adds a notice about the gauges as a whole. */
    public void note(Code code, String format, Object... arguments) {
        layer.notices().add(code, layer.name(), format, arguments);
    }

    /** Adds a notice about some rows, unless there are none. Their labels fill a last {@code %s}. */
    public void warn(Code code, int[] some, String format, Object... arguments) {
        layer.warn(code, some, format, arguments);
    }

    public String label(int gauge) {
        return layer.label(rows[gauge]);
    }

    /** The values of the gauges in use, from a column of the whole layer. */
    public double[] pick(double[] column) {
        return Vectors.pick(column, rows);
    }

    public <T> List<T> pick(List<T> all) {
        return Each.of(all, rows);
    }

    /** Leaves out the rows that lack something, such as "a position". */
    public void leaveOut(String lacking, IntPredicate lacks) {
        int[] out = where(lacks);
        Arrays.stream(out).forEach(this::drop);
        warn(Flag.LEFT_OUT, out, "Left out of the %s for lack of %s: %s.", layer.name(), lacking);
    }

    /** Leaves out a row, for a reason that the caller reports. */
    public void drop(int row) {
        rows = where(kept -> kept != row);
        flags.add(row, Flag.LEFT_OUT);
    }

    /** Leaves out the rows where a column is missing, and returns that column. */
    public double[] require(String name, double[] column) {
        leaveOut("a value in " + name, row -> Double.isNaN(column[row]));
        return column;
    }

    public void requireAtLeast(int fewest, String purpose) {
        if (rows.length < fewest) {
            throw InputException.of(
                    layer.name(),
                    "too few for %s, which needs at least %d while %d of its %d rows can be used; add more",
                    purpose,
                    fewest,
                    rows.length,
                    layer.size());
        }
    }

    /** The column of standard deviations that the input {@code errorSd} describes; zero without one. */
    public double[] errors(@Nullable String errorSd, double[] values) {
        if (errorSd == null) {
            return new double[values.length];
        }
        boolean share = errorSd.endsWith("%");
        var number = Numbers.parse(share ? errorSd.substring(0, errorSd.length() - 1) : errorSd);
        if (number.isPresent()) {
            double size = number.getAsDouble();
            if (size < 0) {
                throw InputException.of("errorSd", "%s is negative; give 0 or more", errorSd);
            }
            return Each.number(values.length, row -> share ? Math.abs(values[row]) * size / 100 : size);
        }
        double[] sds = require(errorSd, layer.measurements(errorSd));
        for (int row : rows) {
            if (sds[row] < 0) {
                throw layer.error(row, "%s is negative; give a standard deviation of 0 or more", errorSd);
            }
        }
        return sds;
    }

    /** Spreads the values of the gauges in use over all rows, with NaN for the others. */
    public double[] byRow(double[] values) {
        return Each.number(layer.size(), column(gauge -> values[gauge]));
    }

    /** The same as a column of an output. */
    public IntToDoubleFunction column(IntToDoubleFunction ofGauge) {
        return row -> gaugeOf(row) < 0 ? Double.NaN : ofGauge.applyAsDouble(gaugeOf(row));
    }
}

package org.ungauged.process;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;

/** The rows of the gauges that take part in a fit. One that is left out is named in a warning and keeps its row. */
final class GaugeRows {

    private final Call call;
    private final Layer layer;
    private final Flags flags;
    private int[] rows;

    GaugeRows(Call call, Layer layer) {
        this.call = call;
        this.layer = layer;
        flags = new Flags(layer.size());
        rows = IntStream.range(0, layer.size()).toArray();
        if (layer.has("id")) {
            Ids.index(layer);
        }
    }

    Layer layer() {
        return layer;
    }

    Flags flags() {
        return flags;
    }

    /** The row of each gauge in use. */
    int[] rows() {
        return rows;
    }

    String label(int gauge) {
        return layer.label(rows[gauge]);
    }

    /** The values of the gauges in use, from a column of the whole layer. */
    double[] pick(double[] column) {
        return Vectors.pick(column, rows);
    }

    /** Leaves out the rows that lack something, such as "a position". */
    void leaveOut(String lacking, IntPredicate lacks) {
        int[] out = Arrays.stream(rows).filter(lacks).toArray();
        if (out.length > 0) {
            Arrays.stream(out).forEach(this::drop);
            layer.warn(Flag.LEFT_OUT, out, "Left out of the %s for lack of %s: %s.", layer.name(), lacking);
        }
    }

    /** Leaves out a row, for a reason that the caller reports. */
    void drop(int row) {
        rows = Arrays.stream(rows).filter(kept -> kept != row).toArray();
        flags.add(row, Flag.LEFT_OUT);
    }

    /** Leaves out the rows where a column is missing, and returns that column. */
    double[] require(String name, double[] column) {
        leaveOut("a value in " + name, row -> Double.isNaN(column[row]));
        return column;
    }

    void requireAtLeast(int fewest, String purpose) {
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
    double[] errors(@Nullable String errorSd, double[] values) {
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
            return Arrays.stream(values)
                    .map(value -> share ? Math.abs(value) * size / 100 : size)
                    .toArray();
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
    double[] byRow(double[] values) {
        double[] all = Vectors.filled(layer.size(), Double.NaN);
        IntStream.range(0, rows.length).forEach(gauge -> all[rows[gauge]] = values[gauge]);
        return all;
    }

    /**
     * Starts the output {@code validation} and makes the report's entry of that name.
     *
     * @param observed a value for every row
     * @param leftOut an estimate for every gauge in use
     * @param refitted what was refitted without the gauge
     */
    FeatureOutput validation(double[] observed, Estimate[] leftOut, double confidence, String refitted) {
        var loo = new Estimate[layer.size()];
        Arrays.fill(loo, Estimate.NONE);
        IntStream.range(0, rows.length).forEach(gauge -> loo[rows[gauge]] = leftOut[gauge]);
        Scores scores = Scores.of(observed, loo, confidence);
        call.report().put("validation", json(scores).put("refitted", refitted));
        if (Double.isInfinite(scores.nse())) {
            call.notices()
                    .add(
                            Concern.STATISTIC_UNKNOWN,
                            layer.name(),
                            "The validation has no NSE, as only one value was observed among the %s.",
                            layer.name());
        } else if (scores.nse() < 0) {
            call.notices()
                    .add(
                            Concern.POOR_VALIDATION,
                            layer.name(),
                            "In validation the estimates are no better than the plain mean of the %s (NSE %.2f).",
                            layer.name(),
                            scores.nse());
        }
        if (scores.meanZ2() > 2) {
            call.notices()
                    .add(
                            Flag.NARROW_INTERVALS,
                            layer.name(),
                            "In validation the errors are larger than sd says (mean z2 %.1f, where 1 is right), so the"
                                    + " intervals are too narrow.",
                            scores.meanZ2());
        }
        double z = Estimate.variate(confidence);
        return new FeatureOutput("validation", layer)
                .number("observed", row -> observed[row])
                .number("loo", row -> loo[row].value())
                .number("loo_sd", row -> loo[row].sd())
                .number("loo_lower", row -> loo[row].bound(-z))
                .number("loo_upper", row -> loo[row].bound(z));
    }

    static Json json(Scores scores) {
        return new Json()
                .put("count", scores.count())
                .put("nse", scores.nse())
                .put("rmse", scores.rmse())
                .put("rmse_ln", scores.rmseLn())
                .put("mae", scores.mae())
                .put("bias", scores.bias())
                .put("mean_z2", scores.meanZ2())
                .put("coverage", scores.coverage())
                .put("log_score", scores.logScore());
    }
}

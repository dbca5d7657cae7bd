package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveBand;
import org.ungauged.flow.CurveBand.Band;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.CurveTransfer;
import org.ungauged.flow.CurveTransfer.Borrowed;
import org.ungauged.flow.DurationCurve;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Legacy;
import org.ungauged.table.FlowSeries;

/** The transferred curve of each target, at the durations asked for or at the months. */
public final class TransferTargets {
    private static final String MEAN = "q_mean";
    private static final String MEAN_SD = "q_mean_sd";
    // Every point of a curve repeats its donors, of which a region may have thousands.
    private static final int CHIEF_DONORS = 10;

    /** A duration curve has one more value at the end, that at the duration of Q95. */
    private record Row(
            double[] q,
            double[] lower,
            double[] upper,
            String donors,
            String chiefDonors,
            String weights,
            double remoteness) {}

    private final Layer layer;
    private final TransferGauges gauges;
    private final CurveSet curves;
    private final double[] positions;
    private final double[] sampled;
    private final Flags flags;
    private final boolean scaled;
    private final double[] means;
    private final double[] meanSds;
    private final @Nullable Row[] rows;

    public TransferTargets(Legacy call, TransferGauges gauges, double[] positions) {
        this.gauges = gauges;
        this.positions = positions;
        layer = call.targets();
        curves = gauges.basins().curves();
        sampled = Arrays.copyOf(positions, positions.length + 1);
        sampled[positions.length] = CurveTargets.LOW_FLOW;
        if (layer.has("id")) {
            // Curves are told apart by nothing but their ids.
            Ids.index(layer);
        }
        flags = new Flags(layer.size());
        for (int row = 0; call.layer("targets") == null && row < layer.size(); row++) {
            flags.addAll(row, gauges.rows().flags().of(row));
        }
        scaled = layer.has(MEAN);
        means = scaled ? FlowSeries.flows(layer, MEAN) : Vectors.filled(layer.size(), 1);
        meanSds = scaled && layer.hasValues(MEAN_SD) ? FlowSeries.flows(layer, MEAN_SD) : new double[layer.size()];
        rows = new Row[layer.size()];
        call.report().put("unit", scaled ? "that of q_mean" : "the mean flow");
    }

    /** Asks for the columns of mean flow, so that a model stores them with its gauges. */
    public static void keepMeans(Layer gauges) {
        List.of(MEAN, MEAN_SD).forEach(gauges::has);
    }

    public void estimate(CurveTransfer transfer, TransferSites sites, CurveBand band, Progress progress) {
        progress.forEach(layer.size(), row -> {
            if (sites.isDescribed(row) && !Double.isNaN(means[row])) {
                Borrowed borrowed = transfer.at(sites.site(row));
                double variance = meanSds[row] > 0 && means[row] > 0
                        ? Estimate.positive(means[row], meanSds[row]).variance()
                        : 0;
                take(row, borrowed, band.around(curves.curve(borrowed), 1, borrowed.remoteness(), variance));
                flags.addIf(borrowed.unlike() || sites.isFarOut(row), row, Flag.UNLIKE_GAUGES);
                flags.addIf(borrowed.swapped(), row, Flag.SWAPPED);
                flags.addIf(sites.isExtrapolated(row), row, Flag.EXTRAPOLATED);
            }
        });
        flagMissing(row -> !sites.isDescribed(row), "a descriptor that the method uses");
        flagMissing(row -> Double.isNaN(means[row]), "q_mean; without that column, curves are given over their mean");
        layer.flag(flags.rowsWith(Flag.UNLIKE_GAUGES), flags, Flag.UNLIKE_GAUGES, "resemble no gauged basin");
        layer.flag(
                flags.rowsWith(Flag.EXTRAPOLATED),
                flags,
                Flag.EXTRAPOLATED,
                "have a descriptor well outside the range of the gauges");
    }

    private void flagMissing(IntPredicate lacks, String lacking) {
        layer.flag(
                IntStream.range(0, rows.length).filter(lacks).toArray(),
                flags,
                Flag.MISSING_INPUT,
                "have no curve, for lack of " + lacking);
    }

    private void take(int row, Borrowed borrowed, Band band) {
        List<String> donors = gauges.ids(borrowed.donors());
        var taken = new Row(
                sample(band.flows(), row),
                sample(band.lower(), row),
                sample(band.upper(), row),
                String.join(";", donors),
                String.join(";", donors.subList(0, Math.min(CHIEF_DONORS, donors.size()))),
                Arrays.stream(borrowed.weights()).mapToObj(Numbers::brief).collect(Collectors.joining(";")),
                borrowed.remoteness());
        Memory.take(
                "targets",
                3.0 * Double.BYTES * sampled.length
                        + taken.donors().length()
                        + taken.weights().length());
        rows[row] = taken;
    }

    private double[] sample(double[] values, int row) {
        return Arrays.stream(curves.at(values, sampled))
                .map(value -> value * means[row])
                .toArray();
    }

    private double value(int index, Function<Row, double[]> curve, int point) {
        Row row = rows[index];
        return row == null ? Double.NaN : curve.apply(row)[point];
    }

    private String text(int index, Function<Row, String> column) {
        Row row = rows[index];
        return row == null ? "" : column.apply(row);
    }

    private boolean isKnownAt(double position) {
        return curves.kind() == CurveKind.REGIME
                || new DurationCurve(curves.positions(), curves.flows()[0], 1).covers(position);
    }

    public Table curves(Notices notices) {
        List<String> ids =
                IntStream.range(0, rows.length).mapToObj(layer::label).toList();
        var table = new CurveRows("result", ids, positions.length, notices)
                .axis(curves.kind(), positions)
                .number("q", (index, point) -> value(index, Row::q, point))
                .number("lower", (index, point) -> value(index, Row::lower, point))
                .number("upper", (index, point) -> value(index, Row::upper, point));
        if (scaled) {
            table.number(MEAN, (index, point) -> means[index]);
        }
        table.text("donors", index -> text(index, Row::chiefDonors));
        table.allBeyondRecord(
                rows.length, IntStream.range(0, positions.length).filter(point -> !isKnownAt(positions[point])));
        Flags given = Flags.of(layer);
        return table.build(rows.length, row -> given.of(row) + ";" + flags.of(row));
    }

    private IntToDoubleFunction lowFlow(Function<Row, double[]> curve) {
        return index -> isKnownAt(CurveTargets.LOW_FLOW) ? value(index, curve, positions.length) : Double.NaN;
    }

    public Table statistics(Notices notices) {
        var output = new FeatureOutput("statistics", layer)
                .text("donors", index -> text(index, Row::donors))
                .text("weights", index -> text(index, Row::weights))
                .number("remoteness", index -> value(index, row -> new double[] {row.remoteness()}, 0));
        if (curves.kind() == CurveKind.DURATION) {
            output.number("q95", lowFlow(Row::q))
                    .number("q95_lo", lowFlow(Row::lower))
                    .number("q95_hi", lowFlow(Row::upper));
            if (!isKnownAt(CurveTargets.LOW_FLOW)) {
                notices.add(Concern.SCOPE, "", CurveTargets.NO_LOW_FLOW);
            }
        }
        return output.build(flags);
    }
}

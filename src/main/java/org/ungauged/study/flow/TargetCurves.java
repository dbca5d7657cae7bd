package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveBand;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.stats.Vectors;
import org.ungauged.study.LongRows;

/** The estimated curve of each target, with its band. A model fills them, different rows from different threads. */
public final class TargetCurves {
    private static final double LOW_FLOW = 0.95;

    /** A duration curve has one more value at the end, that at the duration of Q95. */
    private record Row(double[] q, double[] lower, double[] upper) {}

    private final Layer layer;
    private final CurveSet known;
    private final double[] positions;
    private final double[] sampled;
    private final Flags given;
    private final Flags flags;
    private final @Nullable Row[] rows;

    /** Without targets, the gauges take their place. */
    TargetCurves(CurveGauges gauges, @Nullable Layer targets, CurvePoints points, Notices notices) {
        layer = (targets == null ? gauges.rows().layer() : targets).reportingTo(notices);
        known = gauges.curves();
        points.requireFeasible(kind(), layer.size());
        positions = points.positions(kind(), known.positions()[0], known.last());
        sampled = Arrays.copyOf(positions, positions.length + 1);
        sampled[positions.length] = LOW_FLOW;
        if (layer.has("id")) {
            // Curves are told apart by nothing but their ids.
            Ids.index(layer);
        }
        given = Flags.of(layer);
        flags = new Flags(layer.size());
        if (targets == null) {
            flags.addAll(gauges.rows().flags());
        }
        rows = new Row[layer.size()];
        if (!Arrays.stream(positions).allMatch(known::covers)) {
            CurvePoints.warnOfBeyondRecord(notices);
        }
        if (!known.covers(LOW_FLOW)) {
            notices.add(Concern.SCOPE, "", "The curves end before exceeded reaches 0.95, so q95 is empty.");
        }
    }

    /** Takes a curve at the points of the gauges' curves, and the flow to multiply it by. */
    void take(int row, CurveBand.Band band, double scale) {
        UnaryOperator<double[]> sample = values -> Arrays.stream(known.at(values, sampled))
                .map(value -> value * scale)
                .toArray();
        rows[row] = new Row(sample.apply(band.flows()), sample.apply(band.lower()), sample.apply(band.upper()));
    }

    void flagMissing(IntPredicate lacks, String lacking) {
        flags.where(layer, lacks, Flag.MISSING_INPUT, "have no curve, for lack of " + lacking);
    }

    void warnOf(Flag flag, String predicate) {
        layer.flag(flags.rowsWith(flag), flags, flag, predicate);
    }

    Layer layer() {
        return layer;
    }

    Flags flags() {
        return flags;
    }

    public CurveKind kind() {
        return known.kind();
    }

    /** The durations, or the months from 1. */
    public double[] positions() {
        return positions;
    }

    /** Whether the gauges' records fall short of a point, the flags that a target came with, and those of its estimate. */
    public String flags(int target, int point) {
        return CurvePoints.flag(known.covers(positions[point])) + ";" + given.of(target) + ";" + flags.of(target);
    }

    /** The flow at one of the positions; NaN for a target without a curve. */
    public Interval at(int target, int point) {
        Row row = rows[target];
        return row == null || (point == positions.length && !known.covers(LOW_FLOW))
                ? new Interval(Double.NaN, Double.NaN, Double.NaN)
                : new Interval(row.q()[point], row.lower()[point], row.upper()[point]);
    }

    /** Q95, of duration curves that reach so far. */
    public Interval lowFlow(int target) {
        return at(target, positions.length);
    }

    /** The output {@code result}, with more columns behind the band. */
    Table table(UnaryOperator<LongRows> more) {
        var table = new LongRows(
                "result", layer.ids(Vectors.all(rows.length)), target -> positions.length, layer.notices());
        CurvePoints.withAxis(table, kind(), positions)
                .number("q", (target, point) -> at(target, point).value())
                .number("lower", (target, point) -> at(target, point).lower())
                .number("upper", (target, point) -> at(target, point).upper());
        return more.apply(table).build(this::flags);
    }

    /** Starts the output {@code statistics} with a model's first columns, and then Q95. */
    FeatureOutput statistics(UnaryOperator<FeatureOutput> first) {
        FeatureOutput output = first.apply(new FeatureOutput("statistics", layer));
        return kind() == CurveKind.REGIME
                ? output
                : output.number("q95", row -> lowFlow(row).value())
                        .number("q95_lo", row -> lowFlow(row).lower())
                        .number("q95_hi", row -> lowFlow(row).upper());
    }
}

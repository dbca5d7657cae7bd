package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveBand.Banded;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveKriging.Site;
import org.ungauged.flow.DurationCurve;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;

/** The kriged curve of each target, at the durations asked for. Different rows may be filled from different threads. */
public final class CurveTargets {
    static final double LOW_FLOW = 0.95;
    static final String NO_LOW_FLOW = "The curves end before exceeded reaches 0.95, so q95 is empty.";
    // A catchment this many times smaller or larger than any gauged one is beyond what validation can vouch for.
    private static final double AREA_MARGIN = 3;

    /** The last value of each curve is that at the duration of Q95. */
    private record Row(double[] q, double[] lower, double[] upper, double mean, double tnd) {}

    private final Layer layer;
    private final Flags flags;
    private final double[] durations;
    private final double[] sampled;
    private final DurationCurve span;
    private final double smallest;
    private final double largest;
    private final @Nullable Row[] rows;

    /** The span is any curve at the durations that are kriged. */
    public CurveTargets(Layer layer, Flags flags, double[] durations, DurationCurve span, double[] gaugedAreas) {
        this.layer = layer;
        this.flags = flags;
        this.durations = durations;
        this.span = span;
        sampled = Arrays.copyOf(durations, durations.length + 1);
        sampled[durations.length] = LOW_FLOW;
        smallest = Arrays.stream(gaugedAreas).min().orElseThrow() / AREA_MARGIN;
        largest = Arrays.stream(gaugedAreas).max().orElseThrow() * AREA_MARGIN;
        rows = new Row[layer.size()];
    }

    public void take(Site site, double areaM2) {
        int row = site.target().index();
        Banded banded = site.banded();
        rows[row] = new Row(
                banded.curve().at(sampled),
                banded.lower().at(sampled),
                banded.upper().at(sampled),
                banded.curve().mean(),
                site.tnd());
        boolean gauged = site.target().gauged();
        flags.addIf(gauged, row, Flag.GAUGED);
        flags.addIf(!gauged && site.target().weights().limited(), row, Flag.WEIGHT_LIMIT);
        flags.addIf(site.target().remote(), row, Flag.FAR_FROM_GAUGES);
        flags.addIf(site.adjusted(), row, Flag.ADJUSTED);
        flags.addIf(areaM2 < smallest || areaM2 > largest, row, Flag.EXTRAPOLATED);
    }

    /** Once all targets are taken. */
    public void warn(Notices notices) {
        int[] without =
                IntStream.range(0, rows.length).filter(row -> rows[row] == null).toArray();
        layer.flag(without, flags, Flag.MISSING_INPUT, "have no curve, for lack of a polygon or of map_mm");
        layer.flag(
                flags.rowsWith(Flag.FAR_FROM_GAUGES),
                flags,
                Flag.FAR_FROM_GAUGES,
                "have no gauge anywhere near, so check their CRS");
        layer.flag(
                flags.rowsWith(Flag.EXTRAPOLATED),
                flags,
                Flag.EXTRAPOLATED,
                "have an area far outside the range of the gauges");
        layer.flag(
                flags.rowsWith(Flag.ADJUSTED),
                flags,
                Flag.ADJUSTED,
                "have negative weights, and curves that had to be kept from rising or from nearing zero");
        if (!span.covers(LOW_FLOW)) {
            notices.add(Concern.SCOPE, "", NO_LOW_FLOW);
        }
    }

    private IntToDoubleFunction column(ToDoubleFunction<Row> value) {
        return index -> {
            Row row = rows[index];
            return row == null ? Double.NaN : value.applyAsDouble(row);
        };
    }

    public Table curves(Notices notices) {
        List<String> ids =
                IntStream.range(0, rows.length).mapToObj(layer::label).toList();
        var table = new CurveRows("result", ids, durations.length, notices);
        table.allBeyondRecord(
                rows.length, IntStream.range(0, durations.length).filter(point -> !span.covers(durations[point])));
        Flags given = Flags.of(layer);
        return table.axis(CurveKind.DURATION, durations)
                .number("q", (index, point) -> column(row -> row.q()[point]).applyAsDouble(index))
                .number(
                        "lower",
                        (index, point) -> column(row -> row.lower()[point]).applyAsDouble(index))
                .number(
                        "upper",
                        (index, point) -> column(row -> row.upper()[point]).applyAsDouble(index))
                .number("q_mean", (index, point) -> column(Row::mean).applyAsDouble(index))
                .build(rows.length, row -> given.of(row) + ";" + flags.of(row));
    }

    public Table statistics() {
        int last = durations.length;
        boolean known = span.covers(LOW_FLOW);
        return new FeatureOutput("statistics", layer)
                .number("q_mean", column(Row::mean))
                .number("q95", column(row -> known ? row.q()[last] : Double.NaN))
                .number("q95_lo", column(row -> known ? row.lower()[last] : Double.NaN))
                .number("q95_hi", column(row -> known ? row.upper()[last] : Double.NaN))
                .number("tnd", column(Row::tnd))
                .build(flags);
    }
}

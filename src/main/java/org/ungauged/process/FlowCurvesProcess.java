package org.ungauged.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurvePeriod;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.DailyFlows;
import org.ungauged.flow.DurationCurve;
import org.ungauged.flow.Spacing;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Flag;
import org.ungauged.stats.Vectors;
import org.ungauged.study.flow.CurveRows;
import org.ungauged.study.flow.RecordCurves;
import org.ungauged.table.FlowSeries;

@DescribeProcess(
        title = "Flow curves",
        description = "Makes flow-duration curves or monthly regimes from daily series, of the whole record or of each"
                + " year, with each gauge's mean flow, Q95 and total negative deviation (TND).")
final class FlowCurvesProcess {
    private final Call call;

    FlowCurvesProcess(Call call) {
        this.call = call;
    }

    @Output(name = "result", about = "A row for each gauge and point, with id, exceeded or month, q, q_mean and flags")
    @Output(
            name = "statistics",
            about =
                    "A row for each gauge with days, days_missing, zero_share, q_mean, q95, q_annual_max, tnd and flags. With gauges it is ready for TopKriging")
    public Map<String, Object> execute(
            @Input(
                            value =
                                    "Daily flows in m3/s: long, with id, date and q, or wide, with date and a column named for each gauge. Dates are best written as in 2020-12-31; an empty or absent day is a gap",
                            required = true)
                    Layer series,
            @Input(value = "Duration curves, or the mean flow of each month", orElse = "DURATION") CurveKind kind,
            @Input(
                            value =
                                    "One curve of the whole record, one for each complete year (with the column year), or the median of those",
                            orElse = "RECORD")
                    CurvePeriod period,
            @Input(
                            value = "Month in which a year starts. It is named for the year in which it ends",
                            orElse = "1",
                            least = 1,
                            most = 12)
                    Integer yearStart,
            @Input("Gauges with id, whose columns and geometry the statistics keep; by default the ids of the series")
                    @Nullable
                    Layer gauges,
            @Shared(SharedInputs.Curves.class) Integer points,
            @Shared(SharedInputs.Curves.class) Spacing spacing,
            @Shared(SharedInputs.Curves.class) List<Double> exceeded,
            @Input(value = "Axis along which the total negative deviation is integrated", orElse = "NORMAL")
                    Spacing tndAxis) {
        CurveRows.refuseForRegime(kind, exceeded);
        var read = FlowSeries.read(
                Objects.requireNonNull(call.layer("series")),
                call.notices(),
                call.progress().task("Reading the series", 0, 0.4));
        Flags flags = read.flags(call.notices());
        double rarest = DailyFlows.rarest(shortest(read.records()));
        double first = period == CurvePeriod.RECORD ? rarest : DailyFlows.rarest(DailyFlows.YEAR_DAYS);
        double[] positions = kind == CurveKind.REGIME
                ? CurveSet.months()
                : CurveRows.durations(exceeded, points, spacing, first, 1 - first);
        Table result = new RecordCurves(kind, period, positions, yearStart)
                .build(read, flags, call.notices(), call.progress().task("Making the curves", 0.4, 0.9));
        double end = 1 - rarest;
        call.report().put("gauges", read.ids().size()).put("tnd_end", end);
        return Map.of("result", result, "statistics", statistics(read, flags, end, tndAxis, yearStart));
    }

    /** The days of the shortest record. One of less than a year does not count beside longer ones. */
    private static int shortest(List<DailyFlows> records) {
        int[] sizes = records.stream().mapToInt(DailyFlows::size).sorted().toArray();
        return Arrays.stream(sizes)
                .filter(size -> size >= DailyFlows.YEAR_DAYS)
                .findFirst()
                .orElse(Math.max(2, sizes[sizes.length - 1]));
    }

    private Table statistics(FlowSeries series, Flags given, double end, Spacing axis, int yearStart) {
        Layer gauges = call.layer("gauges");
        int[] places = gauges == null
                ? Vectors.all(series.ids().size())
                : FlowSeries.match(gauges, series.ids(), "series", call.notices());
        var flags = new Flags(places.length);
        IntStream.range(0, places.length)
                .filter(row -> places[row] >= 0)
                .forEach(row -> flags.addAll(row, given.of(places[row])));
        if (gauges != null) {
            int[] without = IntStream.range(0, places.length)
                    .filter(row -> places[row] < 0)
                    .toArray();
            gauges.flag(without, flags, Flag.MISSING_INPUT, "have no series");
        }
        var records = new Joined(series.records(), places);
        return (gauges == null
                        ? FeatureOutput.table("statistics", series.ids(), call.notices())
                        : new FeatureOutput("statistics", gauges))
                .count("days", records.column(DailyFlows::size))
                .count("days_missing", records.column(DailyFlows::missing))
                .number("zero_share", records.column(DailyFlows::zeroShare))
                .number("q_mean", records.column(record -> Vectors.mean(record.flows())))
                .number("q95", records.column(record -> record.curve().at(0.95)))
                .number("q_annual_max", records.column(record -> meanAnnualMaximum(record, yearStart)))
                .number("tnd", records.column(record -> tnd(record.curve(), end, axis)))
                .build(flags);
    }

    /** TND grows with the span of its integral, so a record that stops short of the others has none. */
    private static double tnd(DurationCurve curve, double end, Spacing axis) {
        return curve.covers(end) ? curve.tnd(curve.mean(), end, axis) : Double.NaN;
    }

    private static double meanAnnualMaximum(DailyFlows record, int yearStart) {
        return record.years(yearStart).values().stream()
                .filter(DailyFlows::fillsYear)
                .mapToDouble(DailyFlows::maximum)
                .average()
                .orElse(Double.NaN);
    }

    private record Joined(List<DailyFlows> records, int[] places) {
        IntToDoubleFunction column(ToDoubleFunction<DailyFlows> statistic) {
            return row -> places[row] < 0 ? Double.NaN : statistic.applyAsDouble(records.get(places[row]));
        }
    }
}

package org.ungauged.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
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
import org.ungauged.run.Flag;
import org.ungauged.stats.Vectors;

@DescribeProcess(
        title = "Flow curves",
        description = "Makes flow-duration curves or monthly regimes from daily series, of the whole record or of each"
                + " year, with each gauge's mean flow, Q95 and total negative deviation (TND).")
final class FlowCurvesProcess {
    private final Call call;

    FlowCurvesProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description = "A row for each gauge and point, with id, exceeded or month, q, q_mean and flags"),
        @DescribeResult(
                name = "statistics",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = "A row for each gauge with days, days_missing, zero_share, q_mean, q95, q_annual_max,"
                        + " tnd and flags. With gauges it is ready for TopKriging"),
        @DescribeResult(
                name = "report",
                type = String.class,
                primary = true,
                meta = Declared.JSON,
                description = "JSON: the settings, the duration at which TND ends, and warnings")
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "series", description = FlowSeries.DESCRIPTION) SimpleFeatureCollection series,
            @DescribeParameter(
                            name = "kind",
                            min = 0,
                            defaultValue = "DURATION",
                            description = "Duration curves, or the mean flow of each month")
                    CurveKind kind,
            @DescribeParameter(
                            name = "period",
                            min = 0,
                            defaultValue = "RECORD",
                            description = "One curve of the whole record, one for each complete year (with the column"
                                    + " year), or the median of those")
                    CurvePeriod period,
            @DescribeParameter(
                            name = "yearStart",
                            min = 0,
                            defaultValue = "1",
                            minValue = 1,
                            maxValue = 12,
                            description = "Month in which a year starts. It is named for the year in which it ends")
                    Integer yearStart,
            @DescribeParameter(
                            name = "gauges",
                            min = 0,
                            description = "Gauges with id, whose columns and geometry the statistics keep; by default"
                                    + " the ids of the series")
                    @Nullable
                    SimpleFeatureCollection gauges,
            @DescribeParameter(
                            name = "points",
                            min = 0,
                            defaultValue = "365",
                            minValue = 2,
                            maxValue = 10000,
                            description = CurveRows.POINTS)
                    Integer points,
            @DescribeParameter(name = "spacing", min = 0, defaultValue = "FREQUENCY", description = CurveRows.SPACING)
                    Spacing spacing,
            @DescribeParameter(
                            name = "exceeded",
                            min = 0,
                            collectionType = Double.class,
                            description = CurveRows.EXCEEDED)
                    List<Double> exceeded,
            @DescribeParameter(name = "tndAxis", min = 0, defaultValue = "NORMAL", description = CurveRows.TND_AXIS)
                    Spacing tndAxis,
            @DescribeParameter(name = "columns", min = 0, collectionType = String.class, description = Declared.COLUMNS)
                    List<String> columns,
            @DescribeParameter(name = "crs", min = 0, description = Declared.CRS) @Nullable
                    CoordinateReferenceSystem crs) {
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
        SimpleFeatureCollection result = new RecordCurves(kind, period, positions, yearStart)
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

    private SimpleFeatureCollection statistics(
            FlowSeries series, Flags given, double end, Spacing axis, int yearStart) {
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

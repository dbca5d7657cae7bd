package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurvePeriod;
import org.ungauged.flow.DailyFlows;
import org.ungauged.flow.DurationCurve;
import org.ungauged.flow.Spacing;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.LongRows;
import org.ungauged.table.FlowSeries;

/** The duration curves or monthly regimes of daily series, and each record's statistics. */
public final class FlowCurvesStudy {
    /** The inputs of FlowCurves. A year starts with the month {@code yearStart}, counted from 1. */
    public record Settings(CurveKind kind, CurvePeriod period, int yearStart, CurvePoints points, Spacing tndAxis) {
        public Settings {
            points.requireFeasible(kind, 0);
            if (yearStart < 1 || yearStart > DailyFlows.MONTHS) {
                throw InputException.of("yearStart", "%d is no month; give 1 to 12", yearStart);
            }
        }
    }

    /**
     * The flows of a record, or of one of its years, at the {@link #positions}.
     *
     * @param gauge the place of its series
     * @param covers whether the days reach as far as a duration
     */
    public record Curve(int gauge, int year, double[] flows, double mean, DoublePredicate covers) {}

    /** What the statistics need of a whole record's curve, so that its days are sorted only once. */
    private record Shape(double q95, double tnd) {}

    private final IdentityHashMap<DailyFlows, Shape> shapes = new IdentityHashMap<>();
    private final Settings settings;
    private final FlowSeries series;
    private final Flags flags;
    private final double tndEnd;
    private final double[] positions;
    private final List<Curve> curves = new ArrayList<>();

    public FlowCurvesStudy(Layer daily, @Nullable Layer gauges, Settings settings, Notices notices, Progress progress) {
        this.settings = settings;
        series = FlowSeries.read(daily, gauges, notices, progress.task("Reading the series", 0, 0.45));
        flags = series.flags(notices);
        double rarest = DailyFlows.rarest(shortest(series.records()));
        double first = settings.period() == CurvePeriod.RECORD ? rarest : DailyFlows.rarest(DailyFlows.YEAR_DAYS);
        tndEnd = 1 - rarest;
        positions = settings.points().positions(settings.kind(), first, 1 - first);
        makeCurves(notices, progress.task("Making the curves", 0.45, 1));
    }

    /** The days of the shortest record. One of less than a year does not count beside longer ones. */
    private static int shortest(List<DailyFlows> records) {
        int[] sizes = records.stream().mapToInt(DailyFlows::size).sorted().toArray();
        return Arrays.stream(sizes)
                .filter(size -> size >= DailyFlows.YEAR_DAYS)
                .findFirst()
                .orElse(Math.max(2, sizes[sizes.length - 1]));
    }

    private void makeCurves(Notices notices, Progress progress) {
        List<Mention> partial = new ArrayList<>();
        for (int gauge = 0; gauge < series.ids().size(); gauge++) {
            progress.at((double) gauge / series.ids().size());
            DailyFlows record = series.records().get(gauge);
            if (settings.period() == CurvePeriod.RECORD) {
                curves.add(curve(gauge, 0, record));
            } else {
                curves.addAll(annual(gauge, record.years(settings.yearStart()), partial));
            }
            CurvePoints.requireRoom("series", curves.size(), positions.length);
        }
        if (curves.isEmpty()) {
            throw InputException.that("series", "has no year with 95 %% of its days; use period RECORD");
        } else if (!partial.isEmpty()) {
            notices.addRows(
                    Concern.ROWS_PASSED_OVER,
                    "series",
                    partial,
                    "These years have under 95 %% of their days, and no curve: %s.");
        }
        if (!curves.stream().allMatch(curve -> Arrays.stream(positions).allMatch(curve.covers()))) {
            CurvePoints.warnOfBeyondRecord(notices);
        }
    }

    private List<Curve> annual(int gauge, SortedMap<Integer, DailyFlows> years, List<Mention> partial) {
        String id = series.ids().get(gauge);
        List<Curve> whole = new ArrayList<>();
        for (Map.Entry<Integer, DailyFlows> year : years.entrySet()) {
            if (year.getValue().fillsYear()) {
                whole.add(curve(gauge, year.getKey(), year.getValue()));
            } else {
                partial.add(new Mention(year.getKey() + " at " + id, id));
            }
        }
        if (settings.period() == CurvePeriod.ANNUAL || whole.isEmpty()) {
            return whole;
        }
        double[][] flows = whole.stream().map(Curve::flows).toArray(double[][]::new);
        double[] medians = Each.number(positions.length, point -> Vectors.median(Vectors.column(flows, point)));
        double mean = Vectors.median(Each.number(whole, Curve::mean));
        DoublePredicate covers =
                at -> whole.stream().anyMatch(year -> year.covers().test(at));
        return List.of(new Curve(gauge, 0, medians, mean, covers));
    }

    private Curve curve(int gauge, int year, DailyFlows record) {
        if (settings.kind() == CurveKind.REGIME) {
            return new Curve(gauge, year, record.regime(), Vectors.mean(record.flows()), month -> true);
        }
        DurationCurve curve = record.curve();
        if (settings.period() == CurvePeriod.RECORD) {
            shapes.put(record, shape(curve));
        }
        // Its ends are enough to tell what it covers, and all days of all gauges would fill the heap.
        var ends = new DurationCurve(new double[] {curve.first(), curve.last()}, new double[2], curve.mean());
        return new Curve(gauge, year, curve.at(positions), curve.mean(), ends::covers);
    }

    /** The durations, or the months from 1. */
    public double[] positions() {
        return positions;
    }

    public List<Curve> curves() {
        return List.copyOf(curves);
    }

    public FlowSeries series() {
        return series;
    }

    public double tnd(DailyFlows record) {
        return shape(record).tnd();
    }

    private Shape shape(DailyFlows record) {
        return shapes.computeIfAbsent(record, unused -> shape(record.curve()));
    }

    /** TND grows with the span of its integral, so a record that stops short of the others has none. */
    private Shape shape(DurationCurve curve) {
        return new Shape(
                curve.at(0.95),
                curve.covers(tndEnd) ? curve.tnd(curve.mean(), tndEnd, settings.tndAxis()) : Double.NaN);
    }

    public double meanAnnualMaximum(DailyFlows record) {
        return record.years(settings.yearStart()).values().stream()
                .filter(DailyFlows::fillsYear)
                .mapToDouble(DailyFlows::maximum)
                .average()
                .orElse(Double.NaN);
    }

    public Table table(Notices notices) {
        List<String> ids =
                curves.stream().map(curve -> series.ids().get(curve.gauge())).toList();
        var rows = new LongRows("result", ids, curve -> positions.length, notices);
        if (settings.period() == CurvePeriod.ANNUAL) {
            rows.count("year", (curve, point) -> curves.get(curve).year());
        }
        return CurvePoints.withAxis(rows, settings.kind(), positions)
                .number("q", (curve, point) -> curves.get(curve).flows()[point])
                .number("q_mean", (curve, point) -> curves.get(curve).mean())
                .build((curve, point) -> flags(curves.get(curve), positions[point]));
    }

    private String flags(Curve curve, double position) {
        return CurvePoints.flag(curve.covers().test(position)) + ";" + flags.of(curve.gauge());
    }

    /** A row for each of the gauges, or without any for each series. */
    public Table statistics(@Nullable Layer gauges, Notices notices) {
        int[] places = gauges == null
                ? Vectors.all(series.ids().size())
                : FlowSeries.match(gauges, series.ids(), "series", notices);
        var own = new Flags(places.length);
        IntStream.range(0, places.length).forEach(row -> own.addAll(row, places[row] < 0 ? "" : flags.of(places[row])));
        if (gauges != null) {
            own.where(gauges, row -> places[row] < 0, Flag.MISSING_INPUT, "have no series");
        }
        Function<ToDoubleFunction<DailyFlows>, IntToDoubleFunction> column = statistic -> row -> places[row] < 0
                ? Double.NaN
                : statistic.applyAsDouble(series.records().get(places[row]));
        return (gauges == null
                        ? FeatureOutput.table("statistics", series.ids(), notices)
                        : new FeatureOutput("statistics", gauges))
                .count("days", column.apply(DailyFlows::size))
                .count("days_missing", column.apply(DailyFlows::missing))
                .number("zero_share", column.apply(DailyFlows::zeroShare))
                .number("q_mean", column.apply(record -> Vectors.mean(record.flows())))
                .number("q95", column.apply(record -> shape(record).q95()))
                .number("q_annual_max", column.apply(this::meanAnnualMaximum))
                .number("tnd", column.apply(this::tnd))
                .build(own);
    }

    public Json report() {
        return new Json().put("gauges", series.ids().size()).put("tnd_end", tndEnd);
    }
}

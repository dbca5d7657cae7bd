package org.ungauged.table;

import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Excerpt;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.rainfall.SeriesGaps;
import org.ungauged.rainfall.SeriesMaxima;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** The stations' annual maxima, from the inputs {@code maxima} and {@code series} or from the stations' own rows. */
public final class RainRecords {
    /** The years of a station's series that were left out. */
    public record IncompleteYears(String id, List<Integer> years) {}

    private static final double DAY_HOURS = 24;
    private static final String STEP = "step_h";
    private static final double[] USUAL_MINUTES = {5, 10, 15, 30, 60, 180, 360, 720, 1440, 2880, 4320, 7200};

    private final Notices notices;
    private final double completeness;
    private final Layer stations;
    private final double[] stepsH;
    private final List<IncompleteYears> incomplete = new ArrayList<>();
    private final MaximaTable table;

    /** Reads the wanted durations, which rise, or all without any. A year of a series needs that share of its steps. */
    public RainRecords(
            Layer rows,
            @Nullable Layer maxima,
            @Nullable Layer series,
            double[] wanted,
            double completeness,
            Progress progress) {
        this.completeness = completeness;
        notices = rows.notices();
        boolean ownMaxima = maxima == null && series == null;
        if (ownMaxima && !rows.has("year")) {
            throw InputException.that(
                    "maxima",
                    "is missing; give it, or series, or stations that have a row for"
                            + " each year with their maxima, or the model of an earlier run");
        }
        stations = ownMaxima ? stationsOf(rows) : rows;
        Limits.GAUGES.check(stations.name(), stations.size());
        stepsH = stations.has(STEP) ? stations.numbers(STEP) : Vectors.filled(stations.size(), Double.NaN);
        Layer annual = ownMaxima ? rows : maxima;
        MaximaTable given = annual == null ? null : MaximaTable.read(annual, stations, notices);
        MaximaTable all = series == null ? Objects.requireNonNull(given) : fromSeries(series, wanted, progress);
        all = given == null || series == null ? all : given.over(all, notices);
        for (double hours : wanted) {
            if (MaximaTable.indexOf(all.durations(), hours) < 0) {
                throw InputException.of(
                        "fitDurations",
                        "the maxima have no duration of %s h, and no series has steps that add up to it; leave it out",
                        Numbers.brief(hours));
            }
        }
        table = wanted.length == 0 ? all : all.keeping(wanted);
        RainSize.check(table, stations, annual == null ? "series" : annual.name());
    }

    /** A row for each station. */
    public Layer stations() {
        return stations;
    }

    public MaximaTable table() {
        return table;
    }

    public List<IncompleteYears> incompleteYears() {
        return incomplete;
    }

    /** One row for each station of a layer that has one for each month, year or maximum. */
    public static Layer stationsOf(Layer rows) {
        String[] ids = rows.texts("id");
        Map<String, Integer> firsts = new LinkedHashMap<>();
        int[] first = new int[ids.length];
        for (int row = 0; row < ids.length; row++) {
            if (ids[row].isEmpty()) {
                throw rows.error(row, "it lacks an id; give one");
            }
            first[row] = Objects.requireNonNullElse(firsts.putIfAbsent(Ids.key(ids[row]), row), row);
        }
        Limits.GAUGES.check(rows.name(), firsts.size());
        List<Integer> kept = List.copyOf(firsts.values());
        Geometry[] points = points(rows, first);
        FeatureOutput output = Excerpt.of(
                "stations",
                kept.stream().map(row -> ids[row]).toList(),
                kept.stream().map(row -> points[row]).toList(),
                rows);
        for (String column : List.of("altitude_m", STEP)) {
            if (rows.has(column)) {
                double[] values = constants(rows, column, first);
                output.number(column, station -> values[kept.get(station)]);
            }
        }
        return Layer.of("stations", output.build(new Flags(kept.size())), rows.notices());
    }

    /** Each station's point, at its first row. A sheet may give it in only one of its rows. */
    private static Geometry[] points(Layer rows, int[] first) {
        var points = new Geometry[first.length];
        for (int row = 0; row < first.length; row++) {
            Geometry point = rows.geometry(row);
            if (row == first[row] || points[first[row]].isEmpty()) {
                points[first[row]] = point;
            } else if (!point.isEmpty() && !point.equalsExact(points[first[row]])) {
                throw rows.error(row, "an earlier row has this station elsewhere; give it one position, or two ids");
            }
        }
        return points;
    }

    private static double[] constants(Layer rows, String column, int[] first) {
        double[] values = rows.numbers(column);
        for (int row = 0; row < first.length; row++) {
            if (Double.isNaN(values[first[row]])) {
                values[first[row]] = values[row];
            } else if (!Double.isNaN(values[row]) && values[row] != values[first[row]]) {
                throw rows.error(row, "an earlier row has another %s for this station; give it one", column);
            }
        }
        return values;
    }

    private MaximaTable fromSeries(Layer layer, double[] wanted, Progress progress) {
        Map<Integer, TimeSeries> byRow = matched(TimeSeries.read(layer, "depth_mm", notices, progress));
        DoubleStream minutes = wanted.length == 0
                ? Arrays.stream(USUAL_MINUTES)
                : Arrays.stream(wanted).map(hours -> Math.rint(60 * hours));
        double[] durations = minutes.distinct()
                .map(length -> length / 60)
                .filter(hours ->
                        byRow.values().stream().anyMatch(one -> SeriesMaxima.steps(hours, one.stepMinutes()) > 0))
                .toArray();
        if (durations.length == 0 && wanted.length == 0) {
            throw InputException.of(
                    "series",
                    "its time step divides none of the usual durations up to five days;"
                            + " give fitDurations. For monthly totals, use RainfallDownscaling");
        }
        List<Mention> shortened = new ArrayList<>();
        Map<String, SeriesGaps> gaps = new LinkedHashMap<>();
        var maxima =
                new ArrayList<>(MaximaTable.empty(durations, stations.size()).stations());
        byRow.forEach((row, one) -> {
            progress.at(0);
            if (SeriesMaxima.isRunningTotal(one.values())) {
                throw InputException.of(
                        "series",
                        "the depths of %s rise far more often than they fall, as a running total does;"
                                + " give the rain of each step",
                        one.id());
            }
            SeriesMaxima found =
                    SeriesMaxima.of(one.minutes(), one.values(), TimeSeries::usualStep, durations, completeness);
            maxima.set(row, found.maxima());
            gaps.put(one.id(), found.gaps());
            stepsH[row] = Double.isNaN(stepsH[row]) ? one.stepMinutes() / 60.0 : stepsH[row];
            if (!found.incomplete().isEmpty()) {
                shortened.add(new Mention(one.id() + " (" + found.incomplete().size() + ")", one.id()));
                incomplete.add(new IncompleteYears(stations.label(row), found.incomplete()));
            }
        });
        String share = Numbers.brief(100 * completeness);
        if (durations.length > 0 && maxima.stream().allMatch(station -> station.count() == 0)) {
            throw InputException.of(
                    "series",
                    "no year has a value at %s %% of its time steps; write 0 for dry steps, or lower completeness",
                    share);
        }
        notices.addRows(
                Concern.ROWS_PASSED_OVER,
                "series",
                shortened,
                "Years of the series with a value at under %s %% of their steps, or a coarser step, were left out; see"
                        + " incomplete_years: %s.",
                share);
        warnOfGaps(gaps);
        return new MaximaTable(durations, maxima);
    }

    private void warnOfGaps(Map<String, SeriesGaps> byId) {
        List<Mention> seasonal = new ArrayList<>();
        List<Mention> accumulated = new ArrayList<>();
        byId.forEach((id, gaps) -> {
            String months = gaps.missingMonths().stream()
                    .map(month -> month.getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
                    .collect(Collectors.joining(" "));
            if (!months.isEmpty()) {
                seasonal.add(new Mention(id + " (" + months + ")", id));
            }
            if (gaps.accumulatedYears() > 0) {
                accumulated.add(new Mention(id + " (" + gaps.accumulatedYears() + ")", id));
            }
        });
        notices.addRows(
                Concern.LOW_MAXIMA,
                "series",
                seasonal,
                "These stations lack the same months in half of their years or more, so their maxima are too low if heavy rain falls then: %s.");
        notices.addRows(
                Concern.DOUBTFUL_VALUE,
                "series",
                accumulated,
                "In so many years the largest reading of these stations is the first after a gap. If it holds the rain of the whole gap, the maxima of short durations are too high, so leave it empty: %s.");
    }

    private Map<Integer, TimeSeries> matched(List<TimeSeries> all) {
        Map<String, Integer> index = Ids.index(stations);
        Map<Integer, TimeSeries> byRow = new LinkedHashMap<>();
        List<String> unknown = new ArrayList<>();
        for (TimeSeries one : all) {
            Integer row = index.get(Ids.key(one.id()));
            if (row == null) {
                unknown.add(one.id());
            } else {
                byRow.put(row, one);
            }
        }
        if (byRow.isEmpty()) {
            throw InputException.of(
                    "series",
                    "none of its gauges (%s) is a station; give them the stations' ids",
                    Notices.names(unknown));
        }
        notices.addRows(
                Concern.UNMATCHED_IDS,
                "series",
                unknown,
                "These ids of the input series match no station, and were not used: %s.");
        return byRow;
    }

    /** The factor on a station's maxima of each duration that makes up for reading at fixed times. */
    public double[] fixedIntervalFactors(int row, double fixedInterval) {
        double step = stepsH[row];
        return Arrays.stream(table.durations())
                .map(hours -> step > 0 ? SeriesMaxima.fixedIntervalFactor(fixedInterval, hours / step) : 1)
                .toArray();
    }

    /** Says which of the stations in use that factor misses, or would help. */
    public void checkFixedInterval(int[] used, double fixedInterval) {
        double[] durations = table.durations();
        int[] unknown =
                Arrays.stream(used).filter(row -> Double.isNaN(stepsH[row])).toArray();
        if (fixedInterval > 1 && unknown.length == used.length) {
            throw InputException.of(
                    "fixedInterval",
                    "the time between readings is not known; give the stations a"
                            + " column step_h, with 24 for daily readings and 0 for a recorder");
        } else if (fixedInterval > 1) {
            stations.warn(
                    Concern.LOW_MAXIMA,
                    unknown,
                    "These stations have no step_h and no series, so fixedInterval does not change them: %s.");
        }
        int[] cut = Arrays.stream(used)
                .filter(row -> Arrays.stream(durations).anyMatch(hours -> Math.rint(hours / stepsH[row]) == 1))
                .toArray();
        if (fixedInterval == 1) {
            stations.warn(
                    Concern.LOW_MAXIMA,
                    cut,
                    "Readings at fixed times cut storms in two, so the maxima of a single step, such as a day's, are about a tenth too low at these stations; fixedInterval=1.13 makes up for it: %s.");
        }
    }

    /** Each station's maxima of 24 hours. The input is the one to blame if there are none. */
    public List<double[]> daily(String input) {
        int day = MaximaTable.indexOf(table.durations(), DAY_HOURS);
        if (day < 0) {
            throw InputException.that(
                    input, "gives no maxima of 24 hours, to which the factor is fitted; give those, or daily depths");
        }
        List<double[]> found = new ArrayList<>();
        List<Mention> suspects = new ArrayList<>();
        for (int row = 0; row < stations.size(); row++) {
            Map<Integer, Double> byYear = new TreeMap<>();
            table.stations().get(row).forEach((year, duration, mm) -> {
                if (duration == day) {
                    byYear.put(year, mm);
                }
            });
            suspects.addAll(MonthlyTotals.suspects(stations.label(row), byYear));
            found.add(MonthlyTotals.amounts(byYear));
        }
        MonthlyTotals.warnOfSuspects("", suspects, "wettest day", notices);
        return found;
    }
}

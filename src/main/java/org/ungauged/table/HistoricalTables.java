package org.ungauged.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.FloodRecord;
import org.ungauged.flood.FloodRecord.Period;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.stats.Vectors;

/** Joins the inputs {@code historical} and {@code thresholds} to the gauged years. Either table may state periods. */
public final class HistoricalTables {
    static final int MOST_PERIODS = 50;
    static final int FARTHEST_YEAR = 100_000;
    private static final AnnualPeaks NO_FLOODS = new AnnualPeaks(new int[0], new double[0]);

    private final FloodMaxima maxima;
    private final Notices notices;
    // Only a gauge with gauged years can have a history: they alone tell what lies below the thresholds.
    private final Map<String, Integer> gauged = new HashMap<>();
    private final List<AnnualPeaks> floods;
    private final List<List<Period>> periods;
    private final Set<String> guessedYears = new LinkedHashSet<>();
    private final Set<String> guessedThresholds = new LinkedHashSet<>();

    private HistoricalTables(FloodMaxima maxima, @Nullable PeakRows historical, Notices notices) {
        this.maxima = maxima;
        this.notices = notices;
        int size = maxima.ids().size();
        IntStream.range(0, size)
                .filter(gauge -> maxima.records().get(gauge).size() > 0)
                .forEach(gauge -> gauged.put(Ids.key(maxima.ids().get(gauge)), gauge));
        floods = historical == null
                ? Stream.generate(() -> NO_FLOODS).limit(size).toList()
                : FloodMaxima.read(historical, maxima.ids(), gauged, notices).records();
        periods = Stream.<List<Period>>generate(ArrayList::new).limit(size).toList();
    }

    /** A record for each gauge of the maxima. */
    public static List<FloodRecord> read(
            FloodMaxima maxima, @Nullable Layer historical, @Nullable Layer thresholds, Notices notices) {
        PeakRows rows = historical == null ? null : PeakRows.of(historical);
        var tables = new HistoricalTables(maxima, rows, notices);
        if (rows != null && rows.unit().isEmpty() && maxima.unit() != Units.CUMECS) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    "historical",
                    "The maxima are in %s, but the historical peaks state no unit and are taken to be in m3/s; state theirs, as in q_peak (cfs).",
                    maxima.unit());
        }
        if (thresholds != null) {
            // Refuses a table without the column, which would otherwise be guessed for every row.
            thresholds.numbers("threshold");
            tables.readPeriods(thresholds);
        }
        if (historical != null) {
            tables.readPeriods(historical);
            tables.guessPeriods(historical);
        }
        tables.warnOfGuesses();
        return IntStream.range(0, tables.floods.size())
                .mapToObj(gauge -> new FloodRecord(
                        maxima.records().get(gauge), tables.floods.get(gauge), tables.periods.get(gauge)))
                .toList();
    }

    private void readPeriods(Layer table) {
        String[] ids = table.texts("id");
        double[] from = years(table, "from_year");
        double[] to = years(table, "to_year");
        double[] thresholds = thresholds(table);
        Set<String> unknown = new LinkedHashSet<>();
        for (int row = 0; row < ids.length; row++) {
            if (Double.isNaN(from[row]) && Double.isNaN(to[row]) && Double.isNaN(thresholds[row])) {
                continue;
            }
            if (ids[row].isEmpty()) {
                throw table.error(row, "the id is missing; give every row one");
            }
            Integer gauge = gauged.get(Ids.key(ids[row]));
            if (gauge == null) {
                unknown.add(ids[row]);
            } else {
                add(table, row, gauge, complete(gauge, from[row], to[row], thresholds[row]));
            }
        }
        notices.addRows(
                Concern.UNMATCHED_IDS,
                "thresholds",
                unknown,
                "The periods of these ids match no gauge with maxima, and were not used: %s.");
    }

    /** Thresholds that state no unit may be in that of the maxima. They lie near the largest floods, which tells. */
    private double[] thresholds(Layer table) {
        double[] given = GaugeMoments.optional(table, "threshold");
        if (!table.has("threshold")
                || table.statedUnit(table.header("threshold")).isPresent()) {
            return given;
        }
        List<String> keys = table.keys("id");
        double[] ratios = IntStream.range(0, given.length)
                .filter(row -> given[row] > 0 && gauged.containsKey(keys.get(row)))
                .mapToDouble(row -> given[row] / largest(gauged.getOrDefault(keys.get(row), 0)))
                .toArray();
        double ratio = Vectors.median(ratios);
        Units unit = maxima.unit();
        boolean theirs = Math.abs(Math.log(ratio * unit.to(Units.CUMECS, 1))) < Math.abs(Math.log(ratio));
        if (theirs) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    table.name(),
                    "The thresholds state no unit. By their size they are taken to be in %s, as the maxima are; to be sure, state it, as in threshold (cfs).",
                    unit);
            return Arrays.stream(given)
                    .map(value -> Double.isNaN(value) ? value : unit.to(Units.CUMECS, value))
                    .toArray();
        } else if (ratio > FloodMaxima.SLIP) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    table.name(),
                    "The thresholds are over %d times the largest gauged floods; give m3/s, or state their unit, as in threshold (cfs).",
                    FloodMaxima.SLIP);
        }
        return given;
    }

    private double largest(int gauge) {
        return Arrays.stream(maxima.records().get(gauge).peaks()).max().orElseThrow();
    }

    private static double[] years(Layer table, String column) {
        double[] years = table.has(column) ? table.numbers(column) : GaugeMoments.optional(table, column);
        for (int row = 0; row < years.length; row++) {
            if (years[row] % 1 > 0 || years[row] % 1 < 0) {
                throw table.error(row, "%s is %s; give a whole year", column, years[row]);
            }
        }
        return years;
    }

    private void guessPeriods(Layer historical) {
        String[] ids = historical.texts("id");
        for (int row = 0; row < ids.length; row++) {
            Integer gauge = gauged.get(Ids.key(ids[row]));
            if (gauge != null
                    && periods.get(gauge).isEmpty()
                    && ungauged(gauge).findAny().isPresent()) {
                add(historical, row, gauge, complete(gauge, Double.NaN, Double.NaN, Double.NaN));
            }
        }
    }

    /** The indices of a gauge's historical floods that are not in gauged years. */
    private IntStream ungauged(int gauge) {
        int[] years = floods.get(gauge).years();
        return IntStream.range(0, years.length)
                .filter(i -> Arrays.binarySearch(maxima.records().get(gauge).years(), years[i]) < 0);
    }

    /** Fills in what is not stated: the first and the last known flood, and the period's smallest historical one. */
    private Period complete(int gauge, double from, double to, double threshold) {
        AnnualPeaks known = floods.get(gauge);
        var span = IntStream.concat(
                        Arrays.stream(known.years()),
                        Arrays.stream(maxima.records().get(gauge).years()))
                .summaryStatistics();
        int first = Double.isNaN(from) ? span.getMin() : (int) from;
        int last = Double.isNaN(to) ? span.getMax() : (int) to;
        if (Double.isNaN(from + to)) {
            guessedYears.add(maxima.ids().get(gauge));
        }
        if (!Double.isNaN(threshold)) {
            return new Period(first, last, threshold);
        }
        guessedThresholds.add(maxima.ids().get(gauge));
        double smallest = ungauged(gauge)
                .filter(i -> known.years()[i] >= first && known.years()[i] <= last)
                .mapToDouble(i -> known.peaks()[i])
                .min()
                .orElse(Double.NaN);
        return new Period(first, last, smallest);
    }

    private void add(Layer table, int row, int gauge, Period period) {
        List<Period> others = periods.get(gauge);
        if (others.contains(period)) {
            return;
        }
        if (period.from() > period.to() || period.from() < -FARTHEST_YEAR || period.to() > FARTHEST_YEAR) {
            throw table.error(
                    row,
                    "its period runs from %d to %d; give a from_year up to the to_year, both within %d of year 0",
                    period.from(),
                    period.to(),
                    FARTHEST_YEAR);
        }
        if (!(period.threshold() > 0)) {
            throw table.error(row, "its period has no threshold above 0; give one");
        }
        if (others.stream().anyMatch(other -> other.from() <= period.to() && period.from() <= other.to())) {
            throw table.error(
                    row,
                    "its period, %d to %d, overlaps another of this gauge; give each threshold its own from_year and"
                            + " to_year",
                    period.from(),
                    period.to());
        }
        if (others.size() == MOST_PERIODS) {
            throw table.error(row, "the gauge has over %d periods; join some", MOST_PERIODS);
        }
        others.add(period);
    }

    private void warnOfGuesses() {
        notices.addRows(
                Concern.ASSUMED_HISTORY,
                "historical",
                guessedYears,
                "Without from_year or to_year, the historical period is taken to reach from the first known flood"
                        + " to the last, gaps in the gauged years included. A period that starts with a flood"
                        + " overstates how often they come, so give its true years for: %s.");
        notices.addRows(
                Concern.ASSUMED_HISTORY,
                "historical",
                guessedThresholds,
                "Without a threshold, every flood as large as the smallest historical one is taken to be known"
                        + " at: %s.");
    }
}

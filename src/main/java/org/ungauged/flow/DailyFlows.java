package org.ungauged.flow;

import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ungauged.stats.Vectors;

/**
 * A gauge's record of at least one day. Gaps are skipped, never filled; a zero is a flow like any other.
 *
 * @param days the days that have a flow, rising, counted from 1970-01-01
 */
public record DailyFlows(int[] days, double[] flows) {
    public static final int YEAR_DAYS = 365;
    public static final int MONTHS = 12;
    private static final double COMPLETE_SHARE = 0.95;

    /**
     * The rarest duration that a record is trusted for: that of one day in its whole years. Records of the same years
     * then end alike, whatever their leap days.
     */
    public static double rarest(int days) {
        return 1.0 / (1 + (days < YEAR_DAYS ? days : days - days % YEAR_DAYS));
    }

    public int size() {
        return days.length;
    }

    public LocalDate date(int index) {
        return LocalDate.ofEpochDay(days[index]);
    }

    /** The days without a flow between the first and the last. */
    public int missing() {
        return days[size() - 1] - days[0] + 1 - size();
    }

    public double zeroShare() {
        return (double) Arrays.stream(flows).filter(flow -> flow == 0).count() / size();
    }

    public DurationCurve curve() {
        return DurationCurve.ofDays(flows);
    }

    /** The mean of all days of each month from January; NaN for a month without any. */
    public double[] regime() {
        double[] sums = byMonth(flows);
        double[] counts = byMonth(Vectors.filled(size(), 1));
        Arrays.setAll(sums, month -> sums[month] / counts[month]);
        return sums;
    }

    /** Whether some month is recorded at most half as often as another, which biases the curve to a season. */
    public boolean isSeasonal() {
        double[] years = byMonth(Vectors.filled(size(), 1));
        Arrays.setAll(years, month -> years[month] / Month.of(month + 1).minLength());
        var range = Arrays.stream(years).summaryStatistics();
        return range.getMin() <= range.getMax() / 2;
    }

    private double[] byMonth(double[] values) {
        double[] sums = new double[MONTHS];
        IntStream.range(0, size()).forEach(i -> sums[date(i).getMonthValue() - 1] += values[i]);
        return sums;
    }

    /** The record cut into years that start in this month, each under the calendar year in which it ends. */
    public SortedMap<Integer, DailyFlows> years(int firstMonth) {
        SortedMap<Integer, DailyFlows> years = new TreeMap<>();
        int from = 0;
        while (from < size()) {
            int startYear = date(from).minusMonths(firstMonth - 1L).getYear();
            LocalDate next = LocalDate.of(startYear + 1, firstMonth, 1);
            int found = Arrays.binarySearch(days, (int) next.toEpochDay());
            int to = found >= 0 ? found : -found - 1;
            years.put(
                    next.minusDays(1).getYear(),
                    new DailyFlows(Arrays.copyOfRange(days, from, to), Arrays.copyOfRange(flows, from, to)));
            from = to;
        }
        return years;
    }

    /** Whether one year's record has enough of its days to stand for that year. */
    public boolean fillsYear() {
        return size() >= COMPLETE_SHARE * YEAR_DAYS;
    }

    public double maximum() {
        return Arrays.stream(flows).max().orElseThrow();
    }
}

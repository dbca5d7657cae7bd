package org.ungauged.flood;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/**
 * The reduction ratios of each year of an hourly or finer record: its largest mean over 1, 2, 3 … hours, over its peak.
 * A value holds until the next. No window spans a gap or the turn of the year. Ganora and others (2023), section 2.1.
 *
 * @param used the years that count
 * @param dropped the other years that have values, named by the year in which they end
 */
public record FloodYears(List<Year> used, List<Integer> dropped) {
    static final int HOUR = 60;

    private static final int DAY = 1440;
    private static final double LEAST_COVER = 0.7;
    // What a record's start or end takes from a year is one whole season, which may be that of the floods.
    private static final double LEAST_SPAN = 0.9;
    // A logger's clock wavers, so an interval is a gap only if it is nearer to two steps than to one.
    private static final double GAP_STEPS = 1.5;

    /**
     * One year's values from an index up to another, with its usual step in minutes.
     *
     * @param bridged the ratio of the longest duration if each gap had the lower of the flows beside it
     */
    public record Year(int name, int from, int to, long step, double peak, double[] ratios, double bridged) {}

    /**
     * Cuts a record into years.
     *
     * @param minutes from 1970, strictly rising
     * @param firstMonth of the hydrological year, from 1
     */
    public static FloodYears of(long[] minutes, double[] flows, int firstMonth, int longestHours, Progress progress) {
        List<Year> whole = new ArrayList<>();
        List<Year> cut = new ArrayList<>();
        List<Integer> names = new ArrayList<>();
        int from = 0;
        while (from < minutes.length) {
            progress.at(0);
            LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(minutes[from], DAY));
            LocalDate first = LocalDate.of(day.minusMonths(firstMonth - 1L).getYear(), firstMonth, 1);
            long start = first.toEpochDay() * DAY;
            long end = first.plusYears(1).toEpochDay() * DAY;
            int found = Arrays.binarySearch(minutes, end);
            int to = found < 0 ? -found - 1 : found;
            int name = first.plusMonths(11).getYear();
            names.add(name);
            Year year = year(name, minutes, flows, new int[] {from, to}, longestHours, end - start);
            if (Arrays.stream(year.ratios()).allMatch(ratio -> ratio > 0)) {
                long spanned = Math.min(end, minutes[minutes.length - 1]) - Math.max(start, minutes[0]);
                (spanned >= LEAST_SPAN * (end - start) ? whole : cut).add(year);
            }
            from = to;
        }
        List<Year> used = whole.isEmpty() ? cut : whole;
        names.removeAll(used.stream().map(Year::name).toList());
        return new FloodYears(used, names);
    }

    /** A year that cannot be used has ratios that are not above 0. */
    private static Year year(int name, long[] minutes, double[] flows, int[] range, int longestHours, long length) {
        int from = range[0];
        int to = range[1];
        long step = (long) Vectors.median(
                Each.number(to - from - 1, i -> (double) (minutes[from + i + 1] - minutes[from + i])));
        double peak = Arrays.stream(flows, from, to).max().orElseThrow();
        double[] volumes = new double[longestHours];
        long covered = 0;
        int start = from;
        for (int i = from + 1; i <= to && step > 0 && step <= HOUR; i++) {
            if (i == to || isGap(minutes, i, step)) {
                long[] edges = edges(minutes, start, i, step);
                raise(volumes, 0, edges, Arrays.copyOfRange(flows, start, i));
                covered += edges[i - start] - edges[0];
                start = i;
            }
        }
        double[] ratios = new double[longestHours];
        double bridged = 0;
        if (covered >= LEAST_COVER * length) {
            Arrays.setAll(ratios, d -> volumes[d] / ((d + 1) * HOUR * peak));
            double[] filled = IntStream.range(from, to)
                    .mapToDouble(i ->
                            i + 1 < to && isGap(minutes, i + 1, step) ? Math.min(flows[i], flows[i + 1]) : flows[i])
                    .toArray();
            raise(volumes, longestHours - 1, edges(minutes, from, to, step), filled);
            bridged = volumes[longestHours - 1] / (longestHours * HOUR * peak);
        }
        return new Year(name, from, to, step, peak, ratios, bridged);
    }

    /** The times of a stretch of values, and the end of its last step. */
    private static long[] edges(long[] minutes, int from, int to, long step) {
        long[] edges = Arrays.copyOfRange(minutes, from, to + 1);
        edges[to - from] = minutes[to - 1] + step;
        return edges;
    }

    /** Whether values are missing before an index. A run of longer intervals is a logger that has changed its step. */
    static boolean isGap(long[] minutes, int index, long step) {
        long interval = minutes[index] - minutes[index - 1];
        boolean repeated = (index > 1 && minutes[index - 1] - minutes[index - 2] == interval)
                || (index + 1 < minutes.length && minutes[index + 1] - minutes[index] == interval);
        return interval > GAP_STEPS * step && !(repeated && interval <= HOUR);
    }

    /** Raises the largest volume of each duration, from an index on, to that of a stretch without gaps. */
    private static void raise(double[] volumes, int shortest, long[] edges, double[] flows) {
        double[] sums = new double[edges.length];
        for (int i = 0; i < flows.length; i++) {
            sums[i + 1] = sums[i] + flows[i] * (edges[i + 1] - edges[i]);
        }
        for (int d = shortest; d < volumes.length; d++) {
            long window = (d + 1L) * HOUR;
            int last = 0;
            for (int first = 0; edges[first] + window <= edges[flows.length]; first++) {
                long end = edges[first] + window;
                while (edges[last + 1] < end) {
                    last++;
                }
                double volume = sums[last] - sums[first] + flows[last] * (end - edges[last]);
                if (volume > volumes[d]) {
                    volumes[d] = volume;
                }
            }
        }
    }

    /** The mean ratio of each duration. There has to be a year. */
    public double[] ratios() {
        return Each.number(used.get(0).ratios.length, d -> Vectors.mean(sample(d)));
    }

    /** The share of the mean ratio of the longest duration that is lost because no window spans a gap. */
    public double lostToGaps() {
        double[] kept = sample(used.get(0).ratios().length - 1);
        double[] bridged = used.stream().mapToDouble(Year::bridged).toArray();
        return 1 - Vectors.mean(kept) / Vectors.mean(bridged);
    }

    /** The standard errors of the mean ratios; NaN from one year. */
    public double[] errors() {
        return Each.number(used.get(0).ratios.length, d -> Math.sqrt(Vectors.variance(sample(d)) / used.size()));
    }

    private double[] sample(int duration) {
        return used.stream().mapToDouble(year -> year.ratios()[duration]).toArray();
    }
}

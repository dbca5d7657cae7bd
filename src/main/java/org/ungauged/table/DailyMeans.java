package org.ungauged.table;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ungauged.stats.Vectors;

/**
 * The mean of each day of a series with finer steps. A reading stands for half of the time to each of its neighbours,
 * and the day's first and last share what is left of it. So even steps give the plain mean, and a flood that is logged
 * more often than the rest counts no more than its time.
 *
 * @param incomplete how many days were left out for a gap
 */
record DailyMeans(TimeSeries days, int incomplete) {
    private static final int DAY = TimeSeries.DAY_MINUTES;
    // Any gauge may lack six hours of a day. One that is read twice a day may lack more, but no gauge three quarters.
    private static final double ALWAYS_ALLOWED = 6 * 60;
    private static final double NEVER_ALLOWED = 18 * 60;
    private static final double OVER_USUAL = 1.5;

    static DailyMeans of(TimeSeries series) {
        int[] days = series.days();
        int[] firsts = IntStream.rangeClosed(0, days.length)
                .filter(i -> i == 0 || i == days.length || days[i] != days[i - 1])
                .toArray();
        int count = firsts.length - 1;
        double[] means = new double[count];
        long[] gaps = new long[count];
        long[] minutes = series.minutes();
        for (int day = 0; day < count; day++) {
            int last = firsts[day + 1] - 1;
            for (int i = firsts[day]; i <= last; i++) {
                int next = i == last ? firsts[day] : i + 1;
                long gap = minutes[next] - minutes[i] + (i == last ? DAY : 0);
                means[day] += (series.values()[i] + series.values()[next]) / 2 * ((double) gap / DAY);
                gaps[day] = Math.max(gaps[day], gap);
            }
        }
        long[] finer = Arrays.stream(gaps).filter(gap -> gap < DAY).sorted().toArray();
        double usual = finer.length == 0 ? DAY : finer[(finer.length - 1) / 2];
        double allowed = Math.min(NEVER_ALLOWED, Math.max(ALWAYS_ALLOWED, OVER_USUAL * usual));
        // A record may have years of one value a day before its logger came.
        IntPredicate lone = day -> day >= 0 && day < count && gaps[day] == DAY;
        IntPredicate pairs =
                day -> lone.test(day) && lone.test(day + 1) && days[firsts[day + 1]] == days[firsts[day]] + 1;
        int[] kept = IntStream.range(0, count)
                .filter(day ->
                        gaps[day] <= allowed || series.stepMinutes() >= DAY || pairs.test(day) || pairs.test(day - 1))
                .toArray();
        long[] starts = Arrays.stream(kept)
                .mapToLong(day -> (long) days[firsts[day]] * DAY)
                .toArray();
        return new DailyMeans(
                new TimeSeries(series.id(), starts, Vectors.pick(means, kept), TimeSeries.usualStep(starts)),
                count - kept.length);
    }
}

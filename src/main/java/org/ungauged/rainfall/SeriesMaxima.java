package org.ungauged.rainfall;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * The annual maxima of one station's series of rain. A window slides within a calendar year, and a gap in it adds
 * nothing. A year with too many gaps may have lost its largest storm, and is left out.
 *
 * @param incomplete the years that have values, but too few, or a coarser step than usual
 */
public record SeriesMaxima(Maxima maxima, List<Integer> incomplete, SeriesGaps gaps) {
    private static final int DAY_MINUTES = 1440;
    // A step nearer to the usual one than this is a reading taken early.
    private static final double FINER = 0.75;
    private static final int FEWEST_RISES = 100;
    private static final int MOST_RISES_A_FALL = 3;

    /**
     * Takes the maxima of those durations that are a whole number of steps. A year that was logged more finely than the
     * rest, as with a new recorder, counts by its own step.
     *
     * @param minutes the rising time of each depth, from 1970
     * @param stepOf finds the usual step of some times
     * @param completeness the least share of a year's steps that must have a value
     */
    public static SeriesMaxima of(
            long[] minutes, double[] depths, ToLongFunction<long[]> stepOf, double[] durationsH, double completeness) {
        long usual = stepOf.applyAsLong(minutes);
        var found = new SeriesMaxima(
                new Maxima(durationsH.length), new ArrayList<>(), new SeriesGaps(minutes, depths, durationsH));
        int from = 0;
        while (from < minutes.length) {
            LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(minutes[from], DAY_MINUTES));
            int to = firstFrom(minutes, minute(day.withDayOfYear(1).plusYears(1)));
            long own = stepOf.applyAsLong(Arrays.copyOfRange(minutes, from, to));
            long stepMinutes = own < FINER * usual ? own : usual;
            if (FINER * own > usual
                    || (double) (to - from) * stepMinutes < completeness * day.lengthOfYear() * DAY_MINUTES) {
                found.incomplete.add(day.getYear());
            } else {
                found.gaps.add(day.withDayOfYear(1), from, to, stepMinutes);
                for (int d = 0; d < durationsH.length; d++) {
                    if (steps(durationsH[d], usual) > 0 && steps(durationsH[d], stepMinutes) > 0) {
                        // Half a step short, so that a reading taken a little early is not counted into the window.
                        double width = 60 * durationsH[d] - stepMinutes / 2.0;
                        found.maxima.add(day.getYear(), d, largestSum(minutes, depths, from, to, width));
                    }
                }
            }
            from = to;
        }
        return found;
    }

    static long minute(LocalDate day) {
        return day.toEpochDay() * DAY_MINUTES;
    }

    /** The index of the first time that is not before some minute. */
    static int firstFrom(long[] minutes, long minute) {
        int at = Arrays.binarySearch(minutes, minute);
        return at < 0 ? -at - 1 : at;
    }

    /** Rain falls from one step to the next about as often as it rises. A counter falls only when it is reset. */
    public static boolean isRunningTotal(double[] depths) {
        long rises = 0;
        long falls = 0;
        for (int i = 1; i < depths.length; i++) {
            rises += depths[i] > depths[i - 1] ? 1 : 0;
            falls += depths[i] < depths[i - 1] ? 1 : 0;
        }
        return rises >= FEWEST_RISES && rises > MOST_RISES_A_FALL * falls;
    }

    /** The number of steps in a duration, or 0 if that is not whole. */
    public static long steps(double hours, long stepMinutes) {
        double steps = 60 * hours / stepMinutes;
        return stepMinutes > 0 && Math.abs(steps - Math.rint(steps)) < 1e-6 * steps ? Math.round(steps) : 0;
    }

    private static double largestSum(long[] minutes, double[] depths, int from, int to, double width) {
        int first = from;
        int bestFirst = from;
        int bestLast = from;
        double sum = 0;
        double best = -1;
        for (int last = from; last < to; last++) {
            sum += depths[last];
            while (minutes[last] - minutes[first] > width) {
                sum -= depths[first++];
            }
            if (sum > best) {
                best = sum;
                bestFirst = first;
                bestLast = last;
            }
        }
        // Added anew, free of the rounding that a running sum gathers.
        return Arrays.stream(depths, bestFirst, bestLast + 1).sum();
    }

    /**
     * Fixed readings cut storms in two. This is the factor that makes up for it in a maximum of some steps, given that
     * for one step. The share of the window that is cut off falls as one over their number. A maximum of less than a
     * step did not come from such readings.
     */
    public static double fixedIntervalFactor(double ofOneStep, double steps) {
        return steps < FINER ? 1 : 1 + (ofOneStep - 1) / Math.max(1, steps);
    }
}

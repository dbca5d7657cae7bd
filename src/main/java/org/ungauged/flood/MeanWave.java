package org.ungauged.flood;

import java.util.Arrays;
import org.ungauged.flood.FloodYears.Year;
import org.ungauged.stats.Minimiser;

/**
 * The mean of a gauge's floods, each divided by its peak and centred on it. A flood is a peak of at least half the mean
 * annual one that is the highest within the window and has no gap there. Ganora and others (2023), section 4.1.
 *
 * @param shares of the peak, for each hour from as far before it as after it
 */
public record MeanWave(int events, double[] shares) {
    private static final double LEAST_PEAK = 0.5;

    /** For a window that reaches so many hours to each side of a peak. */
    public static MeanWave of(long[] minutes, double[] flows, FloodYears years, int reach) {
        double least = LEAST_PEAK
                * years.used().stream().mapToDouble(Year::peak).average().orElseThrow();
        long window = (long) reach * FloodYears.HOUR;
        double[] sums = new double[2 * reach + 1];
        int events = 0;
        for (Year year : years.used()) {
            for (int i = year.from(); i < year.to(); i++) {
                if (flows[i] >= least && isPeak(minutes, flows, i, window, year.step())) {
                    add(sums, minutes, flows, i);
                    events++;
                }
            }
        }
        int count = events;
        return new MeanWave(events, Arrays.stream(sums).map(sum -> sum / count).toArray());
    }

    private static boolean isPeak(long[] minutes, double[] flows, int peak, long window, long step) {
        // The neighbour rules out a whole rising limb without a walk.
        return peak + 1 < flows.length
                && flows[peak + 1] <= flows[peak]
                && tops(minutes, flows, peak, -window, step)
                && tops(minutes, flows, peak, window, step);
    }

    /** Whether a value is the highest for so many minutes before or after it, all recorded. Of equals the first is. */
    private static boolean tops(long[] minutes, double[] flows, int peak, long window, long step) {
        int direction = Long.signum(window);
        for (int i = peak; Math.abs(minutes[i] - minutes[peak]) < Math.abs(window); i += direction) {
            int next = i + direction;
            if (next < 0
                    || next == flows.length
                    || FloodYears.isGap(minutes, Math.max(i, next), step)
                    || (direction < 0 ? flows[next] >= flows[peak] : flows[next] > flows[peak])) {
                return false;
            }
        }
        return true;
    }

    private static void add(double[] sums, long[] minutes, double[] flows, int peak) {
        for (int hour = 0; hour < sums.length; hour++) {
            long time = minutes[peak] + (long) (hour - sums.length / 2) * FloodYears.HOUR;
            int found = Arrays.binarySearch(minutes, time);
            sums[hour] += flows[found < 0 ? -found - 2 : found] / flows[peak];
        }
    }

    /** The r with which the hydrograph of a curve is nearest to this wave, in least squares; NaN without a flood. */
    public double peakPosition(ReductionCurve curve) {
        return events == 0 ? Double.NaN : Minimiser.onInterval(r -> squares(new Hydrograph(curve, r)), 0, 1);
    }

    private double squares(Hydrograph hydrograph) {
        int reach = shares.length / 2;
        double sum = 0;
        for (int hour = -reach; hour <= reach; hour++) {
            sum += Math.pow(hydrograph.at(hour) - shares[hour + reach], 2);
        }
        return sum;
    }
}

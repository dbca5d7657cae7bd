package org.ungauged.flow;

import java.util.Arrays;
import org.ungauged.regional.Each;
import org.ungauged.stats.Vectors;

/**
 * A flow-duration curve, linear between its points and level beyond them.
 *
 * @param exceeded rising durations, above 0 and below 1
 * @param flows the flow at each, never rising
 * @param mean the mean flow
 */
public record DurationCurve(double[] exceeded, double[] flows, double mean) {
    // Durations that have passed through text may miss the end of their own curve by this much.
    private static final double ROUNDING = 1e-9;

    /** Daily flows in falling order, at the Weibull positions i/(n + 1). */
    public static DurationCurve ofDays(double[] daily) {
        double[] exceeded = Each.number(daily.length, i -> (i + 1.0) / (daily.length + 1));
        return new DurationCurve(exceeded, falling(daily), Vectors.mean(daily));
    }

    /** A curve whose mean is the area under it. */
    public static DurationCurve ofPoints(double[] exceeded, double[] flows) {
        int last = flows.length - 1;
        double area = flows[0] * exceeded[0] + flows[last] * (1 - exceeded[last]);
        for (int i = 0; i < last; i++) {
            area += (flows[i] + flows[i + 1]) / 2 * (exceeded[i + 1] - exceeded[i]);
        }
        return new DurationCurve(exceeded, flows, area);
    }

    static double[] falling(double[] values) {
        double[] rising = values.clone();
        Arrays.sort(rising);
        return Each.number(rising.length, i -> rising[rising.length - 1 - i]);
    }

    public double first() {
        return exceeded[0];
    }

    public double last() {
        return exceeded[exceeded.length - 1];
    }

    public boolean covers(double duration) {
        return duration >= first() - ROUNDING && duration <= last() + ROUNDING;
    }

    public double at(double duration) {
        int found = Arrays.binarySearch(exceeded, duration);
        int next = -found - 1;
        if (found >= 0 || next == 0 || next == flows.length) {
            return flows[found >= 0 ? found : Math.max(0, next - 1)];
        }
        double share = (duration - exceeded[next - 1]) / (exceeded[next] - exceeded[next - 1]);
        // Rounding must not take a value below the next point, or the curve would rise there.
        return Math.max(flows[next], flows[next - 1] + share * (flows[next] - flows[next - 1]));
    }

    public double[] at(double[] durations) {
        return Arrays.stream(durations).map(this::at).toArray();
    }

    /**
     * The total negative deviation, TND = ∫(1 − q/reference) along an axis, from the first point that is not above the
     * reference to the duration {@code end} (Pugliese et al. 2014).
     */
    public double tnd(double reference, double end, Spacing axis) {
        double stop = axis.position(end);
        double area = 0;
        double from = Double.NaN;
        for (int i = 0; i + 1 < flows.length && exceeded[i] < end; i++) {
            if (flows[i] <= reference) {
                from = Double.isNaN(from) ? axis.position(exceeded[i]) : from;
                double to = axis.position(exceeded[i + 1]);
                double share = to > stop ? (stop - from) / (to - from) : 1;
                double middle = flows[i] + share * (flows[i + 1] - flows[i]) / 2;
                area += (1 - middle / reference) * share * (to - from);
                from = to;
            }
        }
        return area;
    }
}

package org.ungauged.flood;

import org.ungauged.regional.Each;
import org.ungauged.stats.Vectors;

/**
 * Gauges as points among basin descriptors. The distance is √Σ wⱼ (Δxⱼ / sⱼ)², with sⱼ the descriptor's standard
 * deviation over the gauges. A descriptor that is the same at all gauges cannot rank them, and adds nothing.
 */
public final class DescriptorSpace {
    private final double[][] gauges;
    private final double[] weights;
    private final double[] sds;
    private final Ranges ranges;

    /** Takes a row for each of two or more gauges, with logarithms already taken where they are wanted. */
    public DescriptorSpace(double[][] gauges, double[] weights) {
        this.gauges = gauges;
        this.weights = weights;
        ranges = new Ranges(gauges);
        double[][] columns = Each.transposed(gauges, weights.length);
        sds = Each.number(
                columns.length, j -> ranges.least(j) == ranges.most(j) ? 0 : Math.sqrt(Vectors.variance(columns[j])));
    }

    public double[] sds() {
        return sds.clone();
    }

    public double[] gauge(int gauge) {
        return gauges[gauge];
    }

    public double distance(double[] target, int gauge) {
        double sum = 0;
        for (int j = 0; j < sds.length; j++) {
            double step = sds[j] > 0 ? (target[j] - gauges[gauge][j]) / sds[j] : 0;
            sum += weights[j] * step * step;
        }
        return Math.sqrt(sum);
    }

    /** The gauges but one, which may be −1, from the nearest on. Ties keep their order. */
    int[] ranking(double[] target, int excluded) {
        double[] distances = Each.number(gauges.length, gauge -> distance(target, gauge));
        return Each.where(Vectors.order(distances), gauge -> gauge != excluded);
    }

    /** Whether a descriptor lies outside the range that the gauges span. */
    public boolean extrapolates(double[] target) {
        return ranges.excludes(target);
    }
}

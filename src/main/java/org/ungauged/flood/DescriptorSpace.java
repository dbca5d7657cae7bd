package org.ungauged.flood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ungauged.stats.Vectors;

/**
 * Gauges as points among basin descriptors. The distance is √Σ wⱼ (Δxⱼ / sⱼ)², with sⱼ the descriptor's standard
 * deviation over the gauges. A descriptor that is the same at all gauges cannot rank them, and adds nothing.
 */
public final class DescriptorSpace {
    private final double[][] gauges;
    private final double[] weights;
    private final double[] sds;
    private final double[] least;
    private final double[] most;

    /** Takes a row for each of two or more gauges, with logarithms already taken where they are wanted. */
    public DescriptorSpace(double[][] gauges, double[] weights) {
        this.gauges = gauges;
        this.weights = weights;
        sds = new double[weights.length];
        least = new double[weights.length];
        most = new double[weights.length];
        for (int j = 0; j < weights.length; j++) {
            int descriptor = j;
            double[] column =
                    Arrays.stream(gauges).mapToDouble(row -> row[descriptor]).toArray();
            least[j] = Arrays.stream(column).min().orElseThrow();
            most[j] = Arrays.stream(column).max().orElseThrow();
            sds[j] = least[j] == most[j] ? 0 : Math.sqrt(Vectors.variance(column));
        }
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
        double[] distances = new double[gauges.length];
        Arrays.setAll(distances, gauge -> distance(target, gauge));
        return Arrays.stream(Vectors.order(distances))
                .filter(gauge -> gauge != excluded)
                .toArray();
    }

    /** Whether a descriptor lies outside the range that the gauges span. */
    public boolean extrapolates(double[] target) {
        return IntStream.range(0, sds.length).anyMatch(j -> target[j] < least[j] || target[j] > most[j]);
    }
}

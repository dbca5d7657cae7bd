package org.ungauged.rainfall;

import java.util.Arrays;
import org.ungauged.stats.Vectors;

/**
 * Places for which the rainfall is wanted.
 *
 * @param altitudes NaN where they are not known
 * @param gridded for each duration of the gridded maxima, their mean at each place; no arrays without them
 */
public record Points(double[] x, double[] y, double[] altitudes, double[][] gridded) {
    public int size() {
        return x.length;
    }

    /** Whether a point has a position, and what else is asked for. */
    public boolean isKnown(int point, boolean altitude, boolean grid) {
        double sum = x[point] + y[point] + (altitude ? altitudes[point] : 0);
        for (int d = 0; grid && d < gridded.length; d++) {
            sum += gridded[d][point];
        }
        return Double.isFinite(sum);
    }

    /** Some of the points, in their order. */
    public Points pick(int[] kept) {
        return kept.length == x.length
                ? this
                : new Points(
                        Vectors.pick(x, kept),
                        Vectors.pick(y, kept),
                        Vectors.pick(altitudes, kept),
                        Arrays.stream(gridded)
                                .map(means -> Vectors.pick(means, kept))
                                .toArray(double[][]::new));
    }
}

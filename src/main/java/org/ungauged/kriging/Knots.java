package org.ungauged.kriging;

import java.util.Arrays;

/**
 * Distances a quarter of an octave apart. A variogram without a kink is so smooth in the logarithm of the distance that
 * a polynomial through the six nearest knots gives it to about 1e-5. A histogram of distances can therefore be moved
 * onto the knots, where it is several times shorter.
 */
final class Knots {
    private static final DistanceScale SCALE = DistanceScale.COARSE;
    private static final int PER_OCTAVE = 4;
    private static final int STENCIL = 6;
    private static final int BELOW = STENCIL / 2 - 1;
    private static final double LEAST = SCALE.distance(0);
    private static final int[] FIRST = new int[SCALE.size()];
    private static final double[][] WEIGHTS = new double[SCALE.size()][STENCIL];

    static {
        for (int node = 0; node < FIRST.length; node++) {
            double place = PER_OCTAVE * Math.log(SCALE.distance(node) / LEAST) / Math.log(2);
            FIRST[node] = (int) place;
            double within = BELOW + place - FIRST[node];
            Arrays.setAll(WEIGHTS[node], knot -> lagrange(knot, within));
        }
    }

    private Knots() {}

    private static double lagrange(int knot, double place) {
        double weight = 1;
        for (int other = 0; other < STENCIL; other++) {
            weight *= other == knot ? 1 : (place - other) / (knot - other);
        }
        return weight;
    }

    /** The first knot that stands for a node of the coarse scale. */
    static int first(int node) {
        return FIRST[node];
    }

    /** The shares of the knots from {@code first(least)} on, given those of the coarse nodes from least to most. */
    static double[] gather(double[] shares, int least, int most) {
        double[] gathered = new double[FIRST[most] - FIRST[least] + STENCIL];
        for (int node = least; node <= most; node++) {
            for (int knot = 0; knot < STENCIL; knot++) {
                gathered[FIRST[node] - FIRST[least] + knot] += shares[node] * WEIGHTS[node][knot];
            }
        }
        return gathered;
    }

    /** γ at the knots from one up to another, and zero at those before. */
    static double[] tabulate(PointVariogram variogram, int from, int to) {
        double[] table = new double[to];
        for (int knot = from; knot < to; knot++) {
            table[knot] = variogram.at(LEAST * Math.pow(2, (double) (knot - BELOW) / PER_OCTAVE));
        }
        return table;
    }
}

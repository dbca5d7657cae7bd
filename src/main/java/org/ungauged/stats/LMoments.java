package org.ungauged.stats;

import java.util.Arrays;

/**
 * The mean and the L-moment ratios of a sample or a distribution: L-CV, L-CA (L-skewness), L-kurtosis and τ₅. A ratio
 * is NaN where it is unknown: the r-th L-moment needs r values, and ratios beyond L-CV need values that differ.
 */
public record LMoments(double mean, double lcv, double lca, double lkur, double t5) {
    /** The number of probability-weighted moments behind the ratios. */
    public static final int ORDERS = 5;

    public LMoments(double mean, double lcv, double lca) {
        this(mean, lcv, lca, Double.NaN);
    }

    public LMoments(double mean, double lcv, double lca, double lkur) {
        this(mean, lcv, lca, lkur, Double.NaN);
    }

    /** From unbiased probability-weighted moments. Hosking and Wallis (1997), chapter 2. */
    public static LMoments of(double[] sample) {
        double[] sorted = sample.clone();
        Arrays.sort(sorted);
        return ofSorted(sorted);
    }

    /** The same, for a sample that is in rising order already. */
    public static LMoments ofSorted(double[] sorted) {
        // Measured from its least value, a constant sample has an L-CV of exactly zero.
        double origin = sorted.length == 0 ? Double.NaN : sorted[0];
        double[] b = new double[ORDERS];
        for (int i = 0; i < sorted.length; i++) {
            double term = sorted[i] - origin;
            for (int r = 0; r < ORDERS; r++) {
                b[r] += term;
                term *= i - r;
            }
        }
        double divisor = 1;
        for (int r = 0; r < ORDERS; r++) {
            divisor *= sorted.length - r;
            b[r] = r < sorted.length ? b[r] / divisor : Double.NaN;
        }
        return ofWeighted(b, origin);
    }

    /** From the probability-weighted moments b₀ to b₄ of x − origin. */
    public static LMoments ofWeighted(double[] b, double origin) {
        double l2 = 2 * b[1] - b[0];
        return new LMoments(
                origin + b[0],
                l2 / (origin + b[0]),
                (6 * b[2] - 6 * b[1] + b[0]) / l2,
                (20 * b[3] - 30 * b[2] + 12 * b[1] - b[0]) / l2,
                (70 * b[4] - 140 * b[3] + 90 * b[2] - 20 * b[1] + b[0]) / l2);
    }

    /** λ₂, in the unit of the mean. */
    public double l2() {
        return mean * lcv;
    }

    /** The sampling sd of L-CV in a record of this length. Ganora (2010), section 2.2.1. */
    public double lcvSd(double years) {
        return 0.9 * lcv / Math.sqrt(years);
    }

    /** The sampling sd of L-CA, from the same source. */
    public double lcaSd(double years) {
        return (0.45 + 0.6 * Math.abs(lca)) / Math.sqrt(years);
    }

    /** The correlation between those two sampling errors. */
    public double ratioCorrelation() {
        return Math.tanh(2.5 * lca);
    }
}

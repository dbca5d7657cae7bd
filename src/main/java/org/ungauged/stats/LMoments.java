package org.ungauged.stats;

import java.util.Arrays;

/** The mean, L-CV and L-CA (L-skewness) of a sample or a distribution. */
public record LMoments(double mean, double lcv, double lca) {
    /** From unbiased probability-weighted moments of at least three values. Hosking and Wallis (1997), chapter 2. */
    public static LMoments of(double[] sample) {
        double[] sorted = sample.clone();
        Arrays.sort(sorted);
        double n = sorted.length;
        double b0 = 0;
        double b1 = 0;
        double b2 = 0;
        for (int i = 0; i < sorted.length; i++) {
            b0 += sorted[i] / n;
            b1 += sorted[i] / n * i / (n - 1);
            b2 += sorted[i] / n * i * (i - 1) / ((n - 1) * (n - 2));
        }
        return new LMoments(b0, (2 * b1 - b0) / b0, (6 * b2 - 6 * b1 + b0) / (2 * b1 - b0));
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

package org.ungauged.testdata;

import java.util.Arrays;

/** A sample's mean, its standard error, and the L-moment ratios from unbiased probability-weighted moments. */
record Sample(int size, double mean, double sdOfMean, double lCv, double lCa) {
    static Sample of(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int n = sorted.length;
        double b0 = 0;
        double b1 = 0;
        double b2 = 0;
        for (int i = 0; i < n; i++) {
            b0 += sorted[i] / n;
            b1 += sorted[i] / n * i / (n - 1);
            b2 += sorted[i] / n * i / (n - 1) * (i - 1) / (n - 2);
        }
        double squares = 0;
        for (double value : sorted) {
            squares += (value - b0) * (value - b0);
        }
        double l2 = 2 * b1 - b0;
        return new Sample(n, b0, StrictMath.sqrt(squares / (n - 1) / n), l2 / b0, (6 * b2 - 6 * b1 + b0) / l2);
    }
}

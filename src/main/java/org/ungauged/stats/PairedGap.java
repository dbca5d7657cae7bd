package org.ungauged.stats;

import java.util.Arrays;

/**
 * How far one method's root mean square error lies above another's on the same rows. With d the differences of their
 * squared errors, the gap is mean d over the sum of the two RMSEs, and its standard error is that of mean d over the
 * same sum. The rows are taken as independent.
 *
 * @param p of the two-sided paired t-test of mean d against zero
 */
public record PairedGap(double gap, double standardError, double p) {
    private static final double LEVEL = 0.05;

    /** From two or more errors of each method, in the same order. */
    public static PairedGap of(double[] errors, double[] reference) {
        int size = errors.length;
        double[] differences = new double[size];
        Arrays.setAll(differences, i -> errors[i] * errors[i] - reference[i] * reference[i]);
        double mean = Vectors.mean(differences);
        double standardError = Math.sqrt(Vectors.variance(differences) / size);
        if (mean == 0 && standardError == 0) {
            return new PairedGap(0, 0, 1);
        }
        double sum =
                Math.sqrt(Vectors.dot(errors, errors) / size) + Math.sqrt(Vectors.dot(reference, reference) / size);
        return new PairedGap(mean / sum, standardError / sum, Regression.pValue(mean / standardError, size - 1));
    }

    public boolean isBeyondChance() {
        return p < LEVEL;
    }
}

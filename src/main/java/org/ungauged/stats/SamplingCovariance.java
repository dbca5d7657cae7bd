package org.ungauged.stats;

import java.util.Arrays;
import java.util.Optional;

/** Σ, the covariance of the observations' sampling errors. */
public final class SamplingCovariance {
    private final double[] variances;
    // Empty for independent errors.
    private final double[] matrix;

    private SamplingCovariance(double[] variances, double[] matrix) {
        this.variances = variances;
        this.matrix = matrix;
    }

    public static SamplingCovariance independent(double[] variances) {
        return new SamplingCovariance(variances.clone(), new double[0]);
    }

    /** The covariance of two observations. */
    @FunctionalInterface
    public interface Entry {
        double at(int row, int column);
    }

    /** From the diagonal and the entries below it. */
    public static SamplingCovariance correlated(double[] variances, Entry below) {
        int size = variances.length;
        double[] matrix = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i * size + j] = below.at(i, j);
                matrix[j * size + i] = matrix[i * size + j];
            }
        }
        return new SamplingCovariance(variances.clone(), matrix);
    }

    public double at(int row, int column) {
        if (row == column) {
            return variances[row];
        }
        return matrix.length == 0 ? 0 : matrix[row * variances.length + column];
    }

    double meanVariance() {
        return Vectors.mean(variances);
    }

    /** The factor of Σ + σ²·I, for a σ² above 0; empty unless that is positive definite. */
    Optional<Whitener> plus(double modelVariance) {
        double[] totals =
                Arrays.stream(variances).map(own -> own + modelVariance).toArray();
        if (matrix.length == 0) {
            return Optional.of(Whitener.ofVariances(totals));
        }
        double[] sum = matrix.clone();
        for (int i = 0; i < totals.length; i++) {
            sum[i * totals.length + i] = totals[i];
        }
        return Whitener.of(sum, totals.length);
    }
}

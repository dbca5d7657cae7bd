package org.ungauged.flood;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ungauged.flood.Weighting.Concurrence;
import org.ungauged.regional.Each;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.Special;
import org.ungauged.stats.Vectors;
import org.ungauged.stats.Whitener;

/**
 * Simulates annual maxima that share one growth curve, and whose normal scores are correlated between gauges as
 * {@link CrossCorrelation} has it. Years are independent, and all records end in the same one. Persiano's thesis,
 * section 4.4.2.
 */
public final class CorrelatedRegion {
    // Two gauges may have one centroid, which would leave their matrix without a factor.
    private static final double MOST_CORRELATION = 1 - 1e-6;
    private static final double LEAST_LOG_THETA = -700;

    private final int[] years;
    private final double theta;
    private final double[][] correlations;
    private final Whitener whitener;

    /**
     * Finds the θ that gives a mean correlation over all pairs of gauges.
     *
     * @param x the centroids' eastings in m
     * @param mean 0, or above it and below 1
     */
    public CorrelatedRegion(double[] x, double[] y, int[] years, double mean, double alpha) {
        int size = years.length;
        this.years = years.clone();
        double[][] miles = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                miles[i][j] = Math.hypot(x[i] - x[j], y[i] - y[j]) / CrossCorrelation.M_PER_MILE;
            }
        }
        UnivariateFunction excess =
                logTheta -> mean(matrix(miles, new CrossCorrelation(Math.exp(logTheta), alpha))) - mean;
        theta = excess.value(LEAST_LOG_THETA) >= 0
                ? 0
                : Math.exp(new BrentSolver(1e-12).solve(1000, excess, LEAST_LOG_THETA, 0));
        correlations = matrix(miles, new CrossCorrelation(theta, alpha));
        whitener = Whitener.of(flat(), size).orElseThrow();
    }

    private static double[][] matrix(double[][] miles, CrossCorrelation model) {
        double[][] matrix = new double[miles.length][];
        for (int i = 0; i < miles.length; i++) {
            matrix[i] =
                    Each.number(miles[i], distance -> model.theta() == 0 ? 0 : MOST_CORRELATION * model.at(distance));
            matrix[i][i] = 1;
        }
        return matrix;
    }

    private static double mean(double[][] matrix) {
        int size = matrix.length;
        return (Arrays.stream(matrix).mapToDouble(Vectors::mean).sum() - 1) / (size - 1);
    }

    private double[] flat() {
        return Arrays.stream(correlations).flatMapToDouble(Arrays::stream).toArray();
    }

    public double theta() {
        return theta;
    }

    /** The mean over all pairs. It is the one asked for, unless gauges that share a centroid rule that out. */
    public double meanCorrelation() {
        return mean(correlations);
    }

    int[] years() {
        return years;
    }

    Concurrence concurrence() {
        int size = years.length;
        double[] overlaps = Each.number(size * size, k -> {
            double a = years[k / size];
            double b = years[k % size];
            return Math.min(a, b) / Math.sqrt(a * b);
        });
        return new Concurrence(size, flat(), overlaps);
    }

    /** Each gauge's record, from the last year backwards. */
    public double[][] draw(Fitted parent, Random random) {
        double[][] records = Arrays.stream(years).mapToObj(double[]::new).toArray(double[][]::new);
        int longest = IntStream.of(years).max().orElseThrow();
        double[] independent = new double[years.length];
        for (int year = 0; year < longest; year++) {
            Arrays.setAll(independent, gauge -> random.nextGaussian());
            // With C = L Lᵀ, C L⁻ᵀ z is L z.
            double[] weights = whitener.whitenTransposed(independent);
            for (int gauge = 0; gauge < years.length; gauge++) {
                if (year < years[gauge]) {
                    double score = Vectors.dot(correlations[gauge], weights);
                    records[gauge][year] = parent.exceededWith(Special.normalExceedance(score));
                }
            }
        }
        return records;
    }
}

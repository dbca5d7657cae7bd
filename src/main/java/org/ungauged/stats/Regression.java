package org.ungauged.stats;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;

/**
 * Regression with a model error and known sampling errors: y = Xβ + δ + e, with covariance Λ = σ²·I + Σ. The model
 * variance σ² ≥ 0 solves (y − Xβ)ᵀΛ⁻¹(y − Xβ) = N − p. With Σ = 0 this is ordinary least squares. Stedinger and Tasker
 * (1985), as given by Ganora (2010), section 2.2.
 */
public final class Regression {
    // Keeps Λ invertible where a gauge has no sampling error and the model variance comes out as zero.
    private static final double LEAST_VARIANCE_SHARE = 1e-11;
    // Newton's method doubles its digits, so a step this small leaves an error of about its square.
    private static final double LAST_STEP = 1e-7;
    private static final int MOST_STEPS = 100;

    private final Gls solver;
    private final double[] y;
    private final double[] coefficients;
    private final double modelVariance;

    private Regression(Gls solver, double[] y, double modelVariance) {
        this.solver = solver;
        this.y = y.clone();
        this.coefficients = solver.coefficients(y);
        this.modelVariance = modelVariance;
    }

    /** The fit for independent sampling errors. */
    public static Optional<Regression> fit(double[][] design, double[] y, double[] samplingVariances) {
        return fit(design, y, SamplingCovariance.independent(samplingVariances));
    }

    /**
     * The fit for a design with more rows than columns; empty if the columns are linearly dependent, or if Σ is so far
     * from semi-definite that Λ is not definite.
     */
    public static Optional<Regression> fit(double[][] design, double[] y, SamplingCovariance sampling) {
        return Gls.ordinary(design).flatMap(ordinary -> solve(design, y, sampling, meanSquare(ordinary, design, y)));
    }

    /** Tasker's (1980) fit in one step: σ² is the ordinary variance less the mean sampling variance. */
    public static Optional<Regression> byMoments(double[][] design, double[] y, SamplingCovariance sampling) {
        return Gls.ordinary(design).flatMap(ordinary -> {
            double total = meanSquare(ordinary, design, y);
            return at(design, y, sampling, Math.max(0, total - sampling.meanVariance()), floor(total, sampling));
        });
    }

    /** The reciprocal of the weighted squares rises with σ² and is concave, so Newton's method on it cannot cycle. */
    private static Optional<Regression> solve(
            double[][] design, double[] y, SamplingCovariance sampling, double ordinaryVariance) {
        int freedom = y.length - design[0].length;
        double floor = floor(ordinaryVariance, sampling);
        double variance = ordinaryVariance - sampling.meanVariance();
        if (sampling.meanVariance() > 0) {
            // Starting well above zero keeps clear of a Σ that is only just semi-definite.
            variance = Math.max(variance, ordinaryVariance / 10);
        }
        for (int step = 0; step < MOST_STEPS && sampling.meanVariance() > 0; step++) {
            Optional<Regression> trial = at(design, y, sampling, variance, floor);
            if (trial.isEmpty()) {
                return trial;
            }
            double[] residuals = trial.get().solver.whitenedResiduals(y);
            double[] weighted = trial.get().whitener().whitenTransposed(residuals);
            double squares = Vectors.dot(residuals, residuals);
            double change = squares * (squares - freedom) / (freedom * Vectors.dot(weighted, weighted));
            double next = variance + change > floor ? variance + change : 0;
            boolean settled = Math.abs(next - variance) <= LAST_STEP * next;
            variance = next;
            if (settled) {
                break;
            }
        }
        return at(design, y, sampling, variance, floor);
    }

    private static double floor(double ordinaryVariance, SamplingCovariance sampling) {
        return LEAST_VARIANCE_SHARE * Math.max(ordinaryVariance + sampling.meanVariance(), 1e-100);
    }

    private static Optional<Regression> at(
            double[][] design, double[] y, SamplingCovariance sampling, double variance, double floor) {
        return sampling.plus(Math.max(variance, floor))
                .flatMap(whitener -> Gls.of(whitener, design))
                .map(solver -> new Regression(solver, y, variance));
    }

    private static double meanSquare(Gls ordinary, double[][] design, double[] y) {
        double[] residuals = ordinary.whitenedResiduals(y);
        return Vectors.dot(residuals, residuals) / (y.length - design[0].length);
    }

    /** The straight line through points, as intercept and slope; the slope is NaN if all x are equal. */
    public static double[] line(double[] x, double[] y) {
        double[][] design = Arrays.stream(x).mapToObj(v -> new double[] {1, v}).toArray(double[][]::new);
        return Gls.ordinary(design)
                .map(solver -> solver.coefficients(y))
                .orElse(new double[] {Vectors.mean(y), Double.NaN});
    }

    /** The probability of a Student's t at least this far from zero. */
    public static double pValue(double t, int freedom) {
        return Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2.0, 0.5);
    }

    /** The factor of Λ. */
    public Whitener whitener() {
        return solver.whitener();
    }

    /** The two-sided t-test of each coefficient against zero. */
    public double[] pValues() {
        double[] values = standardErrors();
        Arrays.setAll(values, j -> pValue(coefficients[j] / values[j], y.length - coefficients.length));
        return values;
    }

    /** Each observation's miss when the others predict it under this Λ, in the units of y, and over its sd. */
    public record Misses(double[] plain, double[] standardised) {}

    /** NaN for an observation that alone determines a coefficient. */
    public Misses misses() {
        double[] weighted = whitener().whitenTransposed(solver.whitenedResiduals(y));
        double[] precisions = solver.leftOutPrecisions();
        double largest = Arrays.stream(precisions).max().orElseThrow();
        var misses = new Misses(new double[y.length], new double[y.length]);
        for (int i = 0; i < y.length; i++) {
            double precision = precisions[i] > 1e-10 * largest ? precisions[i] : Double.NaN;
            misses.plain()[i] = weighted[i] / precision;
            misses.standardised()[i] = weighted[i] / Math.sqrt(precision);
        }
        return misses;
    }

    public double[] coefficients() {
        return coefficients.clone();
    }

    public double[] standardErrors() {
        double[] errors = new double[coefficients.length];
        Arrays.setAll(errors, j -> {
            double[] unit = new double[coefficients.length];
            unit[j] = 1;
            return Math.sqrt(coefficientVariance(unit));
        });
        return errors;
    }

    public double modelVariance() {
        return modelVariance;
    }

    public double mean(double[] x) {
        return Vectors.dot(coefficients, x);
    }

    /** The variance of prediction, σ² + x · cov β · xᵀ. */
    public double variance(double[] x) {
        return modelVariance + coefficientVariance(x);
    }

    private double coefficientVariance(double[] x) {
        double[] standardised = solver.standardise(x);
        return Vectors.dot(standardised, standardised);
    }
}

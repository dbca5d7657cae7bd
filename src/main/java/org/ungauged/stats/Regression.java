package org.ungauged.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Regression with a model error and known sampling errors: y = Xβ + δ + e, with covariance Λ = σ²·I + diag(s²). The
 * model variance σ² ≥ 0 solves (y − Xβ)ᵀΛ⁻¹(y − Xβ) = N − p. With s = 0 this is ordinary least squares. Ganora
 * (2010), section 2.2.
 */
public final class Regression {
    // Keeps Λ invertible where a gauge has no sampling error and the model variance comes out as zero.
    private static final double LEAST_VARIANCE_SHARE = 1e-12;

    private final Gls solver;
    private final double[] coefficients;
    private final double modelVariance;

    private Regression(Gls solver, double[] y, double modelVariance) {
        this.solver = solver;
        this.coefficients = solver.coefficients(y);
        this.modelVariance = modelVariance;
    }

    /** The fit for a design with more rows than columns; empty if the columns are linearly dependent. */
    public static Optional<Regression> fit(double[][] design, double[] y, double[] samplingVariances) {
        int freedom = y.length - design[0].length;
        Optional<Gls> ordinary = Gls.of(Whitener.ofVariances(Vectors.filled(y.length, 1)), design);
        if (ordinary.isEmpty()) {
            return Optional.empty();
        }
        // Sampling errors can only explain part of the scatter, so the ordinary variance is an upper bound.
        double most = squares(ordinary.get(), y) / freedom;
        double least = LEAST_VARIANCE_SHARE * Math.max(most + Vectors.mean(samplingVariances), 1e-100);
        DoubleUnaryOperator excess = variance -> weighted(design, samplingVariances, variance)
                .map(solver -> squares(solver, y) - freedom)
                .orElse(Double.NaN);
        double variance;
        if (most <= least || !(excess.applyAsDouble(least) > 0)) {
            variance = 0;
        } else if (excess.applyAsDouble(most) >= 0) {
            variance = most;
        } else {
            variance = new BrentSolver(1e-14, least, 0).solve(1000, excess::applyAsDouble, least, most);
        }
        return weighted(design, samplingVariances, Math.max(variance, least))
                .map(solver -> new Regression(solver, y, variance));
    }

    /** The straight line through points, as intercept and slope; the slope is NaN if all x are equal. */
    public static double[] line(double[] x, double[] y) {
        double[][] design = Arrays.stream(x).mapToObj(v -> new double[] {1, v}).toArray(double[][]::new);
        return Gls.of(Whitener.ofVariances(Vectors.filled(x.length, 1)), design)
                .map(solver -> solver.coefficients(y))
                .orElse(new double[] {Vectors.mean(y), Double.NaN});
    }

    private static Optional<Gls> weighted(double[][] design, double[] samplingVariances, double modelVariance) {
        double[] variances =
                Arrays.stream(samplingVariances).map(s -> s + modelVariance).toArray();
        return Gls.of(Whitener.ofVariances(variances), design);
    }

    private static double squares(Gls solver, double[] y) {
        double[] residuals = solver.whitenedResiduals(y);
        return Vectors.dot(residuals, residuals);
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

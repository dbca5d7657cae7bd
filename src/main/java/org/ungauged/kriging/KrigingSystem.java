package org.ungauged.kriging;

import java.util.Arrays;
import java.util.Optional;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Vectors;
import org.ungauged.stats.Whitener;

/**
 * The kriging equations of one set of gauges, factored once for any number of targets. The first drift term must be
 * the constant. The weights then sum to one, and do not change if a constant is added to a row and column of −Γ. That
 * turns any valid variogram, bounded or not, into a positive definite K = rᵢ + rⱼ − Γᵢⱼ, with r the row means of Γ.
 */
final class KrigingSystem {
    private final Gls solver;
    private final double[] shifts;

    private KrigingSystem(Gls solver, double[] shifts) {
        this.solver = solver;
        this.shifts = shifts;
    }

    /** Empty if the variogram is not valid for these gauges, two of them coincide, or the drift is degenerate. */
    static Optional<KrigingSystem> of(double[] gamma, double[] errors, double[][] drift) {
        int size = errors.length;
        double meanError = Vectors.mean(errors);
        double[] shifts = new double[size];
        for (int i = 0; i < size; i++) {
            shifts[i] = Vectors.mean(Arrays.copyOfRange(gamma, i * size, (i + 1) * size)) + meanError / 2;
        }
        double[] covariance = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i * size + j] = shifts[i] + shifts[j] - gamma[i * size + j];
            }
            covariance[i * size + i] += errors[i];
        }
        return Whitener.of(covariance, size)
                .flatMap(whitener -> Gls.of(whitener, drift))
                .map(solver -> new KrigingSystem(solver, shifts));
    }

    Gls solver() {
        return solver;
    }

    double[] shifts() {
        return shifts;
    }

    /** Weights, and the variance of their error. */
    record Solution(double[] weights, double variance) {}

    /** Solves for a target with these semivariances to the gauges and these drift terms. */
    Solution solve(double[] gamma, double[] drift) {
        double shift = Vectors.mean(gamma);
        Solution whitened = solveWhitened(solver.whitener().whiten(covariance(gamma, shift)), shift, drift);
        return new Solution(solver.whitener().whitenTransposed(whitened.weights()), whitened.variance());
    }

    /** The estimates of many targets. */
    Estimate[] estimate(double[][] gammas, double[][] drifts, double[] values) {
        return Arrays.stream(predict(gammas, drifts, values))
                .map(found -> Estimate.normal(found.mean(), Math.max(0, found.variance())))
                .toArray(Estimate[]::new);
    }

    /**
     * Predicts many targets. That takes half the work of their weights, and is done for all at once. A variance may be
     * below zero.
     */
    Prediction[] predict(double[][] gammas, double[][] drifts, double[] values) {
        int count = gammas.length;
        double[] own = Arrays.stream(gammas).mapToDouble(Vectors::mean).toArray();
        double[][] whitened = new double[count + 2][];
        for (int target = 0; target < count; target++) {
            whitened[target] = covariance(gammas[target], own[target]);
        }
        whitened[count] = values.clone();
        whitened[count + 1] = shifts.clone();
        solver.whitener().whitenAll(whitened);
        var predictions = new Prediction[count];
        Arrays.setAll(predictions, target -> {
            Solution solution = solveWhitened(whitened[target].clone(), own[target], drifts[target]);
            double[] weights = solution.weights();
            // Σλγ, since γ is the two shifts less the covariance.
            double reach =
                    Vectors.dot(weights, whitened[count + 1]) + own[target] - Vectors.dot(weights, whitened[target]);
            return new Prediction(
                    Vectors.dot(weights, whitened[count]), solution.variance(), 2 * reach - solution.variance(), false);
        });
        return predictions;
    }

    private double[] covariance(double[] gamma, double shift) {
        double[] covariance = new double[gamma.length];
        Arrays.setAll(covariance, i -> shifts[i] + shift - gamma[i]);
        return covariance;
    }

    /** Turns a target's whitened covariances into the weights of the whitened values, in place. */
    private Solution solveWhitened(double[] whitened, double shift, double[] drift) {
        double[] unmet = solver.standardise(drift);
        Vectors.addScaled(unmet, -1, solver.project(whitened));
        double variance = 2 * shift - Vectors.dot(whitened, whitened) + Vectors.dot(unmet, unmet);
        Vectors.addScaled(whitened, 1, solver.expand(unmet));
        return new Solution(whitened, variance);
    }

    /** The coefficients of the drift terms but the constant, which semivariances do not determine. */
    double[] slopes(double[] values) {
        double[] coefficients = solver.coefficients(values);
        return Arrays.copyOfRange(coefficients, 1, coefficients.length);
    }

    /**
     * Predicts a gauge's observation from the others without a new factorisation: with P the projected inverse of K,
     * λⱼ = −Pᵢⱼ / Pᵢᵢ and the variance, own error included, is 1 / Pᵢᵢ (Dubrule 1983).
     */
    Solution without(int gauge) {
        double[] unit = new double[shifts.length];
        unit[gauge] = 1;
        double[] row = solver.whitener().whitenTransposed(solver.whitenedResiduals(unit));
        double diagonal = row[gauge];
        Arrays.setAll(row, j -> j == gauge ? 0 : -row[j] / diagonal);
        return new Solution(row, 1 / diagonal);
    }

    /** −2 × the restricted log-likelihood of the values, less a constant. */
    double deviance(double[] values) {
        double[] residuals = solver.whitenedResiduals(values);
        return solver.logDeterminants() + Vectors.dot(residuals, residuals);
    }
}

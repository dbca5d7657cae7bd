package org.ungauged.stats;

import java.util.Arrays;

/**
 * Sites whose true values scatter about a common mean with variance σ², each observed with a known sampling variance.
 * A few sites say little of σ², and its usual estimate is often zero, which would promise a certainty that is not there.
 * So σ² is the posterior mean under the restricted likelihood and a wide half-normal prior on σ.
 *
 * @param between σ²
 * @param weights each site's share in the mean, inverse to σ² plus its sampling variance
 * @param meanVariance the variance of the mean's error
 */
public record RandomEffects(double mean, double meanVariance, double between, double[] weights) {
    private static final int NODES = 64;
    private static final double PRIOR_SDS_COVERED = 4;

    /** Fits one site or more; {@code priorSd} is a large but believable σ. */
    public static RandomEffects fit(double[] values, double[] samplingVariances, double priorSd) {
        double[] variances = new double[NODES];
        double[] logs = new double[NODES];
        for (int node = 0; node < NODES; node++) {
            // σ grows with the square of the node, since most of the weight lies far below the prior's sd.
            double root = (node + 0.5) / NODES;
            double sigma = PRIOR_SDS_COVERED * root * root;
            variances[node] = Math.pow(sigma * priorSd, 2);
            logs[node] = Math.log(root) - sigma * sigma / 2 + logLikelihood(values, samplingVariances, variances[node]);
        }
        double top = Arrays.stream(logs).max().orElseThrow();
        double[] posterior = Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
        return given(values, samplingVariances, Vectors.dot(posterior, variances) / NODES / Vectors.mean(posterior));
    }

    private static RandomEffects given(double[] values, double[] samplingVariances, double between) {
        double[] weights = new double[values.length];
        double total = 0;
        for (int site = 0; site < values.length; site++) {
            weights[site] = 1 / (between + samplingVariances[site]);
            total += weights[site];
        }
        for (int site = 0; site < values.length; site++) {
            weights[site] /= total;
        }
        return new RandomEffects(Vectors.dot(weights, values), 1 / total, between, weights);
    }

    private static double logLikelihood(double[] values, double[] samplingVariances, double between) {
        RandomEffects fit = given(values, samplingVariances, between);
        double deviance = -Math.log(fit.meanVariance);
        for (int site = 0; site < values.length; site++) {
            double variance = between + samplingVariances[site];
            double error = values[site] - fit.mean;
            deviance += Math.log(variance) + error * error / variance;
        }
        return -deviance / 2;
    }

    /** The expected squared error of a value, such as the mean, as an estimate of the true value at one more site. */
    public double squaredError(double estimate) {
        return between + meanVariance + (estimate - mean) * (estimate - mean);
    }
}

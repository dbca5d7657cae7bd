package org.ungauged.kriging;

/**
 * The kriging weights of one target. They do not depend on the gauges' values, so they serve any quantity that shares
 * the variogram.
 *
 * @param gauges the gauges that have a weight
 * @param variance the error variance of exactly these weights, whether limited or not
 * @param lostVariance how much less the estimate varies than the truth: σ² − 2μ, with μ the Lagrange multiplier
 * @param limited whether the weight limit changed the weights
 */
public record Weights(int[] gauges, double[] weights, double variance, double lostVariance, boolean limited) {
    /** A target that is a gauge without error. */
    static Weights exactly(int gauge) {
        return new Weights(new int[] {gauge}, new double[] {1}, 0, 0, false);
    }

    /** The estimate, from a value for every gauge. */
    public double apply(double[] values) {
        double sum = 0;
        for (int i = 0; i < gauges.length; i++) {
            sum += weights[i] * values[gauges[i]];
        }
        return sum;
    }
}

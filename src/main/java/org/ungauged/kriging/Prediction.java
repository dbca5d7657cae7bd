package org.ungauged.kriging;

/** What {@link Weights} make of one set of values. Where all gauges weigh freely, it is found without the weights. */
record Prediction(double mean, double variance, double lostVariance, boolean limited) {
    static Prediction of(Weights weights, double[] values) {
        return new Prediction(weights.apply(values), weights.variance(), weights.lostVariance(), weights.limited());
    }
}

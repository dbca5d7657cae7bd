package org.ungauged.stats;

import org.apache.commons.math3.special.Erf;

/**
 * A predicted value with its distribution, which is normal on the scale where it was made.
 *
 * @param value the estimate, in the user's units
 * @param sd its standard deviation, in the user's units
 * @param centre the mean of the normal distribution
 * @param variance the variance of the normal distribution
 * @param logarithmic whether that distribution is of the logarithm
 */
public record Estimate(double value, double sd, double centre, double variance, boolean logarithmic) {
    /** Where nothing can be estimated. */
    public static final Estimate NONE = normal(Double.NaN, Double.NaN);

    public static Estimate normal(double mean, double variance) {
        return new Estimate(mean, Math.sqrt(variance), mean, variance, false);
    }

    /** From a prediction ŷ of the logarithm with variance v: the median exp(ŷ), and sd exp(ŷ + v/2) √(e^v − 1). */
    public static Estimate logNormal(double logMean, double logVariance) {
        double sd = Math.exp(logMean + logVariance / 2) * Math.sqrt(Math.expm1(logVariance));
        return new Estimate(Math.exp(logMean), sd, logMean, logVariance, true);
    }

    /** A positive value with a stated sd. Its interval is lognormal with that coefficient of variation. */
    public static Estimate positive(double value, double sd) {
        return new Estimate(value, sd, Math.log(value), Math.log1p(sd * sd / (value * value)), true);
    }

    /** The normal variate z for which ±z holds this probability. */
    public static double variate(double confidence) {
        return Math.sqrt(2) * Erf.erfInv(confidence);
    }

    public boolean exists() {
        return !Double.isNaN(value);
    }

    public Estimate withValue(double other) {
        return new Estimate(other, sd, centre, variance, logarithmic);
    }

    /** This estimate in other units; the factor is positive. */
    public Estimate times(double factor) {
        return logarithmic
                ? new Estimate(value * factor, sd * factor, centre + Math.log(factor), variance, true)
                : new Estimate(value * factor, sd * factor, centre * factor, variance * factor * factor, false);
    }

    /** The value that lies z standard deviations from the centre. */
    public double bound(double z) {
        double bound = centre + z * Math.sqrt(variance);
        return logarithmic ? Math.exp(bound) : bound;
    }

    /** The logarithm of the predicted density at an observation, in the user's units. */
    public double logDensity(double observed) {
        double error = (logarithmic ? Math.log(observed) : observed) - centre;
        double density = -0.5 * (Math.log(2 * Math.PI * variance) + error * error / variance);
        return logarithmic ? density - Math.log(observed) : density;
    }
}

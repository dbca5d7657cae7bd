package org.ungauged.rainfall;

import org.apache.commons.math3.special.Gamma;

/**
 * The annual maximum of a Poisson number of storm days with generalised Pareto depths: h = (α/k)[1 − (−ln F/λ)^k], and
 * −α ln(−ln F/λ) for k = 0. Qamar (2015), section 4.3.1, without its approximation for long return periods.
 *
 * @param lambda storm days a year
 * @param alpha in mm
 * @param k above −1/2; below 0 the tail is heavy, and above 0 no depth exceeds α/k
 */
public record DailyExtremes(double lambda, double alpha, double k) {
    // The mean is a difference quotient in k. Here rounding and the distance from the limit both cost about 1e-7.
    private static final double LEAST_K = 1e-7;
    // A year without a storm is then too rare to show in a double.
    private static final double MANY_STORMS = 50;

    /** In mm; 0 where years without a storm are common enough. */
    public double depth(double returnPeriod) {
        double ln = Math.log(-Math.log1p(-1 / returnPeriod) / lambda);
        return Math.max(0, k == 0 ? -alpha * ln : -alpha * Math.expm1(k * ln) / k);
    }

    /** (α/k)[1 − e^−λ − λ^−k γ(1 + k, λ)] in mm, which counts a year without a storm as 0. */
    public double meanMaximum() {
        double shape = Math.abs(k) < LEAST_K ? LEAST_K : k;
        double share = lambda > MANY_STORMS * Math.max(1, shape) ? 1 : Gamma.regularizedGammaP(1 + shape, lambda);
        double moment = Math.exp(Gamma.logGamma(1 + shape) - shape * Math.log(lambda) + Math.log(share));
        return alpha * (-Math.expm1(-lambda) - moment) / shape;
    }

    /** The same shape with another mean annual maximum. */
    DailyExtremes withMean(double meanMm) {
        return new DailyExtremes(lambda, alpha * meanMm / meanMaximum(), k);
    }
}

package org.ungauged.stats;

import org.apache.commons.math3.special.Erf;

/** Functions that distributions share, in forms that keep their digits where a shape passes through zero. */
public final class Special {
    private static final double ROOT_2 = Math.sqrt(2);
    // From here on, Stirling's series below is good to 1e-13.
    private static final double LARGE = 14;

    private Special() {}

    /** The standard normal variate that is exceeded with this probability. */
    public static double normalExceededWith(double probability) {
        return ROOT_2 * Erf.erfcInv(2 * probability);
    }

    /** The probability that a standard normal variate exceeds z. */
    public static double normalExceedance(double z) {
        return Erf.erfc(z / ROOT_2) / 2;
    }

    /** (1 − e^(k·x)) / k, and its limit −x. */
    static double power(double k, double x) {
        return k == 0 ? -x : -Math.expm1(k * x) / k;
    }

    /** The x at which {@link #power} is y; infinite beyond the bound y = 1/k. */
    static double inversePower(double k, double y) {
        return k == 0 ? -y : Math.log1p(Math.max(-1, -k * y)) / k;
    }

    /** (ln Γ(a + k) − ln Γ(a)) / k, and its limit ψ(a), for positive a and a + k. */
    static double logGammaSlope(double a, double k) {
        double from = a;
        // The recurrence of Γ gathers the product 1 + k·gathered.
        double gathered = 0;
        while (Math.min(from, from + k) < LARGE) {
            gathered += (1 + k * gathered) / from;
            from++;
        }
        double u = 1 / from;
        double v = 1 / (from + k);
        // Each of these is (uⁿ − vⁿ) / (u − v).
        double third = u * u + u * v + v * v;
        double fifth = u * u * third + v * v * v * (u + v);
        double seventh = u * u * fifth + v * v * v * v * v * (u + v);
        double series = -u * v * (1.0 / 12 - third / 360 + fifth / 1260 - seventh / 1680);
        return (from - 0.5) * inversePower(k, -u) + Math.log(from + k) - 1 + series - inversePower(k, -gathered);
    }
}

package org.ungauged.flood;

import org.ungauged.regional.Each;
import org.ungauged.stats.Minimiser;

/**
 * The flood reduction curve ε = (1 + bD)^(−c): the largest mean discharge over D hours as a share of the peak. Ganora
 * and others (2023), section 2.1.
 *
 * @param b in 1/h, above 0
 * @param c above 0
 */
public record ReductionCurve(double b, double c) {
    /**
     * The b that stands for the limit b → 0, c → ∞ of slow rivers, ε = exp(−bcD). The two curves then differ by less
     * than 2·10⁻⁹/(bc), and b and c remain numbers that any program can put into the usual formula.
     */
    public static final double LIMIT_B = 1e-8;

    // Below this b the fit cannot tell the curve from its limit.
    private static final double LEAST_B = 1e-6;
    private static final double MOST_B = 100;
    private static final double LEAST_RATE = 1e-10;
    private static final double MOST_RATE = 1000;

    /** The unweighted least-squares fit to ratios at durations in hours. */
    public static ReductionCurve fit(double[] hours, double[] ratios) {
        double b = Math.exp(Minimiser.onInterval(
                lnB -> withB(Math.exp(lnB), hours, ratios).squares(hours, ratios),
                Math.log(LIMIT_B),
                Math.log(MOST_B)));
        return withB(b < LEAST_B ? LIMIT_B : b, hours, ratios);
    }

    /** Searches the rate bc, which stays finite along the ridge that leads to the limit. */
    private static ReductionCurve withB(double b, double[] hours, double[] ratios) {
        double[] stretched = Each.number(hours, duration -> Math.log1p(b * duration) / b);
        double lnRate = Minimiser.onInterval(
                trial -> {
                    double rate = Math.exp(trial);
                    double sum = 0;
                    for (int i = 0; i < ratios.length; i++) {
                        double miss = Math.exp(-rate * stretched[i]) - ratios[i];
                        sum += miss * miss;
                    }
                    return sum;
                },
                Math.log(LEAST_RATE),
                Math.log(MOST_RATE));
        return new ReductionCurve(b, Math.exp(lnRate) / b);
    }

    /** The least-squares fit with c given. */
    public static ReductionCurve withC(double c, double[] hours, double[] ratios) {
        double lnB = Minimiser.onInterval(
                trial -> new ReductionCurve(Math.exp(trial), c).squares(hours, ratios),
                Math.log(LEAST_RATE),
                Math.log(MOST_B));
        return new ReductionCurve(Math.exp(lnB), c);
    }

    /** The sum of the squared misses of some ratios. */
    public double squares(double[] hours, double[] ratios) {
        double sum = 0;
        for (int i = 0; i < hours.length; i++) {
            double miss = ratio(hours[i]) - ratios[i];
            sum += miss * miss;
        }
        return sum;
    }

    /** Whether this is the limit exp(−bcD). */
    public boolean isExponential() {
        return b < LEAST_B;
    }

    public double ratio(double hours) {
        return Math.exp(-c * Math.log1p(b * hours));
    }

    /** D*, the duration in hours at which the volume stops growing; infinite for c ≤ 1. */
    public double end() {
        return c > 1 ? 1 / (b * (c - 1)) : Double.POSITIVE_INFINITY;
    }

    /** The largest volume within a duration, in hours of the peak discharge. Beyond D* it is held. */
    public double volume(double hours) {
        double lasting = Math.min(hours, end());
        return lasting * ratio(lasting);
    }

    /** The share of the peak that is exceeded for so many hours, which is the slope of the volume. */
    double flow(double hours) {
        return hours >= end() ? 0 : Math.max(0, ratio(hours) * (1 - b * c * hours / (1 + b * hours)));
    }
}

package org.ungauged.stats;

import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;

/**
 * The Burr XII distribution, x = a [(p^(−b) − 1)/b]^(1/c) with p the exceedance and 0 &lt; b &lt; c. Its limits are the
 * Weibull, x = a (−ln p)^(1/c), where b is 0, and the Pareto, x = a p^(1/c) with c below −1, where b is infinite. Qamar
 * (2015), section 3.4.1.
 */
public record Burr(double a, double b, double c) {
    // Beyond b = e^±16 the distribution is one of its limits, to seven digits.
    private static final double MOST_LOG_B = 16;
    // This 1/c gives an L-CV of 1 within rounding.
    private static final double MOST_POWER = 60;
    private static final int MOST_STEPS = 500;

    /** With this mean and L-CV, and this L-CA as far as the limits allow. Empty unless L-CV is between 0 and 1. */
    public static Optional<Burr> fit(LMoments moments) {
        double mean = moments.mean();
        double lcv = moments.lcv();
        if (!(mean > 0 && lcv > 1e-6 && lcv < 1 - 1e-6 && Double.isFinite(mean + moments.lca()))) {
            return Optional.empty();
        }
        UnivariateFunction miss = logB -> withLcv(Math.exp(logB), lcv).ratios().lca() - moments.lca();
        Burr shape;
        if (miss.value(-MOST_LOG_B) >= 0) {
            shape = new Burr(1, 0, -Math.log(2) / Math.log1p(-lcv));
        } else if (miss.value(MOST_LOG_B) <= 0) {
            shape = new Burr(1, Double.POSITIVE_INFINITY, -(1 + lcv) / (2 * lcv));
        } else {
            shape = withLcv(Math.exp(root(miss, -MOST_LOG_B, MOST_LOG_B)), lcv);
        }
        return Optional.of(new Burr(mean / shape.mean(), shape.b, shape.c));
    }

    /** L-CV rises with 1/c, and is 1 where that reaches 1/b. */
    private static Burr withLcv(double b, double lcv) {
        double most = Math.min(MOST_POWER, 1 / b);
        double share = root(tried -> -Math.expm1(logRatio(b, tried * most, 2)) - lcv, 0, 1 - 1e-9);
        return new Burr(1, b, 1 / (share * most));
    }

    private static double root(UnivariateFunction function, double from, double to) {
        return new BrentSolver(1e-14, 1e-14, 1e-15).solve(MOST_STEPS, function, from, to);
    }

    /** ln G_k, with G_k = Γ(k/b − 1/c)/Γ(k/b). */
    private static double logG(double b, double power, int k) {
        return -power * Special.logGammaSlope(k / b, -power);
    }

    private static double logRatio(double b, double power, int k) {
        return logG(b, power, k) - logG(b, power, 1);
    }

    /** G_k/G₁. */
    private double ratio(int k) {
        if (b == 0) {
            return Math.pow(k, -1 / c);
        }
        return Double.isInfinite(b) ? k * (1 + c) / (1 + k * c) : Math.exp(logRatio(b, 1 / c, k));
    }

    private double mean() {
        if (Double.isInfinite(b)) {
            return a * c / (1 + c);
        }
        return a * Math.exp(Gamma.logGamma(1 + 1 / c) + (b == 0 ? 0 : logG(b, 1 / c, 1) - Math.log(b) / c));
    }

    private LMoments ratios() {
        double second = ratio(2);
        return new LMoments(1, 1 - second, (1 - 3 * second + 2 * ratio(3)) / (1 - second));
    }

    /** The mean, L-CV and L-CA. */
    public LMoments moments() {
        LMoments ratios = ratios();
        return new LMoments(mean(), ratios.lcv(), ratios.lca());
    }

    /** The value exceeded with this probability, between 0 and 1. */
    public double exceededWith(double probability) {
        double rarity = -Math.log(probability);
        if (Double.isInfinite(b)) {
            return a * Math.exp(-rarity / c);
        }
        // In logarithms, since p^(−b) overflows near the Pareto limit.
        double log = b == 0 ? Math.log(rarity) : b * rarity + Math.log(-Math.expm1(-b * rarity) / b);
        return a * Math.exp(log / c);
    }
}

package org.ungauged.stats;

import static org.ungauged.stats.Special.logGammaSlope;
import static org.ungauged.stats.Special.power;

import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The two shapes of a kappa distribution, and its L-moment ratios. Hosking (1994), IBM J. Res. Develop. 38, 251–258.
 * His g_r is written exp(k·e_r) here, which has no special case at k = 0.
 */
record KappaShape(double k, double h) {
    private static final double LN2 = Math.log(2);
    private static final double LN3 = Math.log(3);
    // Keeps k off the ends of its range, where the mean is infinite.
    private static final double INSIDE = 1 - 1e-12;
    // Beyond these the distribution is two points, for all that a double can tell.
    private static final double LARGEST_K = 1e4;
    private static final double LARGEST_H = 64;

    /** Solves L-CA = 2 (1 − 3^−k) / (1 − 2^−k) − 3. */
    static KappaShape gev(double lca) {
        double k = root(x -> 2 * power(x, -LN3) / power(x, -LN2) - 3 - lca, -1, 60, 0);
        return new KappaShape(Math.max(k, -INSIDE), 0);
    }

    /** Follows the curve of this L-CA from the GLO, at h = −1, down to this L-kurtosis. */
    static Optional<KappaShape> of(double lca, double lkur) {
        if (!(lkur < (1 + 5 * lca * lca) / 6 && lkur > (5 * lca * lca - 1) / 4)) {
            return Optional.empty();
        }
        UnivariateFunction excess = h -> withLca(lca, h).tau4() - lkur;
        double from = -1;
        for (double to = 0; to <= LARGEST_H; to = Math.max(1, 2 * to)) {
            if (excess.value(to) <= 0) {
                // A point within rounding of the GLO's line is not bracketed.
                double h = excess.value(from) <= 0 ? from : root(excess, from, to, (from + to) / 2);
                return withLca(lca, h).ifItHas(lca);
            }
            from = to;
        }
        return Optional.empty();
    }

    /** L-CA falls as k rises. Where it is out of reach, this gives the nearest k. */
    static KappaShape withLca(double lca, double h) {
        UnivariateFunction excess = k -> new KappaShape(k, h).tau3() - lca;
        double largest = h < 0 ? Math.min(LARGEST_K, -INSIDE / h) : LARGEST_K;
        double from = -INSIDE;
        double to = Math.min(1, largest);
        while (excess.value(to) > 0) {
            if (to == largest) {
                return new KappaShape(to, h);
            }
            from = to;
            to = Math.min(4 * to, largest);
        }
        return new KappaShape(excess.value(from) <= 0 ? from : root(excess, from, to, (from + to) / 2), h);
    }

    Optional<KappaShape> ifItHas(double lca) {
        return Math.abs(tau3() - lca) < 1e-8 ? Optional.of(this) : Optional.empty();
    }

    private static double root(UnivariateFunction function, double from, double to, double start) {
        return new BrentSolver(1e-12).solve(500, function, from, to, start);
    }

    /** e_r, less the term ln Γ(1 + k) / k that all share. */
    private double exponent(int r) {
        if (Math.abs(h) < 1e-100) {
            return -Math.log(r);
        }
        return -Math.log(Math.abs(h)) - (h > 0 ? logGammaSlope(1 + r / h, k) : logGammaSlope(-r / h, -k));
    }

    /** (g₁ − g_r) / (k·g₁). */
    private double gap(int r, double first) {
        return power(k, exponent(r) - first);
    }

    /** (λ₁ − location) / scale and λ₂ / scale. */
    double[] firstMoments() {
        double first = exponent(1);
        double whole = logGammaSlope(1, k) + first;
        return new double[] {power(k, whole), Math.exp(k * whole) * gap(2, first)};
    }

    double tau3() {
        double first = exponent(1);
        return 2 * gap(3, first) / gap(2, first) - 3;
    }

    double tau4() {
        double first = exponent(1);
        return 6 + (5 * gap(4, first) - 10 * gap(3, first)) / gap(2, first);
    }
}

package org.ungauged.stats;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;

/**
 * Distributions of annual maxima, fitted by L-moments. The shape k has Hosking's sign: below zero, the tail is heavy.
 * Hosking and Wallis (1997), appendix.
 */
public enum Distribution {
    /** Generalised extreme value. */
    GEV,
    /** The GEV with k = 0, which ignores L-CA. */
    GUMBEL,
    /** Generalised logistic. */
    GLO,
    /** Generalised Pareto. */
    GPA;

    // Below this |k| the limit for k → 0 is closer than the formula's rounding error.
    private static final double ZERO_SHAPE = 1e-7;
    private static final double LN2 = Math.log(2);

    /** The value exceeded once in a return period above 1, for L-moments with |L-CA| below 1. */
    public double quantile(LMoments moments, double returnPeriod) {
        double exceeded = 1 / returnPeriod;
        double lca = moments.lca();
        double standardised =
                switch (this) {
                    case GEV -> gev(gevShape(lca), exceeded);
                    case GUMBEL -> gev(0, exceeded);
                    case GLO -> glo(-lca, exceeded);
                    case GPA -> gpa((1 - 3 * lca) / (1 + lca), exceeded);
                };
        return moments.mean() * (1 + moments.lcv() * standardised);
    }

    /** Solves L-CA = 2 (1 − 3^−k) / (1 − 2^−k) − 3. */
    private static double gevShape(double lca) {
        return new BrentSolver(1e-12).solve(200, k -> 2 * power(k, -Math.log(3)) / power(k, -LN2) - 3 - lca, -1, 60, 0);
    }

    // Each of these gives (quantile − λ₁) / λ₂.

    private static double gev(double k, double exceeded) {
        double logReduced = Math.log(-Math.log1p(-exceeded));
        if (Math.abs(k) < ZERO_SHAPE) {
            return (-logReduced - Gamma.GAMMA) / LN2;
        }
        return Math.expm1(k * logReduced - Gamma.logGamma(1 + k)) / Math.expm1(-k * LN2);
    }

    private static double glo(double k, double exceeded) {
        double logOdds = Math.log(exceeded / (1 - exceeded));
        if (Math.abs(k) < ZERO_SHAPE) {
            return -logOdds;
        }
        return (1 - Math.sin(k * Math.PI) / (k * Math.PI) * Math.exp(k * logOdds)) / k;
    }

    private static double gpa(double k, double exceeded) {
        return (2 + k) * ((1 + k) * power(k, Math.log(exceeded)) - 1);
    }

    /** (1 − e^(k·x)) / k, and its limit −x. */
    private static double power(double k, double x) {
        return k == 0 ? -x : -Math.expm1(k * x) / k;
    }
}

package org.ungauged.stats;

import java.util.List;
import java.util.Optional;

/**
 * Distributions of annual maxima, fitted by L-moments. The shape k has Hosking's sign: below zero, the tail is heavy.
 * Hosking and Wallis (1997), appendix.
 */
public enum Family {
    /** The GEV with k = 0, which ignores L-CA. */
    GUMBEL,
    /** Generalised extreme value. */
    GEV,
    /** Generalised logistic. */
    GLO,
    /** Generalised Pareto. */
    GPA,
    /** The 3-parameter lognormal as Hosking's generalised normal, for |L-CA| below 0.95. */
    LN3,
    /** Pearson III. */
    PE3,
    /** Log-Pearson III. It is fitted to the L-moments of ln x, and its parameters and τ₄ are those of ln x. */
    LP3,
    /** Four-parameter kappa, for an L-kurtosis below the GLO's, (1 + 5τ₃²)/6, and above the bound (5τ₃² − 1)/4. */
    KAPPA;

    /** Empty where no member of the family has these L-moments. Only KAPPA reads the L-kurtosis. */
    public Optional<Fitted> fit(LMoments moments) {
        return fit(moments.mean(), moments.l2(), moments.lca(), moments.lkur());
    }

    /** The same from λ₁, λ₂, τ₃ and τ₄, which allows a mean of zero. */
    public Optional<Fitted> fit(double mean, double l2, double lca, double lkur) {
        if (!(l2 > 0 && Double.isFinite(mean + l2) && (this == GUMBEL || Math.abs(lca) < 1))) {
            return Optional.empty();
        }
        return switch (this) {
            case GUMBEL -> Optional.of(Kappa.of(this, mean, l2, new KappaShape(0, 0)));
            case GEV -> Optional.of(Kappa.of(this, mean, l2, KappaShape.gev(lca)));
            case GLO -> Optional.of(Kappa.of(this, mean, l2, new KappaShape(-lca, -1)));
            case GPA -> Optional.of(Kappa.of(this, mean, l2, new KappaShape((1 - 3 * lca) / (1 + lca), 1)));
            case LN3 -> GeneralisedNormal.fit(mean, l2, lca);
            case PE3, LP3 -> PearsonIII.fit(mean, l2, lca, this == LP3);
            case KAPPA -> KappaShape.of(lca, lkur).flatMap(shape -> Kappa.fit(mean, l2, shape));
        };
    }

    /** The kappa with a mean of 0 and a λ₂ of 1 that has this L-CA and this second shape h, if there is one. */
    public static Optional<Fitted> standardKappa(double lca, double h) {
        return KappaShape.withLca(lca, h).ifItHas(lca).flatMap(shape -> Kappa.fit(0, 1, shape));
    }

    public List<String> parameterNames() {
        return switch (this) {
            case GUMBEL -> List.of("location", "scale");
            case GEV, GLO, GPA, LN3 -> List.of("location", "scale", "k");
            case PE3, LP3 -> List.of("mean", "sd", "skew");
            case KAPPA -> List.of("location", "scale", "k", "h");
        };
    }
}

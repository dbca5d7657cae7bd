package org.ungauged.stats;

/** The families that a growth curve of rainfall may have. Each fits any L-CA between −1 and 1. */
public enum Distribution {
    /** Generalised extreme value. */
    GEV(Family.GEV),
    /** The GEV with k = 0, which ignores L-CA. */
    GUMBEL(Family.GUMBEL),
    /** Generalised logistic. */
    GLO(Family.GLO),
    /** Generalised Pareto. */
    GPA(Family.GPA);

    private final Family family;

    Distribution(Family family) {
        this.family = family;
    }

    Family family() {
        return family;
    }

    /** The value exceeded once in a return period above 1; NaN unless |L-CA| is below 1. */
    public double quantile(LMoments moments, double returnPeriod) {
        double standardised = family.fit(0, 1, moments.lca(), Double.NaN)
                .map(fit -> fit.quantile(returnPeriod))
                .orElse(Double.NaN);
        return moments.mean() * (1 + moments.lcv() * standardised);
    }
}

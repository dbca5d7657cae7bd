package org.ungauged.stats;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What {@link HoskingWallis} finds for a group. Below 1, an H means acceptably homogeneous; from 2, heterogeneous.
 *
 * @param average the group's L-moment ratios
 * @param parent the family that was simulated: KAPPA, GLO where no kappa fits, GEV where L-kurtosis is unknown
 * @param v the observed dispersions V₁ to V₃
 * @param h H₁ to H₃; NaN for a single site, and H₃ where L-kurtosis is unknown
 * @param lkurMean the mean of the simulated groups' L-kurtosis
 * @param lkurSd its standard deviation
 * @param yearlyVariances the sampling variance of each ratio at a site, times the length of its record
 */
public record Heterogeneity(
        LMoments average,
        Family parent,
        double[] v,
        double[] h,
        double lkurMean,
        double lkurSd,
        double[] yearlyVariances) {
    /** The three-parameter families that Z compares. */
    public static final List<Family> CANDIDATES = List.of(Family.GLO, Family.GEV, Family.LN3, Family.PE3, Family.GPA);

    /** The largest |Z| of an acceptable fit. */
    public static final double Z_LIMIT = 1.64;

    /** The H from which a group is heterogeneous. */
    public static final double H_LIMIT = 2;

    /** Z = (τ₄ − t₄ + B₄) / σ₄, with B₄ the bias of t₄. NaN if the family does not fit or L-kurtosis is unknown. */
    public double z(Family family) {
        double bias = lkurMean - average.lkur();
        return family.fit(average)
                .map(fit -> (fit.tau4() - average.lkur() + bias) / lkurSd)
                .orElse(Double.NaN);
    }

    /** The candidate with the least |Z|. */
    public Optional<Family> best() {
        return CANDIDATES.stream()
                .map(family -> Map.entry(family, Math.abs(z(family))))
                .filter(entry -> !entry.getValue().isNaN())
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}

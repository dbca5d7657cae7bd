package org.ungauged.flood;

import java.util.List;
import org.ungauged.stats.Estimate;

/**
 * What fixes a site's frequency curve and its band. For LP3 the three statistics are λ₁, λ₂ and L-CA of ln x.
 *
 * @param index the mean annual flood
 * @param lkur the L-kurtosis, which only KAPPA reads
 * @param years the gauged years behind the sampled statistics: at least 1, 2 and 3 for the three in turn
 * @param perceptions the historical years behind them, taken in by {@link HistoricalMethod#CLIP}
 */
public record FloodSite(
        Statistic index, Statistic lcv, Statistic lca, double lkur, double years, List<Perception> perceptions) {
    /** A basin without a record. */
    static FloodSite regional(Statistic index, Estimate lcv, Estimate lca, double lkur) {
        Statistic spread = Statistic.regional(lcv.value(), lcv.sd());
        return new FloodSite(index, spread, Statistic.regional(lca.value(), lca.sd()), lkur, 0, List.of());
    }

    public boolean isSampled() {
        return index.isSampled() || lcv.isSampled() || lca.isSampled();
    }

    /** On or above the GLO's line there is no kappa, and the GLO is the nearest one. Hosking and Wallis (1997), 4.3.3. */
    public boolean isBeyondKappa() {
        return lkur >= (1 + 5 * lca.value() * lca.value()) / 6;
    }
}

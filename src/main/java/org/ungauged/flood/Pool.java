package org.ungauged.flood;

import java.util.List;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Heterogeneity;
import org.ungauged.stats.LMoments;

/**
 * The region of influence of one target.
 *
 * @param levels the groups behind L-CV, L-CA and L-kurtosis; in plain pooling, one group three times
 * @param ratios those three at the target, with the variance of their error
 */
public record Pool(List<Level> levels, List<Estimate> ratios) {
    /**
     * One group of gauges.
     *
     * @param members from the nearest on
     * @param examined the members, and the gauges that were skipped on the way to the last of them
     * @param complete whether it reached the size that was asked for
     */
    public record Level(int[] members, int[] examined, int stationYears, boolean complete, Heterogeneity test) {}

    /** The L-moments of the growth curve, whose mean is 1. */
    public LMoments growth() {
        return new LMoments(
                1, ratios.get(0).value(), ratios.get(1).value(), ratios.get(2).value());
    }

    /** A basin that has these ratios, and this index flood. */
    public FloodSite site(double index, double sd) {
        return FloodSite.regional(Statistic.regional(index, sd), ratios.get(0), ratios.get(1), growth().lkur());
    }

    /** H₁, H₂ or H₃, counted from 0, of the group that gives the ratio of that number. */
    public double h(int ratio) {
        return levels.get(ratio).test.h()[ratio];
    }

    /** The group with all the gauges that were used. */
    public Level widest() {
        return levels.get(levels.size() - 1);
    }
}

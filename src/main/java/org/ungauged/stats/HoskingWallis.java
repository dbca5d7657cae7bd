package org.ungauged.stats;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ungauged.run.Progress;

/**
 * Compares a group of sites with simulated homogeneous groups of the same record lengths. Hosking and Wallis (1997),
 * chapters 4 and 5. The draws are seeded by record length, so a result depends on the group alone. One instance keeps
 * its draws for further groups, and may serve several threads.
 */
public final class HoskingWallis {
    // A verdict this many standard errors clear of its limit would hardly ever change with more simulations.
    private static final double CLEAR = 5;
    private static final int FEWEST_FOR_A_VERDICT = 100;

    private final SortedDraws draws;

    /** The number of simulations is rounded up to a multiple of 50. */
    public HoskingWallis(int simulations) {
        draws = new SortedDraws(simulations);
    }

    private record Parent(Family family, Fitted fit) {
        static Parent of(LMoments average) {
            Family family = Double.isNaN(average.lkur()) ? Family.GEV : Family.KAPPA;
            return family.fit(average)
                    .map(fit -> new Parent(family, fit))
                    .orElseGet(
                            () -> new Parent(Family.GLO, Family.GLO.fit(average).orElseThrow()));
        }
    }

    SimulatedGroups start(PoolingGroup group, DoubleUnaryOperator exceededWith) {
        return new SimulatedGroups(draws, group.years(), SortedDraws.tabulate(exceededWith));
    }

    public Heterogeneity test(PoolingGroup group, Progress progress) {
        LMoments average = group.average();
        Parent parent = Parent.of(average);
        SimulatedGroups simulated = start(group, parent.fit::exceededWith).finish(progress);
        double[] v = group.dispersions(group.averages());
        double[] lkur = simulated.averages(2);
        double[] yearlyVariances = new double[PoolingGroup.RATIOS];
        Arrays.setAll(yearlyVariances, simulated::yearlyVariance);
        return new Heterogeneity(
                average,
                parent.family,
                v,
                simulated.h(v),
                Vectors.mean(lkur),
                Math.sqrt(Vectors.variance(lkur)),
                yearlyVariances);
    }

    /**
     * Whether none of H₁ to H₃ exceeds its limit, which may be infinite; an H that is unknown passes. This stops
     * simulating as soon as the answer is clear, which is mostly after 100 groups.
     */
    public boolean isWithin(PoolingGroup group, double[] limits) {
        SimulatedGroups simulated = start(group, Parent.of(group.average()).fit::exceededWith);
        double[] v = group.dispersions(group.averages());
        while (true) {
            simulated.addBatch();
            boolean last = simulated.count() == simulated.planned();
            if (last || simulated.count() >= FEWEST_FOR_A_VERDICT) {
                double margin = leastMargin(simulated.h(v), limits, simulated.count());
                if (last || Math.abs(margin) > CLEAR) {
                    return margin >= 0;
                }
            }
        }
    }

    /** How far the worst H is below its limit, in standard errors of an H that lies on that limit. */
    private static double leastMargin(double[] h, double[] limits, int count) {
        double least = Double.POSITIVE_INFINITY;
        for (int r = 0; r < h.length; r++) {
            if (Double.isFinite(h[r] + limits[r])) {
                least = Math.min(least, (limits[r] - h[r]) / Math.sqrt((1 + limits[r] * limits[r] / 2) / count));
            }
        }
        return least;
    }
}

package org.ungauged.flood;

import static org.ungauged.stats.PoolingGroup.RATIOS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.flood.Pool.Level;
import org.ungauged.regional.Each;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Heterogeneity;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.RandomEffects;
import org.ungauged.stats.Vectors;

/**
 * Pools, for each target, the gauges whose basins are most like its own. After Burn (1990) and Zrinji and Burn (1994,
 * 1996), as Persiano's thesis applies them in section 3.4.2. It may serve several threads.
 */
public final class RegionOfInfluence {
    /** For a target that is none of the gauges. */
    public static final int UNGAUGED = -1;

    /** One record may hold the years for a short return period, but says nothing of how basins differ. */
    public static final int FEWEST_MEMBERS = 3;

    // Wide beside the true scatter of L-CV, L-CA and L-kurtosis within any one region.
    private static final double[] PRIOR_SDS = {0.1, 0.15, 0.1};
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** Whether one group gives all the ratios, or three nested groups give one each. */
    public enum Method {
        PLAIN,
        HIERARCHICAL
    }

    /**
     * How groups are formed. The second and third group of the hierarchy aim at twice and three times the size.
     *
     * @param stationYears the size to reach, where {@code neighbours} is 0
     * @param neighbours above 0, that many nearest gauges are taken and none is skipped
     * @param limits the largest H₁, H₂ and H₃ that adding a gauge may lead to; plain pooling ignores the third
     */
    public record Rule(Method method, double stationYears, int neighbours, double[] limits) {
        /** Five station-years for each year of the return period (Jakob and others, 1999). */
        public static double stationYearsFor(double returnPeriod) {
            return 5 * returnPeriod;
        }

        /** Plain pooling with the published limits. */
        public static Rule standard(double returnPeriod) {
            return new Rule(Method.PLAIN, stationYearsFor(returnPeriod), 0, new double[] {2.5, 2, 2});
        }
    }

    private final PoolingGroup gauges;
    private final DescriptorSpace space;
    private final Rule rule;
    private final HoskingWallis tester;

    /** The gauges, two or more, come in the same order in their statistics and in their space. */
    public RegionOfInfluence(PoolingGroup gauges, DescriptorSpace space, Rule rule, HoskingWallis tester) {
        this.gauges = gauges;
        this.space = space;
        this.rule = rule;
        this.tester = tester;
    }

    public DescriptorSpace space() {
        return space;
    }

    /**
     * The pool of a basin with these descriptors.
     *
     * @param excluded a gauge that takes no part, or {@link #UNGAUGED}
     * @param alive is called at each test, so that a cancelled run stops
     */
    public Pool pool(double[] target, int excluded, Runnable alive) {
        var search = new Search(space.ranking(target, excluded), alive);
        List<Level> levels = new ArrayList<>();
        for (int ratio = 0; ratio < RATIOS; ratio++) {
            boolean shared = ratio > 0 && (rule.method == Method.PLAIN || Double.isNaN(gauges.ratio(ratio)[0]));
            levels.add(shared ? levels.get(ratio - 1) : search.grow(ratio + 1, limits(ratio, levels)));
        }
        return new Pool(
                levels,
                IntStream.range(0, RATIOS)
                        .mapToObj(ratio -> estimate(ratio, levels.get(ratio)))
                        .toList());
    }

    private double[] limits(int ratio, List<Level> inner) {
        if (rule.method == Method.PLAIN) {
            return new double[] {rule.limits[0], rule.limits[1], NO_LIMIT};
        }
        double[] limits = Vectors.filled(RATIOS, NO_LIMIT);
        // The inner group was not chosen by this H. Where it is over the limit already, it may not get worse.
        double inherited = ratio == 0 ? Double.NaN : inner.get(ratio - 1).test().h()[ratio];
        limits[ratio] = inherited > rule.limits[ratio] ? inherited : rule.limits[ratio];
        return limits;
    }

    /**
     * The members' average, and its error as an estimate for the target. Skipping makes the members more alike than
     * basins of their kind are, and the target may be like a skipped one, so the error comes from all examined gauges.
     */
    private Estimate estimate(int ratio, Level level) {
        double value = gauges.pick(level.members()).averages()[ratio];
        if (Double.isNaN(value)) {
            return Estimate.NONE;
        }
        PoolingGroup examined = gauges.pick(level.examined());
        double yearly = level.test().yearlyVariances()[ratio];
        double[] sampling = Each.number(examined.years(), n -> yearly / n);
        RandomEffects scatter = RandomEffects.fit(examined.ratio(ratio), sampling, PRIOR_SDS[ratio]);
        return Estimate.normal(value, scatter.squaredError(value));
    }

    /** What a pool that was formed without a gauge predicts for its observed ratio, its sampling error included. */
    public Estimate predictObserved(Pool pool, int ratio, int gauge) {
        Estimate pooled = pool.ratios().get(ratio);
        double sampling = pool.levels().get(ratio).test().yearlyVariances()[ratio] / gauges.years()[gauge];
        return Estimate.normal(pooled.value(), pooled.variance() + sampling);
    }

    /** A group that grows along one target's ranking. */
    private final class Search {
        private final int[] ranking;
        private final boolean[] taken;
        private final Runnable alive;
        private int count;
        private int years;

        Search(int[] ranking, Runnable alive) {
            this.ranking = ranking;
            this.alive = alive;
            taken = new boolean[ranking.length];
        }

        Level grow(int multiple, double[] limits) {
            for (int rank = 0; rank < ranking.length && !isFull(multiple); rank++) {
                if (!taken[rank]) {
                    offer(rank, limits);
                }
            }
            int last = ranking.length - 1;
            while (!taken[last]) {
                last--;
            }
            // A search that ran out of gauges has examined them all.
            int[] examined = isFull(multiple) ? Arrays.copyOf(ranking, last + 1) : ranking;
            int[] members = members();
            Heterogeneity test = tester.test(gauges.pick(members), new Progress((task, done) -> alive.run()));
            return new Level(members, examined, years, isFull(multiple), test);
        }

        private void offer(int rank, double[] limits) {
            taken[rank] = true;
            if (rule.neighbours == 0 && count > 0) {
                alive.run();
                taken[rank] = tester.isWithin(gauges.pick(members()), limits);
            }
            if (taken[rank]) {
                count++;
                years += gauges.years()[ranking[rank]];
            }
        }

        private boolean isFull(int multiple) {
            return rule.neighbours > 0
                    ? count >= multiple * rule.neighbours
                    : years >= multiple * rule.stationYears && count >= FEWEST_MEMBERS;
        }

        private int[] members() {
            return IntStream.range(0, ranking.length)
                    .filter(rank -> taken[rank])
                    .map(rank -> ranking[rank])
                    .toArray();
        }
    }
}

package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ungauged.flood.RegionOfInfluence.UNGAUGED;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.flood.RegionOfInfluence.Method;
import org.ungauged.flood.RegionOfInfluence.Rule;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;

class PoolTest {
    private static final HoskingWallis TESTER = new HoskingWallis(200);
    private static final double[] ORIGIN = {0};

    /** Gauges of 50 years at 0, 1, 2 and so on, with these L-CVs and equal other ratios. */
    private static RegionOfInfluence line(Rule rule, double... lcv) {
        int size = lcv.length;
        int[] years = IntStream.range(0, size).map(i -> 50).toArray();
        var group = new PoolingGroup(years, lcv, Vectors.filled(size, 0.2), Vectors.filled(size, 0.16));
        double[][] x = IntStream.range(0, size).mapToObj(i -> new double[] {i}).toArray(double[][]::new);
        return new RegionOfInfluence(group, new DescriptorSpace(x, new double[] {1}), rule, TESTER);
    }

    private static Pool pool(RegionOfInfluence method, double[] target, int excluded) {
        return method.pool(target, excluded, () -> {});
    }

    @Test
    void gaugesAreAddedToFiveTimesThePeriodAndAnOddOneIsSkipped() {
        RegionOfInfluence method = line(Rule.standard(40), 0.2, 0.21, 0.5, 0.19, 0.22, 0.2, 0.2);
        Pool pool = pool(method, ORIGIN, UNGAUGED);
        assertThat(pool.widest().members()).containsExactly(0, 1, 3, 4);
        assertThat(pool.widest().examined()).containsExactly(0, 1, 2, 3, 4);
        assertThat(pool.widest().complete()).isTrue();
        assertThat(pool.growth().lcv()).isCloseTo(0.205, within(1e-12));
        assertThat(pool(method, ORIGIN, 0).widest().members()).containsExactly(1, 3, 4, 5);
    }

    @Test
    void aSkippedGaugeStillWidensTheError() {
        Pool skipping = pool(line(Rule.standard(40), 0.2, 0.21, 0.5, 0.19, 0.22), ORIGIN, UNGAUGED);
        Pool calm = pool(line(Rule.standard(40), 0.2, 0.21, 0.19, 0.22, 0.5), ORIGIN, UNGAUGED);
        assertThat(skipping.ratios().get(0).sd())
                .isGreaterThan(3 * calm.ratios().get(0).sd());
    }

    @Test
    void aPoolThatRunsOutOfGaugesSaysSo() {
        Pool pool = pool(line(Rule.standard(100), 0.05, 0.5, 0.5, 0.5), ORIGIN, UNGAUGED);
        assertThat(pool.widest().members()).containsExactly(0);
        assertThat(pool.widest().complete()).isFalse();
        assertThat(pool.ratios().get(0).sd()).isGreaterThan(0.2);
    }

    @Test
    void theHierarchyNestsAndTakesBackAGaugeThatDiffersOnlyInLcv() {
        var rule = new Rule(Method.HIERARCHICAL, 150, 0, new double[] {2.5, 2, 2});
        Pool pool = pool(line(rule, 0.2, 0.4, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2), ORIGIN, UNGAUGED);
        assertThat(pool.levels().get(0).members()).containsExactly(0, 2, 3);
        assertThat(pool.levels().get(1).members()).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(pool.levels().get(2).members()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(pool.growth().lcv()).isCloseTo(0.2, within(1e-12));
    }

    @Test
    void weightsAndStandardDeviationsSetTheDistance() {
        var space = new DescriptorSpace(new double[][] {{0, 10}, {1, 30}, {2, 20}}, new double[] {4, 1});
        assertThat(space.distance(new double[] {1.5, 50}, 0)).isCloseTo(5, within(1e-12));
        assertThat(space.extrapolates(new double[] {1.5, 50})).isTrue();
        assertThat(space.extrapolates(new double[] {2, 10})).isFalse();
    }

    /** Regions where L-CV and the specific flood follow a descriptor, with some scatter; each gauge is left out. */
    @ParameterizedTest
    @ValueSource(doubles = {0.015, 0.04})
    void intervalsCoverTheTrueValuesOfALeftOutBasin(double scatter) {
        var random = new Random(3);
        int size = 60;
        int regions = 6;
        double[] trueLcv = new double[size * regions];
        double[] trueFlood = new double[size * regions];
        var lcvs = new Estimate[size * regions];
        var floods = new Estimate[size * regions];
        for (int first = 0; first < trueLcv.length; first += size) {
            double[] areas =
                    random.doubles(size).map(u -> Math.pow(10, 1 + 2 * u)).toArray();
            double[][] x = new double[size][];
            List<double[]> records = new ArrayList<>();
            for (int i = 0; i < size; i++) {
                x[i] = new double[] {random.nextDouble()};
                trueLcv[first + i] = 0.2 + 0.1 * x[i][0] + scatter * random.nextGaussian();
                trueFlood[first + i] =
                        Math.pow(areas[i], 0.8) * Math.exp(x[i][0] + 10 * scatter * random.nextGaussian());
                Fitted parent = Family.GEV
                        .fit(new LMoments(trueFlood[first + i], trueLcv[first + i], 0.2))
                        .orElseThrow();
                records.add(random.doubles(15 + random.nextInt(40))
                        .map(parent::exceededWith)
                        .toArray());
            }
            double[] means = records.stream().mapToDouble(Vectors::mean).toArray();
            double[] sds = records.stream()
                    .mapToDouble(r -> Math.sqrt(Vectors.variance(r) / r.length))
                    .toArray();
            PoolingGroup all = PoolingGroup.of(records);
            for (int i = 0; i < size; i++) {
                int[] others = Vectors.allBut(size, i);
                var space = new DescriptorSpace(Vectors.pick(x, others), new double[] {1});
                Pool pool = pool(
                        new RegionOfInfluence(all.pick(others), space, Rule.standard(100), TESTER), x[i], UNGAUGED);
                lcvs[first + i] = pool.ratios().get(0);
                floods[first + i] = new PooledIndexFlood(
                                Vectors.pick(areas, others), Vectors.pick(means, others), Vectors.pick(sds, others))
                        .estimate(pool, areas[i]);
            }
        }
        assertThat(Scores.of(trueLcv, lcvs, 0.9).coverage()).isBetween(0.85, 0.97);
        assertThat(Scores.of(trueFlood, floods, 0.9).coverage()).isBetween(0.85, 0.97);
        assertThat(Scores.of(trueFlood, floods, 0.9).rmseLn()).isLessThan(10 * scatter + 0.1);
    }
}

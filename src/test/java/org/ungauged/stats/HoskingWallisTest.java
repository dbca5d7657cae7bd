package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.run.Progress;

class HoskingWallisTest {
    private static final int[] YEARS = {12, 20, 20, 20, 27, 35, 41, 60};
    private static final Fitted PARENT = gev(0.25, 0.2);

    private final Random random = new Random(1);

    private static Fitted gev(double lcv, double lca) {
        return Family.GEV.fit(new LMoments(1, lcv, lca)).orElseThrow();
    }

    private List<double[]> records(Fitted parent) {
        return Arrays.stream(YEARS)
                .mapToObj(n -> random.doubles(n).map(parent::exceededWith).toArray())
                .toList();
    }

    /** The plain way: exact quantiles of unsorted draws, and the general estimator of L-moments. */
    @ParameterizedTest
    @CsvSource({"0.1, -0.1", "0.25, 0.2", "0.45, 0.6"})
    void theTabulatedSimulationAgreesWithAPlainOne(double lcv, double lca) {
        int count = 4000;
        Fitted parent = gev(lcv, lca);
        List<PoolingGroup> plain = Stream.generate(() -> PoolingGroup.of(records(parent)))
                .limit(count)
                .toList();
        SimulatedGroups fast = new HoskingWallis(count)
                .start(plain.get(0), parent::exceededWith)
                .finish(Progress.NONE);
        for (int ratio = 0; ratio < PoolingGroup.RATIOS; ratio++) {
            int r = ratio;
            double[] averages = plain.stream().mapToDouble(g -> g.averages()[r]).toArray();
            double[] h = plain.stream()
                    .limit(2000)
                    .mapToDouble(g -> fast.h(g.dispersions(g.averages()))[r])
                    .toArray();
            // Four standard errors of the difference between two simulations.
            assertThat(Vectors.mean(fast.averages(r)))
                    .isCloseTo(Vectors.mean(averages), within(4 * Math.sqrt(2 * Vectors.variance(averages) / count)));
            assertThat(Vectors.mean(h)).isCloseTo(0, within(0.11));
            assertThat(Math.sqrt(Vectors.variance(h))).isCloseTo(1, within(0.1));
            assertThat(fast.yearlyVariance(r) / Arrays.stream(YEARS).sum())
                    .isCloseTo(Vectors.variance(averages), withinPercentage(15));
        }
    }

    @Test
    void aResultDoesNotDependOnEarlierTestsOrOnTheOrderOfSites() {
        PoolingGroup group = PoolingGroup.of(records(PARENT));
        var used = new HoskingWallis(500);
        used.test(group.pick(new int[] {1, 2, 7}), Progress.NONE);
        assertThat(used.test(group.pick(new int[] {7, 6, 5, 4, 3, 2, 1, 0}), Progress.NONE)
                        .h())
                .containsExactly(
                        new HoskingWallis(500).test(group, Progress.NONE).h(), within(1e-6));
    }

    @Test
    void anEarlyVerdictIsThatOfTheFullTest() {
        var tester = new HoskingWallis(500);
        int passed = 0;
        for (int trial = 0; trial < 300; trial++) {
            PoolingGroup group = PoolingGroup.of(records(PARENT));
            double[] h = tester.test(group, Progress.NONE).h();
            boolean within = tester.isWithin(group, new double[] {0.5, 1, Double.POSITIVE_INFINITY});
            assertThat(within).isEqualTo(h[0] <= 0.5 && h[1] <= 1);
            passed += within ? 1 : 0;
        }
        assertThat(passed).isBetween(100, 280);
    }

    @ParameterizedTest
    @CsvSource({
        "0.2, 0.2, 0.5, GLO",
        "0.2, 0.2, -0.5, GLO",
        "0.99, 0.99, 0.98, ",
        "1e-9, -0.99, 0.98, ",
        "0.9, 0, -0.2, "
    })
    void extremeRatiosStillGiveNumbers(double lcv, double lca, double lkur, Family parent) {
        var group = new PoolingGroup(
                new int[] {4, 4, 5},
                new double[] {lcv, lcv, 0.9 * lcv},
                Vectors.filled(3, lca),
                Vectors.filled(3, lkur));
        Heterogeneity test = new HoskingWallis(500).test(group, Progress.NONE);
        assertThat(Arrays.stream(test.h())).allMatch(Double::isFinite);
        assertThat(Arrays.stream(test.yearlyVariances())).allMatch(variance -> variance > 0);
        assertThat(parent == null || test.parent() == parent).isTrue();
    }

    /** Twelve sites of 30 years whose normal scores have this correlation. */
    private CurveCheck check(Fitted truth, double correlation, HoskingWallis tester) {
        double[] common =
                IntStream.range(0, 30).mapToDouble(i -> random.nextGaussian()).toArray();
        List<double[]> records = Stream.generate(() -> Arrays.stream(common)
                        .map(z -> Math.sqrt(correlation) * z + Math.sqrt(1 - correlation) * random.nextGaussian())
                        .map(z -> truth.exceededWith(Special.normalExceedance(z)))
                        .toArray())
                .limit(12)
                .toList();
        List<int[]> years =
                records.stream().map(record -> IntStream.range(0, 30).toArray()).toList();
        return CurveCheck.of(records, years, PARENT::exceededWith, new double[] {20}, tester, Progress.NONE);
    }

    @ParameterizedTest
    @CsvSource({"0, 0.01, 0.08", "0.6, 0.01, 0.12"})
    void theTrueCurveIsSeldomRejectedEvenWhereSitesFloodTogether(double correlation, double least, double most) {
        var tester = new HoskingWallis(500);
        List<CurveCheck> checks = Stream.generate(() -> check(PARENT, correlation, tester))
                .limit(300)
                .toList();
        double rejected =
                checks.stream().filter(check -> check.pValue() <= 0.05).count() / 300.0;
        assertThat(rejected).isBetween(least, most);
        assertThat(checks.stream()
                        .mapToDouble(check -> check.observed()[0])
                        .average()
                        .orElseThrow())
                .isCloseTo(checks.get(0).expected()[0], withinPercentage(8));
    }

    @Test
    void aCurveThatIsTooFlatIsRejected() {
        CurveCheck check = check(gev(0.35, 0.3), 0, new HoskingWallis(500));
        assertThat(check.pValue()).isLessThan(0.01);
        assertThat(check.zLcv()).isGreaterThan(3);
        assertThat((double) check.observed()[0]).isGreaterThan(check.expected()[0]);
    }
}

package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ungauged.flood.FloodRecord.Period;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

class FloodRecordTest {
    // Five gauged years in ten, with one gauged and one historical flood above 45.
    private static final FloodRecord SMALL = new FloodRecord(
            new AnnualPeaks(new int[] {6, 7, 8, 9, 10}, new double[] {20, 10, 50, 40, 30}),
            new AnnualPeaks(new int[] {2, 3}, new double[] {80, 44}),
            List.of(new Period(1, 10, 45)));

    @Test
    void wangFollowsItsFormulas() {
        // L is 10, 20, 30, 40, 0 and H is eight zeros, 50, 80.
        double b0 = 100.0 / 5 + 130.0 / 10;
        double b1 = (20 + 2 * 30 + 3 * 40) / 4.0 / 5 + (8 * 50 + 9 * 80) / 9.0 / 10;
        double b2 = (2 * 30 + 6 * 40) / 12.0 / 5 + (56 * 50 + 72 * 80) / 72.0 / 10;
        LMoments found = SMALL.moments(HistoricalMethod.WANG);
        assertThat(new double[] {found.mean(), found.l2(), found.lca()})
                .containsExactly(new double[] {b0, 2 * b1 - b0, (6 * b2 - 6 * b1 + b0) / (2 * b1 - b0)}, within(1e-12));
        double variance = 250.0 / 5 + (8900 - 1690) / 9.0 / 10 - 2 * 20 * 13 / 10.0;
        assertThat(SMALL.meanSd(HistoricalMethod.WANG)).isCloseTo(Math.sqrt(variance), within(1e-12));
    }

    @Test
    void clippingAddsTheLMomentsOfTheTwoParts() {
        LMoments low = LMoments.of(new double[] {10, 20, 30, 40, 45});
        LMoments high = LMoments.of(new double[] {0, 0, 0, 0, 0, 0, 0, 0, 5, 35});
        LMoments found = SMALL.moments(HistoricalMethod.CLIP);
        assertThat(found.mean()).isCloseTo(low.mean() + high.mean(), within(1e-12));
        assertThat(found.l2()).isCloseTo(low.l2() + high.l2(), within(1e-12));
        assertThat(found.l2() * found.lkur()).isCloseTo(low.l2() * low.lkur() + high.l2() * high.lkur(), within(1e-10));
    }

    /** Ganora (2010), equation 2.30, with m = 10, k = 2, s = 5 and e = 1. */
    @Test
    void positionsFollowHirsch() {
        double[] positions = SMALL.positions();
        assertThat(Arrays.copyOf(positions, 6))
                .containsExactly(new double[] {0.7, 0.9, 0.15, 0.3, 0.5, 0.05}, within(1e-12));
        assertThat(positions[6]).isNaN();
    }

    /** The tolerances are about four standard errors of the 4,000 records. */
    @ParameterizedTest
    @EnumSource
    void severalThresholdsLeaveNoBiasAndAnHonestError(HistoricalMethod method) {
        Fitted parent = Family.GEV.fit(new LMoments(100, 0.3, 0.2)).orElseThrow();
        List<Period> periods = List.of(
                new Period(1, 100, parent.quantile(50)),
                new Period(101, 130, parent.quantile(5)),
                new Period(131, 180, parent.quantile(20)));
        var random = new Random(5);
        int count = 4000;
        double[] means = new double[count];
        double[] sums = new double[4];
        for (int i = 0; i < count; i++) {
            var gauged = new TreeMap<Integer, Double>();
            var earlier = new TreeMap<Integer, Double>();
            IntStream.rangeClosed(1, 200)
                    .forEach(year ->
                            (year > 180 ? gauged : earlier).put(year, parent.exceededWith(random.nextDouble())));
            var known = new FloodRecord(AnnualPeaks.of(gauged), AnnualPeaks.of(earlier), periods);
            LMoments found = known.moments(method);
            means[i] = found.mean();
            double[] terms = {found.mean(), found.l2(), found.l2() * found.lca(), Math.pow(known.meanSd(method), 2)};
            Vectors.addScaled(sums, 1.0 / count, terms);
        }
        assertThat(Arrays.copyOf(sums, 3)).containsExactly(new double[] {100, 30, 6}, within(0.6));
        assertThat(sums[3]).isCloseTo(Vectors.variance(means), withinPercentage(9));
    }

    @Test
    void historicalFloodsNarrowTheErrorOfTheHundredYearFlood() {
        for (double[] ratios : new double[][] {{0.4, 0.35}, {0.15, 0.1}}) {
            var experiment = new BandExperiment(Family.GEV, ratios[0], ratios[1], 30, 100, 20);
            assertThat(experiment.error(HistoricalMethod.CLIP, 100, 1000))
                    .isLessThan(0.85 * experiment.gaugedOnly().error(HistoricalMethod.CLIP, 100, 1000));
        }
    }
}

package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.junit.jupiter.api.Test;

class PairedGapTest {
    private static double[] squares(double[] errors) {
        return Arrays.stream(errors).map(error -> error * error).toArray();
    }

    @Test
    void itIsTheDifferenceOfTheRmsesWithThePairedTTestOfCommonsMath() {
        double[] a = {0.5, -0.9, 0.2, 1.1, -0.4, 0.7};
        double[] b = {0.3, -0.5, 0.4, 0.6, 0.1, 0.6};
        PairedGap gap = PairedGap.of(a, b);
        assertThat(gap.gap())
                .isCloseTo(
                        Math.sqrt(StatUtils.mean(squares(a))) - Math.sqrt(StatUtils.mean(squares(b))), within(1e-12));
        assertThat(gap.p()).isCloseTo(new TTest().pairedTTest(squares(a), squares(b)), within(1e-10));
        assertThat(PairedGap.of(a, a)).isEqualTo(new PairedGap(0, 0, 1));
    }

    @Test
    void betweenEqualMethodsTheGapScattersByItsStandardErrorAndRarelyCounts() {
        var random = new Random(1);
        var gaps = new PairedGap[4000];
        Arrays.setAll(gaps, trial -> {
            double[] shared = new double[60];
            Arrays.setAll(shared, i -> random.nextGaussian());
            return PairedGap.of(
                    Arrays.stream(shared)
                            .map(error -> error + 0.5 * random.nextGaussian())
                            .toArray(),
                    Arrays.stream(shared)
                            .map(error -> error + 0.5 * random.nextGaussian())
                            .toArray());
        });
        assertThat(Arrays.stream(gaps)
                        .mapToDouble(PairedGap::standardError)
                        .average()
                        .orElseThrow())
                .isCloseTo(
                        Math.sqrt(StatUtils.variance(
                                Arrays.stream(gaps).mapToDouble(PairedGap::gap).toArray())),
                        withinPercentage(5));
        assertThat(Arrays.stream(gaps).filter(PairedGap::isBeyondChance).count() / 4000.0)
                .isBetween(0.035, 0.065);
    }
}

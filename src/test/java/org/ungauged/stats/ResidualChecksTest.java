package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResidualChecksTest {
    private static double[] steps(int count) {
        return IntStream.range(0, count).asDoubleStream().toArray();
    }

    /** From SciPy: stats.anderson, and chi2.sf of n r² between the squares and the fitted values. */
    @Test
    void theStatisticsAreThoseOfSciPy() {
        double[] residuals = {-1.2, 0.3, 0.1, -0.4, 0.8, -0.6, 2.9, -0.2, -1.9, 0.5, 4.1, -0.1};
        ResidualChecks checks = ResidualChecks.of(residuals, steps(12));
        assertThat(checks.andersonDarling()).isCloseTo(0.671744278737, within(1e-9));
        assertThat(checks.equalVarianceP()).isCloseTo(0.169731896254, within(1e-9));
    }

    @Test
    void soundResidualsFailAsOftenAsTheLevelSays() {
        var random = new Random(2);
        List<ResidualChecks> checks = Stream.generate(() -> ResidualChecks.of(
                        DoubleStream.generate(random::nextGaussian).limit(50).toArray(), steps(50)))
                .limit(2000)
                .toList();
        for (double level : new double[] {0.05, 0.3, 0.6, 0.9}) {
            // Four standard errors of a share of 2000.
            double tolerance = 4 * Math.sqrt(level * (1 - level) / 2000);
            assertThat(checks.stream()
                                    .filter(check -> check.normalityP() < level)
                                    .count()
                            / 2000.0)
                    .isCloseTo(level, within(tolerance));
            assertThat(checks.stream()
                                    .filter(check -> check.equalVarianceP() < level)
                                    .count()
                            / 2000.0)
                    .isCloseTo(level, within(tolerance));
        }
    }
}

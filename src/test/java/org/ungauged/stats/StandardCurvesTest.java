package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StandardCurvesTest {
    /** Against the fit itself, which other tests compare with R. */
    @ParameterizedTest
    @EnumSource(Distribution.class)
    void theTableGivesTheQuantilesOfAFit(Distribution distribution) {
        new Random(1).doubles(300, -0.9, 0.9).forEach(lca -> {
            for (double period : new double[] {1.01, 2, 100, 100_000}) {
                double exact = distribution.quantile(new LMoments(1, 1, lca), period) - 1;
                assertThat(StandardCurves.of(distribution).withLca(lca).quantile(period))
                        .isCloseTo(exact, within(1e-7 * Math.max(1, Math.abs(exact))));
            }
        });
    }
}

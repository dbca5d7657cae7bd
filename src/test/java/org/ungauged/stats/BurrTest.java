package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BurrTest {
    @Test
    void momentsMatchAnIndependentCalculationToItsSixDecimals() {
        LMoments moments = new Burr(1.3, 0.4, 1.7).moments();
        assertThat(new double[] {moments.mean(), moments.lcv(), moments.lca()})
                .containsExactly(new double[] {1.444718, 0.409308, 0.308534}, within(5e-7));
    }

    @Property(tries = 200, seed = "7")
    void parametersGoToMomentsAndBack(
            @ForAll @DoubleRange(min = 0.01, max = 100) double a,
            @ForAll @DoubleRange(min = 0.01, max = 0.95) double share,
            @ForAll @DoubleRange(min = 0.4, max = 12) double c) {
        Burr found = Burr.fit(new Burr(a, share * c, c).moments()).orElseThrow();
        assertThat(found.a()).isCloseTo(a, withinPercentage(1e-4));
        assertThat(found.b()).isCloseTo(share * c, withinPercentage(1e-4));
        assertThat(found.c()).isCloseTo(c, withinPercentage(1e-4));
    }

    /** The definition of L-moments, by the midpoint rule in u = −ln p, inside the family and at both limits. */
    @ParameterizedTest
    @CsvSource({"1.3, 0.4, 1.7", "2, 3, 9", "0.7, 0, 0.8", "0.5, Infinity, -3"})
    void quantilesIntegrateToTheMoments(double a, double b, double c) {
        var burr = new Burr(a, b, c);
        double step = 5e-4;
        double[] sums = new double[3];
        for (int i = 0; i < 80_000; i++) {
            double p = Math.exp(-(i + 0.5) * step);
            double mass = burr.exceededWith(p) * p * step;
            sums[0] += mass;
            sums[1] += mass * (1 - 2 * p);
            sums[2] += mass * (6 * p * p - 6 * p + 1);
        }
        LMoments moments = burr.moments();
        assertThat(new double[] {moments.mean(), moments.lcv(), moments.lca()})
                .containsExactly(new double[] {sums[0], sums[1] / sums[0], sums[2] / sums[1]}, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.3, 0.6, 0.9})
    void beyondItsRangeOfSkewItIsAWeibullOrAPareto(double lcv) {
        double least = (3 * lcv - 2 + 2 * Math.pow(3, Math.log(1 - lcv) / Math.log(2))) / lcv;
        double most = (1 + 3 * lcv) / (3 + lcv);
        double shape = -Math.log(2) / Math.log(1 - lcv);
        assertThat(fit(lcv, least - 1e-3).exceededWith(0.2))
                .isCloseTo(2 / Gamma.gamma(1 + 1 / shape) * Math.pow(-Math.log(0.2), 1 / shape), within(1e-10));
        double c = -(1 + lcv) / (2 * lcv);
        assertThat(fit(lcv, most + 1e-3).exceededWith(0.2))
                .isCloseTo(2 * (1 + c) / c * Math.pow(0.2, 1 / c), within(1e-10));
        for (double inside : new double[] {least + 1e-3, most - 1e-3}) {
            assertThat(fit(lcv, inside).moments().lca()).isCloseTo(inside, within(1e-8));
        }
    }

    @Property(tries = 200, seed = "7")
    void anyRatiosGiveFallingQuantilesWithTheirLcv(
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double lcv,
            @ForAll @DoubleRange(min = -0.99, max = 0.99) double lca) {
        Burr burr = fit(lcv, lca);
        assertThat(burr.moments().lcv()).isCloseTo(lcv, within(1e-7));
        assertThat(burr.exceededWith(1e-5)).isFinite().isGreaterThan(burr.exceededWith(0.5));
        assertThat(burr.exceededWith(0.99999)).isBetween(0.0, burr.exceededWith(0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, Double.NaN})
    void anImpossibleLcvHasNoFit(double lcv) {
        assertThat(Burr.fit(new LMoments(2, lcv, 0.3))).isEmpty();
    }

    private static Burr fit(double lcv, double lca) {
        return Burr.fit(new LMoments(2, lcv, lca)).orElseThrow();
    }
}

package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HydrographTest {
    private static final double[] HOURS =
            IntStream.rangeClosed(1, 72).asDoubleStream().toArray();
    private static final int SLICES = 4000;

    /** By the midpoint rule, over every window that holds the peak. */
    private static double largestMean(Hydrograph wave, double hours) {
        double[] sums = new double[2 * SLICES + 1];
        for (int i = 0; i < 2 * SLICES; i++) {
            sums[i + 1] = sums[i] + wave.at((i - SLICES + 0.5) * hours / SLICES);
        }
        return IntStream.rangeClosed(0, SLICES)
                .mapToDouble(first -> (sums[first + SLICES] - sums[first]) / SLICES)
                .max()
                .orElseThrow();
    }

    @Property(tries = 300, seed = "7")
    void theLargestMeanOfADurationIsItsRatioUntilTheWaveEnds(
            @ForAll @DoubleRange(min = 0.01, max = 0.5) double b,
            @ForAll @DoubleRange(min = 0.05, max = 4) double c,
            @ForAll @DoubleRange(min = 0, max = 1) double r,
            @ForAll @DoubleRange(min = 0.25, max = 72) double hours) {
        var curve = new ReductionCurve(b, c);
        double lasting = c > 1 ? Math.min(hours, 1 / (b * (c - 1))) : hours;
        double volume = lasting * Math.pow(1 + b * lasting, -c);
        // The slices resolve the steepest limb, with r = 0.01, to about 0.1 %.
        assertThat(largestMean(new Hydrograph(curve, r), hours)).isCloseTo(volume / hours, withinPercentage(0.2));
        assertThat(curve.volume(hours)).isCloseTo(volume, withinPercentage(1e-9));
    }

    @Property(tries = 100, seed = "8")
    void itRisesToItsPeakAndFallsWithoutGoingBelowZero(
            @ForAll @DoubleRange(min = 0.01, max = 2) double b,
            @ForAll @DoubleRange(min = 0.05, max = 20) double c,
            @ForAll @DoubleRange(min = 0, max = 1) double r) {
        var wave = new Hydrograph(new ReductionCurve(b, c), r);
        double[] times = wave.times(wave.usualSpan(), wave.usualStep());
        assertThat(times).isSorted().contains(0);
        assertThat(Arrays.stream(times).filter(t -> t <= 0).map(wave::at).toArray())
                .isSorted()
                .endsWith(1);
        assertThat(Arrays.stream(times)
                        .filter(t -> t >= 0)
                        .map(t -> -wave.at(t))
                        .toArray())
                .isSorted();
        assertThat(Arrays.stream(times).map(wave::at).min().orElseThrow()).isNotNegative();
    }

    @Test
    void theLimitOfSlowRiversIsTheExponential() {
        double k = 0.003271;
        var wave = new Hydrograph(new ReductionCurve(ReductionCurve.LIMIT_B, k / ReductionCurve.LIMIT_B), 0.6);
        for (double u : new double[] {1, 24, 200, 305}) {
            assertThat(wave.curve().ratio(u)).isCloseTo(Math.exp(-k * u), within(1e-6));
            assertThat(wave.at(0.6 * u)).isCloseTo((1 - k * u) * Math.exp(-k * u), within(2e-6));
        }
        assertThat(wave.at(0.6 * 306)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.05627, 0.5583", "2, 0.2", "0.002, 6", "0.3, 1", "20, 0.05"})
    void theFitRecoversAnExactCurve(double b, double c) {
        ReductionCurve fitted = ReductionCurve.fit(
                HOURS, Arrays.stream(HOURS).map(d -> Math.pow(1 + b * d, -c)).toArray());
        assertThat(fitted.b()).isCloseTo(b, withinPercentage(0.01));
        assertThat(fitted.c()).isCloseTo(c, withinPercentage(0.01));
    }

    @Test
    void anExponentialIsFittedByTheLimit() {
        ReductionCurve fitted = ReductionCurve.fit(
                HOURS, Arrays.stream(HOURS).map(d -> Math.exp(-0.02 * d)).toArray());
        assertThat(fitted.isExponential()).isTrue();
        assertThat(fitted.b() * fitted.c()).isCloseTo(0.02, withinPercentage(1e-3));
    }
}

package org.ungauged.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveDistanceTest {
    private static double[] peak(int month, double height) {
        double[] regime = new double[12];
        regime[month - 1] = height;
        return regime;
    }

    /** Apart, the peaks differ by 3 + 5, and once they meet by 2. So the distance is 8 + 2 + 6, or 2 in one month. */
    @ParameterizedTest
    @CsvSource({"4, 7, 16", "12, 1, 16", "1, 7, 16", "5, 5, 2"})
    void peaksInOtherMonthsAddTheirHeightsAndTheirShift(int first, int second, double expected) {
        assertThat(CurveDistance.PEAKS.between(peak(first, 3), peak(second, 5))).isEqualTo(expected);
    }

    /** The short way, over the new year, the sums are 11, 11 and 1. The long way would also pass 9, at the minor peak. */
    @Test
    void regimesShiftTheShortWayRound() {
        double[] december = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 5};
        double[] february = {0, 5, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0};
        assertThat(CurveDistance.PEAKS.between(december, february)).isEqualTo(11 + 0 + 10);
    }

    @Test
    void aMonthWithFourFifthsOfTheMaximumIsAPeak() {
        double[] twin = peak(4, 5);
        twin[9] = 4;
        assertThat(CurveDistance.PEAKS.between(twin, peak(10, 3))).isEqualTo(5 + 1);
        twin[9] = 3.5;
        // The sums run 5.5, five times 11.5, and 5.5.
        assertThat(CurveDistance.PEAKS.between(twin, peak(10, 3))).isEqualTo(5.5 + 2 + 12);
    }

    @Property(tries = 200, seed = "2")
    void theDistanceOfRegimesIsSymmetricAndNoLessThanThePlainOne(@ForAll long seed) {
        var random = new Random(seed);
        double[] a = random.doubles(12).map(x -> Math.pow(x, 6)).toArray();
        double[] b = random.doubles(12).map(x -> Math.pow(x, 6)).toArray();
        assertThat(CurveDistance.PEAKS.between(a, a)).isZero();
        assertThat(CurveDistance.PEAKS.between(a, b))
                .isCloseTo(CurveDistance.PEAKS.between(b, a), within(1e-12))
                .isGreaterThanOrEqualTo(CurveDistance.LINEAR.between(a, b));
    }

    @Test
    void aDryRiverHasAFloorInLogarithms() {
        CurveDistance log = CurveDistance.LOG;
        assertThat(log.between(log.transform(new double[] {0.99, 0}), log.transform(new double[] {0.99, 0.09})))
                .isCloseTo(Math.log(10), within(1e-12));
    }
}

package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.flood.FloodYears.Year;
import org.ungauged.run.Progress;

/** Simulated records of the calendar years 2001 and 2002. Times are minutes from their start. */
class FloodYearsTest {
    private static final long START = LocalDate.of(2001, 1, 1).toEpochDay() * 1440;
    private static final long YEAR = 365 * 1440;
    private static final long PEAK = 100 * 1440;
    // Ten hours at 5 on a base of 1, once a year.
    private static final LongToDoubleFunction BLOCK = t -> t % YEAR >= PEAK && t % YEAR < PEAK + 600 ? 5 : 1;

    private record Series(long[] minutes, double[] flows) {
        static Series of(int step, LongPredicate kept, LongToDoubleFunction flow) {
            long[] times = LongStream.iterate(0, t -> t < 2 * YEAR, t -> t + step)
                    .filter(kept)
                    .toArray();
            return new Series(
                    Arrays.stream(times).map(t -> START + t).toArray(),
                    Arrays.stream(times).mapToDouble(flow).toArray());
        }

        FloodYears years(int firstMonth) {
            return FloodYears.of(minutes, flows, firstMonth, 72, Progress.NONE);
        }
    }

    private static void assertBlock(double[] ratios) {
        assertThat(ratios[9]).isCloseTo(1, within(1e-12));
        assertThat(ratios[23]).isCloseTo((50 + 14) / 120.0, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"60", "15", "40"})
    void anyStepUpToAnHourGivesTheSameRatios(int step) {
        FloodYears years = Series.of(step, t -> true, BLOCK).years(1);
        assertThat(years.used()).extracting(Year::name).containsExactly(2001, 2002);
        assertBlock(years.ratios());
    }

    @Test
    void aLoggerThatChangesItsStepLeavesNoGap() {
        FloodYears years =
                Series.of(15, t -> t > 2 * PEAK || t % 60 == 0, BLOCK).years(1);
        assertThat(years.dropped()).isEmpty();
        assertBlock(years.ratios());
    }

    @Test
    void noWindowSpansAGap() {
        // The sixth hour of the flood is missing, which leaves five hours before it and four after.
        double[] ratios =
                Series.of(60, t -> t % YEAR != PEAK + 300, BLOCK).years(1).ratios();
        assertThat(ratios[4]).isCloseTo(1, within(1e-12));
        assertThat(ratios[8]).isCloseTo((25 + 4) / 45.0, within(1e-12));
    }

    @Test
    void whatAGapInTheFloodCostsIsMeasured() {
        // 72 hours hold 50 + 62 with the whole flood, and 25 + 67 with the five hours before the gap.
        assertThat(Series.of(60, t -> t % YEAR != PEAK + 300, BLOCK).years(1).lostToGaps())
                .isCloseTo(1 - 92.0 / 112, within(1e-12));
        assertThat(Series.of(60, t -> t % YEAR != 2 * PEAK, BLOCK).years(1).lostToGaps())
                .isCloseTo(0, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"109, 2", "110, 1"})
    void aYearWithOverThirtyPerCentMissingIsDropped(int days, int used) {
        FloodYears years = Series.of(60, t -> t < 2 * PEAK || t >= 2 * PEAK + days * 1440L, BLOCK)
                .years(1);
        assertThat(years.used()).hasSize(used);
        assertThat(years.dropped()).hasSize(2 - used);
    }

    @Test
    void aYearThatTheRecordCutsCountsOnlyWithoutAWholeOne() {
        FloodYears years = Series.of(60, t -> true, BLOCK).years(10);
        assertThat(years.used()).extracting(Year::name).containsExactly(2002);
        assertThat(years.dropped()).containsExactly(2001, 2003);
        assertThat(Series.of(60, t -> t < 0.75 * YEAR, BLOCK).years(1).used()).hasSize(1);
    }

    @Test
    void dailyFlowsAndADryRiverGiveNoYear() {
        assertThat(Series.of(1440, t -> true, BLOCK).years(1).used()).isEmpty();
        assertThat(Series.of(60, t -> true, t -> 0).years(1).used()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.05627, 0.5583, 0.68", "0.1, 0.9, 0.85", "0.02, 1.4, 0.4"})
    void aRecordOfDesignHydrographsGivesTheirParametersBack(double b, double c, double r) {
        var wave = new Hydrograph(new ReductionCurve(b, c), r);
        Series series = Series.of(5, t -> true, t -> (t < YEAR ? 80 : 50) * wave.at((t % YEAR - PEAK) / 60.0));
        FloodYears years = series.years(1);
        ReductionCurve curve = ReductionCurve.fit(
                LongStream.rangeClosed(1, 72).asDoubleStream().toArray(), years.ratios());
        MeanWave mean = MeanWave.of(series.minutes(), series.flows(), years, 36);
        // Values are held for five minutes, which blunts the peak a little.
        assertThat(curve.b() / b).isCloseTo(1, within(0.01));
        assertThat(curve.c() / c).isCloseTo(1, within(0.01));
        assertThat(mean.events()).isEqualTo(2);
        assertThat(mean.peakPosition(curve)).isCloseTo(r, within(0.002));
    }
}

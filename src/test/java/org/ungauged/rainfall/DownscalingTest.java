package org.ungauged.rainfall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.rainfall.Downscaling.Check;
import org.ungauged.rainfall.WetDays.Law;
import org.ungauged.stats.Estimate;

/** On simulated rain, whose own annual maxima are the reference. */
class DownscalingTest {
    /** A Poisson number of storms a year with Pareto depths, and as many days of drizzle for each as given. */
    private static Check rain(int years, double storms, double alpha, double k, int drizzle, Random random) {
        var counts = new PoissonDistribution(new Well19937c(random.nextLong()), storms, 1e-12, 1000);
        DoubleSupplier depth = () -> {
            double ln = Math.log(1 - random.nextDouble());
            return k == 0 ? -alpha * ln : -alpha * Math.expm1(k * ln) / k;
        };
        double[] totals = new double[years];
        double[] wetDays = new double[years];
        double[] maxima = new double[years];
        for (int year = 0; year < years; year++) {
            int count = counts.sample();
            for (int storm = 0; storm < count; storm++) {
                double mm = depth.getAsDouble();
                totals[year] += mm + 0.1 * drizzle;
                maxima[year] = Math.max(maxima[year], mm);
            }
            wetDays[year] = count * (1 + drizzle);
        }
        return new Check(new WetDays(totals, wetDays), maxima);
    }

    @ParameterizedTest
    @CsvSource({"EXPONENTIAL, 30, 0", "PARETO, 30, 0", "PARETO, 30, -0.15", "PARETO, 30, 0.1", "EXPONENTIAL, 3, 0"})
    void theQuantilesOfALongRecordAreRecovered(Law law, double storms, double k) {
        Check record = rain(40_000, storms, 12, k, 0, new Random(1));
        DailyExtremes found = Downscaling.of(law, null, List.of()).extremes(record.monthly());
        double[] sorted = Arrays.stream(record.maxima()).sorted().toArray();
        // The shape comes from a variance, whose error of 1.5 % moves the 100-year depth by about 2 %.
        for (int period : new int[] {2, 10, 100}) {
            assertThat(found.depth(period))
                    .isCloseTo(
                            sorted[sorted.length - sorted.length / period],
                            withinPercentage(law == Law.PARETO ? 5 : 2));
        }
        assertThat(found.meanMaximum()).isCloseTo(record.mean(), withinPercentage(law == Law.PARETO ? 3 : 1));
    }

    @Test
    void theFactorFindsTheStormsAmongTheDrizzle() {
        Downscaling fitted = Downscaling.of(Law.EXPONENTIAL, null, List.of(rain(10_000, 40, 15, 0, 2, new Random(2))));
        assertThat(fitted.factor()).isCloseTo(1 / 3.0, withinPercentage(3));
    }

    @Test
    void intervalsHoldTheTrueDepthOfOtherStations() {
        var random = new Random(3);
        int[] inside = new int[2];
        double[] periods = {2, 100};
        for (int region = 0; region < 100; region++) {
            List<Check> checks = IntStream.range(0, 5)
                    .mapToObj(i -> rain(30, 40, 10 + i, 0, 1, random))
                    .toList();
            Downscaling fitted = Downscaling.of(Law.EXPONENTIAL, null, checks);
            for (int i = 0; i < periods.length; i++) {
                double truth = -20 * Math.log(-Math.log(1 - 1 / periods[i]) / 40);
                double shared = fitted.sharedVariance(periods[i]);
                for (int station = 0; station < 10; station++) {
                    Estimate depth = fitted.depth(rain(20, 40, 20, 0, 1, random).monthly(), periods[i], shared);
                    inside[i] += depth.bound(-1.645) < truth && truth < depth.bound(1.645) ? 1 : 0;
                }
            }
        }
        // Here the law is right, so the allowance for a wrong one makes the intervals wider than they need be.
        assertThat(inside[0]).isBetween(880, 995);
        assertThat(inside[1]).isGreaterThan(880);
    }
}

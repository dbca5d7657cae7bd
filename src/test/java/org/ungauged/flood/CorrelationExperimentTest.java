package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.flood.CorrelationExperiment.Outcome;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Sites;
import org.ungauged.run.Progress;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.Folds;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Skill;
import org.ungauged.stats.Special;
import org.ungauged.stats.Vectors;

class CorrelationExperimentTest {
    private static final int GAUGES = 20;
    private static final double LCV = 0.25;
    private static final Fitted PARENT =
            Family.LN3.fit(new LMoments(1, LCV, 0.2)).orElseThrow();
    private static final double[] X = new Random(1).doubles(GAUGES, 0, 80_000).toArray();
    private static final double[] Y = new Random(2).doubles(GAUGES, 0, 80_000).toArray();

    private static CorrelatedRegion region(int years, double mean, double alpha) {
        return new CorrelatedRegion(
                X, Y, IntStream.generate(() -> years).limit(GAUGES).toArray(), mean, alpha);
    }

    /** A correlation from 5,000 years has a standard error of at most 0.014. */
    @ParameterizedTest
    @CsvSource({"0,0.4", "0.2,0.7", "0.6,0", "0.8,0.3"})
    void theMaximaHaveTheParentAndTheCorrelationThatWereAskedFor(double mean, double alpha) {
        CorrelatedRegion region = region(5000, mean, alpha);
        double[][] records = region.draw(PARENT, new Random(3));
        double[][] scores = Arrays.stream(records)
                .map(peaks -> Arrays.stream(peaks)
                        .map(peak -> Special.normalExceededWith(PARENT.exceedance(peak)))
                        .toArray())
                .toArray(double[][]::new);
        double sum = 0;
        for (int i = 0; i < GAUGES; i++) {
            assertThat(LMoments.of(records[i]).mean()).isCloseTo(1, within(0.03));
            assertThat(LMoments.of(records[i]).lcv()).isCloseTo(LCV, within(0.012));
            for (int j = 0; j < i; j++) {
                double miles = Math.hypot(X[i] - X[j], Y[i] - Y[j]) / 1609;
                double found = new PearsonsCorrelation().correlation(scores[i], scores[j]);
                assertThat(found).isCloseTo(Math.pow(region.theta(), miles / (1 + alpha * miles)), within(0.056));
                sum += found;
            }
        }
        assertThat(sum / (GAUGES * (GAUGES - 1) / 2.0)).isCloseTo(mean, within(0.02));
    }

    @Test
    void recordsEndTogetherAndGaugesMayShareACentroid() {
        var region = new CorrelatedRegion(new double[] {0, 0, 9000}, new double[3], new int[] {30, 10, 20}, 0.7, 0.4);
        double[][] records = region.draw(PARENT, new Random(1));
        assertThat(Arrays.stream(records).map(peaks -> peaks.length)).containsExactly(30, 10, 20);
        assertThat(records[1]).containsExactly(Arrays.copyOf(records[0], 10), within(0.01));
        assertThat(region.meanCorrelation()).isCloseTo(0.7, within(1e-8));
    }

    /** The mean squared errors in ln: of the sample quantiles, and of GLS against them and against the truth. */
    private static double[] squaredErrors(double correlation) {
        var random = new Random(4);
        double[][] areas = random.doubles(GAUGES, 2, 7)
                .mapToObj(log -> new double[] {Math.exp(log)})
                .toArray(double[][]::new);
        double[] values = Arrays.stream(areas)
                .mapToDouble(area -> Math.pow(area[0], 0.8) * Math.exp(0.1 * random.nextGaussian()))
                .toArray();
        var sites = new Sites(
                Collections.nCopies(GAUGES, ""),
                IntStream.range(0, GAUGES)
                        .mapToObj(i -> new Site(areas[i][0], X[i], Y[i], new int[0], i))
                        .toList(),
                List.of(Sites.AREA),
                new double[][] {Vectors.column(areas, 0)},
                null);
        List<Outcome> outcomes = new CorrelationExperiment(
                        Gauges.of(sites, false, values, new double[GAUGES]), PARENT, LCV, 100, new Folds(GAUGES, 4))
                .run(
                        region(30, correlation, 0.4),
                        Map.of("GLS", CorrelationExperiment.gls(new int[] {0}, 0.7)),
                        600,
                        1,
                        Progress.NONE);
        assertThat(outcomes).allMatch(outcome -> outcome.regions().size() == 600);
        assertThat(outcomes.get(0).mean(Skill::relativeBias))
                .as("L-moments are unbiased")
                .isCloseTo(0, within(0.015));
        return outcomes.stream()
                .mapToDouble(outcome -> outcome.mean(Skill::meanSquareLn))
                .toArray();
    }

    /** A held gauge's sampling error is then independent of its estimate, so the two variances add. */
    @Test
    void withoutCorrelationValidationAddsTheSamplingVarianceToTheTrueError() {
        double[] errors = squaredErrors(0);
        assertThat(errors[1] - errors[2]).isCloseTo(errors[0], withinPercentage(10));
    }

    /** Estimates share the error of the samples; the variances then differ by about (1 − 2ρ) times the sampling one. */
    @Test
    void underStrongCorrelationValidationFlatters() {
        double[] errors = squaredErrors(0.8);
        assertThat((errors[1] - errors[2]) / errors[0]).isBetween(-0.65, -0.3);
    }

    @Test
    void theScoresAreThoseOfTheThesis() {
        Skill skill = Skill.of(new double[] {1, 2, 6}, new double[] {2, 2, 9});
        assertThat(skill.relativeBias()).isCloseTo(0.5, within(1e-12));
        assertThat(skill.rmsNormalisedError()).isCloseTo(Math.sqrt(1.25 / 3), within(1e-12));
        assertThat(skill.relativeNse()).isCloseTo(1 - 1.25 / (14.0 / 9), within(1e-12));
        assertThat(skill.meanSquareLn())
                .isCloseTo(StatUtils.sumSq(new double[] {Math.log(2), Math.log(1.5)}) / 3, within(1e-12));
    }
}

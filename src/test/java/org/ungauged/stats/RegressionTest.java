package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

class RegressionTest {
    @Property(tries = 30, seed = "5")
    void withoutSamplingErrorsItIsOrdinaryLeastSquares(@ForAll long seed) {
        var random = new Random(seed);
        double[][] design = IntStream.range(0, 20)
                .mapToObj(i -> new double[] {1, random.nextGaussian(), 15 + random.nextGaussian() / 100})
                .toArray(double[][]::new);
        double[] y = random.doubles(20).toArray();
        var reference = new OLSMultipleLinearRegression();
        reference.setNoIntercept(true);
        reference.newSampleData(y, design);
        Regression fit = Regression.fit(design, y, new double[20]).orElseThrow();
        assertThat(fit.coefficients()).containsExactly(reference.estimateRegressionParameters(), within(1e-8));
        assertThat(fit.standardErrors())
                .containsExactly(reference.estimateRegressionParametersStandardErrors(), within(1e-6));
        assertThat(fit.modelVariance()).isCloseTo(reference.estimateErrorVariance(), within(1e-10));
    }

    @Test
    void equalSamplingErrorsComeOffTheModelVarianceUntilNoneIsLeft() {
        double[][] mean = {{1}, {1}, {1}};
        double[] y = {1, 3, 5};
        assertThat(Regression.fit(mean, y, Vectors.filled(3, 1)).orElseThrow().modelVariance())
                .isCloseTo(3, within(1e-9));
        assertThat(Regression.fit(mean, y, Vectors.filled(3, 9)).orElseThrow().modelVariance())
                .isZero();
    }

    @Test
    void dependentColumnsHaveNoFit() {
        double[][] design = {{1, 1, 3}, {1, 2, 5}, {1, 3, 7}, {1, 5, 11}};
        assertThat(Regression.fit(design, new double[] {1, 2, 4, 3}, new double[4]))
                .isEmpty();
    }

    @Test
    void scoresFollowTheirDefinitionsAndPassOverGaps() {
        Estimate[] estimates = {Estimate.normal(2, 1), Estimate.normal(3, 4), Estimate.normal(3, 1), Estimate.NONE};
        Scores scores = Scores.of(new double[] {1, 3, 5, 100}, estimates, 0.9);
        assertThat(scores.count()).isEqualTo(3);
        assertThat(new double[] {scores.nse(), scores.rmse(), scores.bias(), scores.meanZ2(), scores.coverage()})
                .containsExactly(
                        new double[] {1 - 5.0 / 8, Math.sqrt(5.0 / 3), -1.0 / 3, 5.0 / 3, 2.0 / 3}, within(1e-12));
    }
}

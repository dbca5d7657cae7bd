package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.ungauged.run.Progress;
import org.ungauged.stats.SubsetSearch.Subset;

class SubsetSearchTest {
    private static double[][] columns(Random random, int count, int rows) {
        return IntStream.range(0, count)
                .mapToObj(j -> random.doubles(rows).toArray())
                .toArray(double[][]::new);
    }

    private static OLSMultipleLinearRegression fit(double[][] columns, int[] terms, double[] y) {
        var regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                y,
                IntStream.range(0, y.length)
                        .mapToObj(row -> Vectors.column(Vectors.pick(columns, terms), row))
                        .toArray(double[][]::new));
        return regression;
    }

    @Property(tries = 10, seed = "7")
    void itFindsWhatFittingEverySubsetFinds(@ForAll long seed) {
        var random = new Random(seed);
        double[][] columns = columns(random, 7, 20);
        double[] y = random.doubles(20).toArray();
        CrossProducts products = CrossProducts.of(columns, y);
        SubsetSearch.Found found =
                SubsetSearch.run(products, 3, 2, (subset, gain) -> subset.terms()[0] > 1, Progress.NONE);
        List<Subset> all = IntStream.range(1, 1 << 7)
                .filter(bits -> Integer.bitCount(bits) == 3)
                .mapToObj(bits ->
                        IntStream.range(0, 7).filter(j -> (bits >> j & 1) == 1).toArray())
                .map(terms -> new Subset(terms, fit(columns, terms, y).calculateResidualSumOfSquares()))
                .sorted(Comparator.comparingDouble(Subset::squares))
                .toList();
        Subset best = found.best().get(4);
        assertThat(best.terms()).isEqualTo(all.get(0).terms());
        assertThat(found.best().get(5).squares()).isCloseTo(all.get(1).squares(), within(1e-10));
        assertThat(found.accepted().get(4).terms())
                .isEqualTo(all.stream()
                        .filter(subset -> subset.terms()[0] > 1)
                        .findFirst()
                        .orElseThrow()
                        .terms());
        OLSMultipleLinearRegression reference = fit(columns, best.terms(), y);
        double t =
                reference.estimateRegressionParameters()[1] / reference.estimateRegressionParametersStandardErrors()[1];
        assertThat(products.gains(best.terms())[0] / (best.squares() / 16)).isCloseTo(t * t, within(1e-8));
    }

    @Test
    void constantAndRepeatedColumnsAreNeverCombined() {
        double[] x = {1, 2, 4, 8, 9, 3};
        double[][] columns = {
            Vectors.filled(6, 0.1), x, Arrays.stream(x).map(v -> 5e6 + 3 * v).toArray()
        };
        CrossProducts products = CrossProducts.of(columns, new double[] {2, 1, 5, 7, 7, 4});
        assertThat(SubsetSearch.run(products, 3, 9, (subset, gain) -> true, Progress.NONE)
                        .best())
                .extracting(subset -> Arrays.toString(subset.terms()))
                .containsExactlyInAnyOrder("[1]", "[2]");
    }

    @Test
    void withTooManySubsetsItGoesStepwiseAndFindsPlantedTerms() {
        var random = new Random(1);
        double[][] columns = columns(random, 120, 150);
        int[] planted = {3, 40, 41, 77, 101, 119};
        double[] y = random.doubles(150, 0, 0.2).toArray();
        Arrays.stream(planted).forEach(term -> Vectors.addScaled(y, 1, columns[term]));
        assertThat(SubsetSearch.isExhaustive(120, 6)).isFalse();
        List<Subset> best = SubsetSearch.run(CrossProducts.of(columns, y), 6, 1, (subset, gain) -> true, Progress.NONE)
                .best();
        assertThat(best.get(5).terms()).isEqualTo(planted);
        assertThat(best.get(5).squares())
                .isCloseTo(fit(columns, planted, y).calculateResidualSumOfSquares(), within(1e-9));
    }
}

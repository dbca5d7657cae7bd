package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;

class DistributionTest {
    /** The quantile function's own L-moments, by the midpoint rule in the log-odds, are those it was fitted to. */
    @ParameterizedTest
    @CsvSource({
        "GEV,-0.2",
        "GEV,0.169925",
        "GEV,0.35",
        "GUMBEL,0.169925",
        "GLO,0",
        "GLO,0.3",
        "GPA,0.3333333333333333",
        "GPA,0.1"
    })
    void hasTheLMomentsThatItWasFittedTo(Distribution distribution, double lca) {
        double[] moments = new double[3];
        double step = 0.02;
        for (int i = -1500; i < 1700; i++) {
            double exceeded = 1 / (1 + Math.exp((i + 0.5) * step));
            double f = 1 - exceeded;
            double mass = distribution.quantile(new LMoments(50, 0.25, lca), 1 / exceeded) * f * exceeded * step;
            moments[0] += mass;
            moments[1] += mass * (2 * f - 1);
            moments[2] += mass * (6 * f * f - 6 * f + 1);
        }
        assertThat(new double[] {moments[0] / 50, moments[1] / moments[0], moments[2] / moments[1]})
                .containsExactly(new double[] {1, 0.25, lca}, within(1e-6));
    }

    /** The R package lmom uses rational approximations, good to 2e-5 of the larger of the quantile and λ₂. */
    @ParameterizedTest
    @CsvSource({"GEV,gev", "GUMBEL,gum", "GLO,glo", "GPA,gpa"})
    void quantilesMatchLmom(Distribution distribution, String name) {
        List<Row> fits = Rows.of(Shared.path("reference/frequency/lmoments/fits_grid.csv")).all().stream()
                .filter(row ->
                        row.text("dist").equals(name) && row.text("status").equals("ok"))
                .toList();
        assertThat(fits).isNotEmpty();
        for (Row fit : fits) {
            var moments = new LMoments(fit.number("mean"), fit.number("lcv"), fit.number("t3"));
            for (int period : new int[] {2, 10, 100, 1000}) {
                double expected = fit.number("q" + period);
                assertThat(distribution.quantile(moments, period))
                        .isCloseTo(
                                expected, within(2e-5 * Math.max(Math.abs(expected), moments.mean() * moments.lcv())));
            }
        }
    }

    /** λ₂ and λ₃ by their definition, as means over all pairs and triples. */
    @Property(tries = 30, seed = "4")
    void sampleLMomentsFollowTheirDefinition(@ForAll long seed) {
        double[] sample = new Random(seed).doubles(9, 1, 100).toArray();
        double[] x = Arrays.stream(sample).sorted().toArray();
        double second = 0;
        double third = 0;
        for (int i = 0; i < 9; i++) {
            for (int j = i + 1; j < 9; j++) {
                second += (x[j] - x[i]) / 2 / 36;
                for (int k = j + 1; k < 9; k++) {
                    third += (x[k] - 2 * x[j] + x[i]) / 3 / 84;
                }
            }
        }
        LMoments moments = LMoments.of(sample);
        assertThat(moments.lcv() * moments.mean()).isCloseTo(second, within(1e-10));
        assertThat(moments.lca()).isCloseTo(third / second, within(1e-10));
    }
}

package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

class MantelTest {
    private static final double EXACT = 1e-8;
    // Both sides draw their own permutations.
    private static final double SAMPLED = 0.03;

    private static Mantel.Fit piedmont(List<String> names) {
        double[][] descriptors = names.stream().map(PiedmontBasins::descriptor).toArray(double[][]::new);
        return PiedmontBasins.mantel(PiedmontBasins.regimes(), descriptors, 5000)
                .fit(Vectors.all(names.size()));
    }

    @Test
    void regressionsMatchNsRfa() throws IOException {
        JsonNode regressions = PiedmontBasins.expected("mantel_expected.json").required("regressions");
        assertThat(regressions).hasSize(2);
        for (JsonNode expected : regressions) {
            List<String> names =
                    expected.get("terms").valueStream().map(JsonNode::asText).toList();
            Mantel.Fit fit = piedmont(names);
            JsonNode coefficients = expected.get("coefficients");
            assertThat(fit.intercept())
                    .isCloseTo(coefficients.get("(Intercept)").asDouble(), within(EXACT));
            for (Mantel.Term term : fit.terms()) {
                String name = names.get(term.column());
                assertThat(term.coefficient()).isCloseTo(coefficients.get(name).asDouble(), within(EXACT));
                // The peer gives the share of permutations on the side towards zero.
                assertThat(term.coefficient() > 0 ? 1 - term.p() : term.p())
                        .isCloseTo(expected.get("P").get(name).asDouble(), within(SAMPLED));
            }
            // R adjusts for the 1,081 pairs, and we for the 47 basins.
            double unexplained = (1 - expected.get("r2_adj").asDouble()) * (1080 - names.size()) / 1080;
            assertThat(fit.adjustedR2()).isCloseTo(1 - unexplained * 46 / (46 - names.size()), within(EXACT));
        }
    }

    @Test
    void simpleAndPartialCorrelationsMatchVegan() throws IOException {
        JsonNode all = PiedmontBasins.expected("mantel_expected.json").required("mantel_9999_permutations");
        assertThat(all).hasSize(6);
        for (var entry : all.properties()) {
            JsonNode expected = entry.getValue();
            Mantel.Term alone = piedmont(List.of(entry.getKey())).terms().get(0);
            assertThat(alone.r()).isCloseTo(expected.get("r").asDouble(), within(EXACT));
            assertThat(alone.pOfR()).isCloseTo(expected.get("p").asDouble(), within(SAMPLED));
            if (expected.has("r_given_Hm")) {
                Mantel.Term given =
                        piedmont(List.of(entry.getKey(), "Hm")).terms().get(0);
                assertThat(given.r()).isCloseTo(expected.get("r_given_Hm").asDouble(), within(EXACT));
                assertThat(given.pOfR()).isCloseTo(expected.get("p_given_Hm").asDouble(), within(SAMPLED));
            }
        }
    }

    private static double[] distances(Random random, int size) {
        double[] values = random.doubles(size).toArray();
        return Mantel.unfold(size, (a, b) -> Math.abs(values[a] - values[b]));
    }

    @Test
    void coefficientsAreThoseOfLeastSquaresOnThePairs() {
        var random = new Random(3);
        double[][] predictors = {distances(random, 15), distances(random, 15)};
        double[] response = distances(random, 15);
        Vectors.addScaled(response, 3, predictors[1]);
        var plain = new OLSMultipleLinearRegression();
        plain.newSampleData(
                response,
                IntStream.range(0, response.length)
                        .mapToObj(pair -> Vectors.column(predictors, pair))
                        .toArray(double[][]::new));
        Mantel.Fit fit = new Mantel(15, response, predictors, 99).fit(new int[] {0, 1});
        assertThat(new double[] {
                    fit.intercept(),
                    fit.terms().get(0).coefficient(),
                    fit.terms().get(1).coefficient()
                })
                .containsExactly(plain.estimateRegressionParameters(), within(1e-10));
        assertThat(fit.terms().get(1).p()).isEqualTo(0.01);
    }

    @Test
    void unrelatedMatricesPassAtTheNominalRate() {
        var random = new Random(5);
        long passed = IntStream.range(0, 1000)
                .mapToObj(trial -> new Mantel(12, distances(random, 12), new double[][] {distances(random, 12)}, 99))
                .filter(mantel -> mantel.fit(new int[] {0}).terms().get(0).p() <= 0.1)
                .count();
        // Three standard deviations of the binomial count.
        assertThat(passed).isBetween(71L, 129L);
    }
}

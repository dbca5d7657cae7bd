package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Shared;

/** Canonical correlation and ACE, against R's cancor and acepack on 47 Piedmont basins, and on simulated data. */
class MultivariateTest {
    private static final String FOLDER = "reference/frequency/multivariate/";
    private static final String[] DESCRIPTORS = {"ln_S", "Hm", "Am", "Ybar"};

    private static JsonNode expected(String key) throws IOException {
        return new ObjectMapper()
                .readTree(Shared.path(FOLDER + "expected.json").toFile())
                .required(key);
    }

    private static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
    }

    private static double[][] input(String... columns) {
        return Rows.of(Shared.path(FOLDER + "input.csv")).all().stream()
                .map(row -> Arrays.stream(columns).mapToDouble(row::number).toArray())
                .toArray(double[][]::new);
    }

    private static double[][] uniform(int rows, int columns, Random random) {
        return IntStream.range(0, rows)
                .mapToObj(i -> random.doubles(columns, -1, 1).toArray())
                .toArray(double[][]::new);
    }

    @Test
    void canonicalPairsAreThoseOfR() throws IOException {
        JsonNode expected = expected("cca");
        var analysis = CanonicalCorrelation.of(input(DESCRIPTORS), input("mean", "lcv", "t3"))
                .orElseThrow();
        assertThat(analysis.correlations()).containsExactly(numbers(expected.get("correlations")), within(1e-8));
        for (int pair = 0; pair < 3; pair++) {
            double sign = Math.signum(analysis.xCoefficients(pair)[0]
                    * expected.at("/xcoef/0/" + pair).doubleValue());
            assertColumn(analysis.xCoefficients(pair), sign, expected.get("xcoef"), pair);
            assertColumn(analysis.yCoefficients(pair), sign, expected.get("ycoef"), pair);
        }
    }

    private static void assertColumn(double[] found, double sign, JsonNode matrix, int column) {
        assertThat(found).hasSize(matrix.size());
        for (int i = 0; i < found.length; i++) {
            assertThat(sign * found[i]).isCloseTo(matrix.get(i).get(column).doubleValue(), withinPercentage(1e-6));
        }
    }

    @Test
    void aceExplainsWhatAcepackDoes() throws IOException {
        double[][] x = input(DESCRIPTORS);
        double[] y = Vectors.column(input("lcv"), 0);
        Ace ace = Ace.fit(x, y).orElseThrow();
        JsonNode expected = expected("ace").get("delrsq_1e-6");
        double sd = Math.sqrt(Vectors.variance(y) * (y.length - 1) / y.length);
        double[] sums = new double[y.length];
        expected.get("tx").forEach(transform -> Vectors.addScaled(sums, 1, numbers(transform)));
        // The two stop after different numbers of rounds.
        assertThat(ace.r2()).isCloseTo(expected.get("rsq").doubleValue(), within(1e-5));
        assertThat(Arrays.stream(x)
                        .mapToDouble(row -> (ace.predict(row) - Vectors.mean(y)) / sd)
                        .toArray())
                .containsExactly(sums, within(1e-3));
    }

    @Test
    void theSmootherIsThatOfR() throws IOException {
        double[][] rows = input("Am", "lcv");
        int[] order = Vectors.order(Vectors.column(rows, 0));
        double[] x = Vectors.pick(Vectors.column(rows, 0), order);
        double[] smooth = new SuperSmoother(x, 0).smooth(Vectors.pick(Vectors.column(rows, 1), order));
        JsonNode expected = expected("supersmoother_lcv_on_Am");
        double[] atDistinct = Arrays.stream(numbers(expected.get("x")))
                .map(value -> smooth[Arrays.binarySearch(x, value)])
                .toArray();
        assertThat(atDistinct).containsExactly(numbers(expected.get("y")), within(1e-8));
    }

    @Test
    void allCanonicalPairsPredictAsLeastSquaresAndNoiseAddsNoPair() {
        var random = new Random(3);
        double[][] x = uniform(80, 3, random);
        double[][] y = Arrays.stream(x)
                .map(row -> new double[] {
                    row[0] - row[1] + 0.2 * random.nextGaussian(), 5 + 2 * (row[0] - row[1]) + random.nextGaussian()
                })
                .toArray(double[][]::new);
        var analysis = CanonicalCorrelation.of(x, y).orElseThrow();
        Gls solver = Gls.ordinary(Arrays.stream(x).map(Ace::withIntercept).toArray(double[][]::new))
                .orElseThrow();
        for (int j = 0; j < 2; j++) {
            assertThat(analysis.predict(new double[] {0.3, -2, 1}, 2)[j])
                    .isCloseTo(
                            Vectors.dot(solver.coefficients(Vectors.column(y, j)), new double[] {1, 0.3, -2, 1}),
                            within(1e-10));
        }
        assertThat(analysis.significantPairs(0.05)).isOne();
    }

    @Test
    void aceFindsABendAndStaysLevelBeyondItsData() {
        var random = new Random(5);
        double[][] x = uniform(200, 2, random);
        double[] y = Arrays.stream(x)
                .mapToDouble(row -> row[0] * row[0] + row[1] + 0.05 * random.nextGaussian())
                .toArray();
        Ace ace = Ace.fit(x, y).orElseThrow();
        // The tolerance is the noise of one observation.
        assertThat(ace.predict(new double[] {0, 0.5})).isCloseTo(0.5, within(0.05));
        assertThat(ace.predict(new double[] {-0.8, 0})).isCloseTo(0.64, within(0.05));
        assertThat(ace.predict(new double[] {9, 0})).isEqualTo(ace.predict(new double[] {1, 0}));
    }

    @Test
    void dependentVariablesHaveNoFit() {
        double[][] x = Arrays.stream(uniform(20, 1, new Random(1)))
                .map(row -> new double[] {row[0], 2 * row[0]})
                .toArray(double[][]::new);
        assertThat(CanonicalCorrelation.of(x, uniform(20, 2, new Random(2)))).isEmpty();
        assertThat(Ace.fit(x, Vectors.column(x, 0))).isEmpty();
    }
}

package org.ungauged.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.ungauged.stats.Vectors;

class KrigingTest {
    private static final int GAUGES = 14;

    /** Points with an unbounded variogram, a drift and some errors; the last point is the target. */
    private record Case(double[] gamma, double[] errors, double[][] drift) {
        static Case of(long seed) {
            var random = new Random(seed);
            double[] x = random.doubles(GAUGES + 1).toArray();
            double[] y = random.doubles(GAUGES + 1).toArray();
            return new Case(
                    Block.symmetric(GAUGES + 1, (i, j) -> Math.pow(Math.hypot(x[i] - x[j], y[i] - y[j]), 1.5)),
                    IntStream.range(0, GAUGES).mapToDouble(i -> i % 2 * 0.05).toArray(),
                    Arrays.stream(x)
                            .mapToObj(east -> new double[] {1, east * east})
                            .toArray(double[][]::new));
        }

        double gamma(int i, int j) {
            return gamma[i * (GAUGES + 1) + j];
        }

        double[] row(int point) {
            return IntStream.range(0, GAUGES).mapToDouble(j -> gamma(point, j)).toArray();
        }

        Kriging kriging(int neighbours, double limit) {
            return Kriging.of(
                            Block.symmetric(GAUGES, this::gamma),
                            errors,
                            Arrays.copyOf(drift, GAUGES),
                            new Kriging.Search(neighbours, limit))
                    .orElseThrow();
        }

        /** The textbook system with Lagrange multipliers, solved by LU. */
        double[] textbook(int[] gauges, int point) {
            int n = gauges.length;
            double[][] matrix = new double[n + 2][n + 2];
            double[] right = new double[n + 2];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    matrix[i][j] = i == j ? -errors[gauges[i]] : gamma(gauges[i], gauges[j]);
                }
                for (int k = 0; k < 2; k++) {
                    matrix[i][n + k] = drift[gauges[i]][k];
                    matrix[n + k][i] = drift[gauges[i]][k];
                    right[n + k] = drift[point][k];
                }
                right[i] = gamma(gauges[i], point);
            }
            return Arrays.copyOf(
                    new LUDecomposition(MatrixUtils.createRealMatrix(matrix))
                            .getSolver()
                            .solve(MatrixUtils.createRealVector(right))
                            .toArray(),
                    n);
        }

        /** The variance of Σλz − z₀, term by term. */
        double errorVariance(Weights weights, int point) {
            double sum = 0;
            for (int i = 0; i < weights.gauges().length; i++) {
                double own = weights.weights()[i];
                sum += 2 * own * gamma(weights.gauges()[i], point) + own * own * errors[weights.gauges()[i]];
                for (int j = 0; j < weights.gauges().length; j++) {
                    sum -= own * weights.weights()[j] * gamma(weights.gauges()[i], weights.gauges()[j]);
                }
            }
            return sum;
        }
    }

    @Property(tries = 30, seed = "9")
    void predictionAndLeaveOneOutSolveTheTextbookSystem(@ForAll long seed, @ForAll boolean local) {
        Case data = Case.of(seed);
        Kriging kriging = data.kriging(local ? 6 : 0, 0);
        for (int point = 0; point <= GAUGES; point++) {
            double[] row = data.row(point);
            Weights weights =
                    point == GAUGES ? kriging.weights(row, data.drift()[point], row) : kriging.leftOut(point, row);
            int target = point;
            int[] nearest = Arrays.stream(Vectors.order(row))
                    .filter(i -> i != target)
                    .limit(local ? 6 : GAUGES)
                    .toArray();
            assertThat(weights.gauges()).containsExactlyInAnyOrder(nearest);
            assertThat(weights.weights()).containsExactly(data.textbook(weights.gauges(), point), within(1e-8));
            assertThat(weights.variance()).isCloseTo(data.errorVariance(weights, point), within(1e-9));
        }
    }

    @Property(tries = 50, seed = "10")
    void limitedWeightsSumToOneAndHaveTheirOwnVariance(@ForAll long seed, @ForAll boolean strictest) {
        Case data = Case.of(seed);
        double limit = strictest ? 1 : 1.1;
        double[] row = data.row(GAUGES);
        Weights free = data.kriging(0, 0).weights(row, data.drift()[GAUGES], row);
        Weights limited = data.kriging(0, limit).weights(row, data.drift()[GAUGES], row);
        assertThat(limited.limited())
                .isEqualTo(Arrays.stream(free.weights()).map(Math::abs).sum() > limit);
        assertThat(Arrays.stream(limited.weights()).sum()).isCloseTo(1, within(1e-10));
        assertThat(Arrays.stream(limited.weights()).map(Math::abs).sum()).isLessThan(limit + 1e-10);
        assertThat(limited.variance()).isCloseTo(data.errorVariance(limited, GAUGES), within(1e-10));
    }

    @Test
    void oneNeighbourTakesAllTheWeight() {
        Case data = Case.of(1);
        Weights weights = data.kriging(1, 0).weights(data.row(GAUGES), data.drift()[GAUGES], data.row(GAUGES));
        assertThat(weights.weights()).containsExactly(1);
        assertThat(weights.variance()).isCloseTo(data.errorVariance(weights, GAUGES), within(1e-12));
    }
}

package org.ungauged.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

class PointKrigingTest {
    /** gstat 2.1-0, to 1e-8: relative for predictions, and of the total sill for variances. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            wupper_a   | wupper_a_n     | a        | kriged   | Exp(4,10000,3)
            wupper_n   | wupper_a_n     | n        | kriged   | Sph(0.002,30000,0.0015)
            swiss_mean | swiss_lmoments | mean_mm  |          | Exp(45,40000,4)
            sic97      | sic97_rainfall | depth_mm | training | Sph(150,80000,0)
            """)
    void matchesGstat(String name, String input, String column, String filter, String text) {
        var stations = new Rows(Rows.of(Shared.path("reference/rainfall/" + input + ".csv")).all().stream()
                .filter(row -> filter == null || row.number(filter) == 1)
                .toList());
        Rows targets = Rows.of(Shared.path("reference/rainfall/kriging_" + name + ".csv"));
        PointVariogram variogram = PointVariogram.parse(text);
        for (String method : List.of("ok", "ok16", "ked", "ked16")) {
            Function<Row, double[]> drift =
                    row -> method.startsWith("ok") ? new double[] {1} : new double[] {1, row.number("altitude_m")};
            var sites = new PointKriging.Sites(
                    stations.numbers("x"),
                    stations.numbers("y"),
                    stations.all().stream().map(drift).toArray(double[][]::new));
            PointKriging kriging = PointKriging.of(
                            sites, variogram, new double[stations.size()], method.endsWith("16") ? 16 : 0)
                    .orElseThrow();
            List<Row> known = targets.all().stream()
                    .filter(row -> !row.text(method + "_pred").isEmpty())
                    .toList();
            assertThat(known).hasSizeGreaterThan(50);
            var points = new Rows(known);
            PointSurface.Values found = kriging.surface(stations.numbers(column))
                    .at(points.numbers("x"), points.numbers("y"), points.numbers("altitude_m"));
            for (int i = 0; i < known.size(); i++) {
                assertThat(found.means()[i]).isCloseTo(known.get(i).number(method + "_pred"), withinPercentage(1e-6));
                assertThat(found.variances()[i])
                        .isCloseTo(
                                known.get(i).number(method + "_var"),
                                within(1e-8 * (variogram.sill() + variogram.nugget())));
            }
        }
    }

    /** A point on a station, one beyond the variogram's table, and more than one pass of the others. */
    @ParameterizedTest
    @ValueSource(ints = {0, 6})
    void noPointsDigitsDependOnTheOthers(int neighbours) {
        var random = new Random(2);
        double[] x = random.doubles(15, 0, 9000).toArray();
        double[] y = random.doubles(15, 0, 9000).toArray();
        double[] values = random.doubles(15).toArray();
        PointSurface surface = PointKriging.of(
                        new PointKriging.Sites(x, y, Kriging.constantDrift(15)),
                        PointVariogram.parse("Ex1(2,4000,0,0,1.3)"),
                        new double[15],
                        neighbours)
                .orElseThrow()
                .surface(values);
        double[] east = IntStream.range(0, 600)
                .mapToDouble(i -> i == 599 ? 1e8 : x[3] + 20 * (i - 300))
                .toArray();
        PointSurface.Values all = surface.at(east, Vectors.filled(600, y[3]));
        for (int i = 0; i < east.length; i++) {
            PointSurface.Values alone = surface.at(new double[] {east[i]}, new double[] {y[3]});
            assertThat(alone.means()).containsExactly(all.means()[i]);
            assertThat(alone.variances()).containsExactly(all.variances()[i]);
        }
        assertThat(all.means()[300]).isCloseTo(values[3], within(1e-8));
        assertThat(all.variances()[300]).isCloseTo(0, within(1e-8));
        assertThat(all.variances()[599]).isGreaterThan(2);
    }

    /** A simulated field with γ = 4 (1 − exp(−h/8 km)) and noise of variance 0.25, at enough points for several blocks. */
    @Test
    void restrictedLikelihoodRecoversASimulatedVariogram() {
        int size = 400;
        var random = new Random(11);
        double[] x = random.doubles(size, 0, 80_000).toArray();
        double[] y = random.doubles(size, 0, 80_000).toArray();
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] = 4 * Math.exp(-Math.hypot(x[i] - x[j], y[i] - y[j]) / 8000) + (i == j ? 0.25 : 0);
            }
        }
        double[] values = new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance))
                .getL()
                .operate(IntStream.range(0, size)
                        .mapToDouble(i -> random.nextGaussian())
                        .toArray());
        var sites = new PointKriging.Sites(x, y, Kriging.constantDrift(size));
        PointVariogram fitted = PointKriging.fit(
                        sites, values, VariogramFit.Errors.known(Vectors.filled(size, 0.25)), Progress.NONE)
                .variogram();
        // One realisation of 400 points gives a semivariance to some 12 %; this is twice that.
        for (double distance : new double[] {3000, 6000, 12_000}) {
            assertThat(fitted.at(distance) + fitted.nugget())
                    .isCloseTo(4 * (1 - Math.exp(-distance / 8000)), withinPercentage(25));
        }
    }
}

package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.flood.RegionalFitter.Selected;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.Weighting.Concurrence;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Regression;
import org.ungauged.stats.Vectors;

class RegionalFitterTest {
    private static final Rows PIEDMONT = Rows.of(Path.of("test-data/piedmont-gauges.csv"));
    private static final int SIZE = PIEDMONT.size();
    private static final List<String> DESCRIPTORS = List.of(
            "xc", "yc", "area_km2", "h_mean", "h_min", "perimeter_km", "msl_km", "idf_a", "idf_n", "map_mm", "cf");

    private static Sample sample(String value) {
        double[] sds = PIEDMONT.all().stream()
                .mapToDouble(row -> switch (value) {
                    case "lcv" -> 0.9 * row.number("lcv") / Math.sqrt(row.number("years"));
                    case "lca" -> (0.45 + 0.6 * Math.abs(row.number("lca"))) / Math.sqrt(row.number("years"));
                    default -> row.number("q_index_sd");
                })
                .toArray();
        return new Sample(
                PIEDMONT.numbers(value),
                sds,
                PIEDMONT.all().stream()
                        .map(row ->
                                DESCRIPTORS.stream().mapToDouble(row::number).toArray())
                        .toArray(double[][]::new));
    }

    private static Concurrence concurrence() {
        double[] x = PIEDMONT.numbers("xc");
        double[] y = PIEDMONT.numbers("yc");
        double[] correlations = new double[SIZE * SIZE];
        Arrays.setAll(
                correlations,
                k -> Math.exp(-Math.hypot(x[k / SIZE] - x[k % SIZE], y[k / SIZE] - y[k % SIZE]) / 50_000));
        return new Concurrence(SIZE, correlations, Vectors.filled(SIZE * SIZE, 0.8));
    }

    @ParameterizedTest
    @CsvSource({"q_index,LOG,false", "lcv,LINEAR,false", "lcv,LOG,false", "lca,LINEAR,false", "lca,LINEAR,true"})
    void theWeightedSearchFindsWhatFittingEverySubsetFinds(String value, Form form, boolean correlated) {
        Sample sample = sample(value);
        Weighting weighting =
                correlated ? Weighting.correlated(sample, form, concurrence(), 1) : Weighting.independent(sample, form);
        var fitter = new RegionalFitter(sample, form, weighting, new DescriptorSearch(4, 0.05));
        int[] gauges = IntStream.range(0, SIZE).filter(gauge -> gauge % 7 != 0).toArray();
        Selected expected = IntStream.range(1, 1 << DESCRIPTORS.size())
                .filter(bits -> Integer.bitCount(bits) <= 4)
                .mapToObj(bits -> IntStream.range(0, DESCRIPTORS.size())
                        .filter(j -> (bits >> j & 1) == 1)
                        .toArray())
                .map(terms -> fitter.fit(gauges, terms).orElseThrow())
                .filter(fit -> Arrays.stream(fit.model().regression().pValues())
                        .skip(1)
                        .allMatch(p -> p < 0.05))
                .filter(fit -> Arrays.stream(fit.model().inflations()).allMatch(vif -> vif < 5))
                .min(Comparator.comparingDouble(fit -> fit.model().regression().modelVariance()))
                .orElseThrow();
        assertThat(fitter.fit(gauges, Progress.NONE).orElseThrow().terms()).isEqualTo(expected.terms());
    }

    @ParameterizedTest
    @CsvSource({"0,1", "1,2"})
    void generalisedLeastSquaresMeetsItsDefiningEquations(double spreadShare, int power) {
        Sample sample = sample("lcv");
        Concurrence related = concurrence();
        Regression fit = new RegionalFitter(
                        sample, Form.LINEAR, Weighting.correlated(sample, Form.LINEAR, related, spreadShare), null)
                .fit(Vectors.all(SIZE), new int[] {7})
                .orElseThrow()
                .model()
                .regression();
        RealMatrix lambda = MatrixUtils.createRealMatrix(SIZE, SIZE);
        RealMatrix x = MatrixUtils.createRealMatrix(SIZE, 2);
        for (int i = 0; i < SIZE; i++) {
            x.setRow(i, new double[] {1, sample.descriptors()[i][7]});
            for (int j = 0; j < SIZE; j++) {
                double correlation = i == j ? 1 : 0.8 * Math.pow(related.correlation(i, j), power);
                lambda.setEntry(
                        i, j, sample.sds()[i] * sample.sds()[j] * correlation + (i == j ? fit.modelVariance() : 0));
            }
        }
        RealMatrix inverse = new LUDecomposition(lambda).getSolver().getInverse();
        RealVector residuals = MatrixUtils.createRealVector(sample.values())
                .subtract(x.operate(MatrixUtils.createRealVector(fit.coefficients())));
        assertThat(x.transpose().operate(inverse.operate(residuals)).getNorm()).isLessThan(1e-7);
        assertThat(residuals.dotProduct(inverse.operate(residuals))).isCloseTo(SIZE - 2, within(1e-8));
    }

    @Test
    void aGaugesOwnValueHasNoPartInItsValidation() {
        Sample sample = sample("q_index");
        double[] changed = sample.values().clone();
        changed[5] *= 1000;
        var other = new Sample(changed, sample.sds(), sample.descriptors());
        List<Estimate> estimates = List.of(sample, other).stream()
                .map(own -> new RegionalFitter(
                                own, Form.LOG, Weighting.independent(own, Form.LOG), new DescriptorSearch(2, 0.05))
                        .validate(BackTransform.MEDIAN, Progress.NONE)[5])
                .toList();
        assertThat(estimates.get(1).value()).isEqualTo(estimates.get(0).value());
    }

    @Test
    void theCrossCorrelationOfSimulatedMaximaIsRecovered() {
        var random = new Random(4);
        int size = 25;
        double[] miles = new double[size * size];
        Arrays.setAll(miles, k -> 5.0 * Math.abs(k / size - k % size));
        // Along a line, a first-order autoregression has the correlation 0.97^d. The maxima are lognormal.
        double step = Math.pow(0.97, 5);
        double[] normals = IntStream.range(0, 400)
                .mapToDouble(year -> random.nextGaussian())
                .toArray();
        List<AnnualPeaks> records = IntStream.range(0, size)
                .mapToObj(gauge -> {
                    Arrays.setAll(
                            normals, year -> step * normals[year] + Math.sqrt(1 - step * step) * random.nextGaussian());
                    int[] years = IntStream.range(2 * gauge, 400)
                            .filter(year -> year % 11 != gauge)
                            .toArray();
                    return new AnnualPeaks(
                            years,
                            Arrays.stream(Vectors.pick(normals, years))
                                    .map(Math::exp)
                                    .toArray());
                })
                .toList();
        CrossCorrelation fit = CrossCorrelation.fit(
                        CrossCorrelation.pairs(records, miles, Progress.NONE), Progress.NONE)
                .orElseThrow();
        for (double distance : new double[] {5, 20, 80}) {
            // The standard error of one correlation of 400 years.
            assertThat(fit.at(distance)).isCloseTo(Math.pow(0.97, distance), within(0.05));
        }
        assertThat(CrossCorrelation.concurrentYears(records.get(20), records.get(24)))
                .isEqualTo(352);
    }

    /** Without skew the parent is normal, and its median has nearly the error of the mean: sd = √π λ₂. */
    @Test
    void theErrorOfAQuantileFallsWithTheYearsAndRisesWithThePeriod() {
        double ofMean = Math.sqrt(Math.PI) * 0.1 / Math.sqrt(400);
        assertThat(QuantileError.relativeSd(0.1, 0, 400, 2)).isCloseTo(ofMean, withinPercentage(15));
        assertThat(QuantileError.relativeSd(0.3, 0.3, 30, 100))
                .isGreaterThan(1.5 * QuantileError.relativeSd(0.3, 0.3, 30, 2));
        assertThat(QuantileError.relativeSd(0.3, Double.NaN, 30, 100)).isNaN();
        assertThat(QuantileError.relativeSd(0.3, 0.3, 2, 100)).isNaN();
    }
}

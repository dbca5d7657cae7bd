package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.ungauged.flood.NetworkKriging.Fitter;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.kriging.NetworkVariogram;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Predictor;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;

/** On fields simulated from a known model. */
class NetworkKrigingTest {
    private static final NetworkVariogram TRUTH = new NetworkVariogram(0.15, 0.7, 0.2, 30_000);
    private static final int REACHES = 320;

    /** The model's covariance, written out from its definition. */
    private static RealMatrix covariance(SimulatedNetwork network) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(REACHES, REACHES);
        double[] areas = network.areas();
        for (int i = 0; i < REACHES; i++) {
            for (int j = 0; j < REACHES; j++) {
                double share = network.drainage().nested(i, j)
                        ? Math.min(areas[i], areas[j]) / Math.max(areas[i], areas[j])
                        : 0;
                double distance = Math.hypot(network.x()[i] - network.x()[j], network.y()[i] - network.y()[j]);
                matrix.setEntry(i, j, 0.15 * Math.pow(share, 0.7) + 0.2 * Math.exp(-distance / 30_000));
            }
        }
        return matrix;
    }

    private static double[] field(SimulatedNetwork network, Random random) {
        double[] logs = new CholeskyDecomposition(covariance(network))
                .getL()
                .operate(DoubleStream.generate(random::nextGaussian)
                        .limit(REACHES)
                        .toArray());
        Vectors.addScaled(logs, 0.8, Vectors.log(network.areas()));
        return logs;
    }

    private static NetworkKriging knowing(SimulatedNetwork network, Sample sample, int[] gauges) {
        return NetworkKriging.of(sample, network.layout(), TRUTH, gauges, Progress.NONE)
                .orElseThrow();
    }

    @Test
    void estimatesSolveTheTextbookEquationsOfUniversalKriging() {
        var random = new Random(1);
        SimulatedNetwork network = SimulatedNetwork.of(REACHES, 41, random);
        Sample sample = network.observe(field(network, random), random);
        int size = 33;
        int[] reaches = Arrays.copyOf(network.gauges(), size);
        RealMatrix covariance = covariance(network);
        RealMatrix bordered = MatrixUtils.createRealMatrix(size + 2, size + 2);
        bordered.setSubMatrix(covariance.getSubMatrix(reaches, reaches).getData(), 0, 0);
        for (int i = 0; i < size; i++) {
            bordered.addToEntry(i, i, Math.pow(sample.sds()[i] / sample.values()[i], 2));
            double[] drift = {1, Math.log(network.areas()[reaches[i]])};
            for (int j = 0; j < 2; j++) {
                bordered.setEntry(i, size + j, drift[j]);
                bordered.setEntry(size + j, i, drift[j]);
            }
        }
        var solver = new LUDecomposition(bordered).getSolver();
        NetworkKriging kriging = knowing(network, sample, Vectors.all(size));
        Estimate[] estimates = kriging.byCentroids(REACHES, network::basin, Progress.NONE);
        for (int reach = 0; reach < REACHES; reach++) {
            RealVector right = MatrixUtils.createRealVector(Vectors.pick(covariance.getRow(reach), reaches))
                    .append(1)
                    .append(Math.log(network.areas()[reach]));
            RealVector weights = solver.solve(right);
            assertThat(estimates[reach].centre())
                    .isCloseTo(
                            Vectors.dot(Arrays.copyOf(weights.toArray(), size), Vectors.log(sample.values())),
                            within(1e-9));
            assertThat(estimates[reach].variance()).isCloseTo(0.35 - weights.dotProduct(right), within(1e-9));
        }
        assertThat(kriging.byCentroids(1, only -> network.basin(300), Progress.NONE))
                .containsExactly(estimates[300]);
        Gauges gauges = network.gauged(sample);
        var stored = Map.of(
                "covariance",
                Map.of("river_variance", 0.15, "kappa", 0.7, "spatial_variance", 0.2, "range_m", 30_000.0));
        Predictor restored = new NetworkKrigingEstimator()
                .restore(gauges.only(Vectors.all(size)), stored, Progress.NONE)
                .orElseThrow();
        assertThat(restored
                        .observedAt(
                                network.sites(network.gauges()[40]), new double[] {gauges.errors()[40]}, Progress.NONE)[
                        0]
                        .variance())
                .isCloseTo(
                        estimates[network.gauges()[40]].variance()
                                + Math.pow(sample.sds()[40] / sample.values()[40], 2),
                        within(1e-12));
    }

    @Test
    void aFitIsNearlyAsGoodAsTheTrueModelAndItsIntervalsAreHonest() {
        var random = new Random(2);
        List<Double> truths = new ArrayList<>();
        List<Estimate> fitted = new ArrayList<>();
        List<Estimate> ideal = new ArrayList<>();
        for (int region = 0; region < 12; region++) {
            SimulatedNetwork network = SimulatedNetwork.of(REACHES, 70, random);
            double[] logs = field(network, random);
            Sample sample = network.observe(logs, random);
            Predictor kriging = new NetworkKrigingEstimator()
                    .fit(network.gauged(sample), Progress.NONE)
                    .orElseThrow();
            Arrays.stream(logs).map(Math::exp).forEach(truths::add);
            fitted.addAll(List.of(kriging.at(network.sites(Vectors.all(REACHES)), Progress.NONE)));
            ideal.addAll(List.of(
                    knowing(network, sample, Vectors.all(70)).byCentroids(REACHES, network::basin, Progress.NONE)));
        }
        double[] truth = truths.stream().mapToDouble(value -> value).toArray();
        Scores scores = Scores.of(truth, fitted.toArray(Estimate[]::new), 0.9);
        double best = Scores.of(truth, ideal.toArray(Estimate[]::new), 0.9).rmseLn();
        assertThat(scores.coverage()).isBetween(0.85, 0.95);
        assertThat(scores.rmseLn()).isBetween(best, 1.05 * best);
    }

    @Test
    void validationByFoldsAndBlocksIsHonestAndAgreesWithFreshFits() {
        var random = new Random(3);
        SimulatedNetwork network = SimulatedNetwork.of(REACHES, 160, random);
        Sample sample = network.observe(field(network, random), random);
        var fitter = new Fitter(sample, network.layout(), Progress.NONE);
        Estimate[] leftOut = fitter.validate(Progress.NONE).orElseThrow().leftOut();
        assertThat(Scores.of(sample.values(), leftOut, 0.9).coverage()).isBetween(0.83, 0.97);
        IntStream.of(7, 101).forEach(gauge -> {
            Gauges gauges = network.gauged(sample);
            Estimate fresh = new NetworkKrigingEstimator()
                    .fit(gauges.only(Vectors.allBut(160, gauge)), Progress.NONE)
                    .orElseThrow()
                    .observedAt(
                            network.sites(network.gauges()[gauge]),
                            new double[] {gauges.errors()[gauge]},
                            Progress.NONE)[0];
            // The covariance of a fold lacks 15 more gauges, which may move an estimate by a little of its sd.
            assertThat(leftOut[gauge].centre()).isCloseTo(fresh.centre(), within(0.15 * Math.sqrt(fresh.variance())));
        });
    }
}

package org.ungauged.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.kriging.KrigingSystem.Solution;
import org.ungauged.kriging.NetworkSystem.Data;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Minimiser;
import org.ungauged.stats.Vectors;

/**
 * Fits the parameters of network kriging to any subset of the gauges, by restricted maximum likelihood. The search runs
 * over a unit cube whose axes are the river variance, κ, the spatial level and the range. As in {@link VariogramFit},
 * the level is the mean semivariance between the gauges. It is immutable, and safe to share between threads.
 */
public final class NetworkFit {
    // Beyond this, only catchments that are all but identical are still correlated.
    private static final double MOST_KAPPA = 10;

    /** A fit, with its place in the cube, from which a fit to nearly the same gauges can start. */
    public record Result(NetworkVariogram variogram, double[] point) {}

    /** The gauges of one block that take part, as indices into that block, with their data. */
    private record Part(int block, int[] places, double[] shares, Data data) {}

    private record Trial(NetworkVariogram variogram, List<double[]> unitSemivariances) {}

    private final NetworkLayout layout;
    private final Data data;
    private final List<Block> blocks;
    private final double extent;

    public NetworkFit(NetworkLayout layout, Data data, Progress progress) {
        this.layout = layout;
        this.data = data;
        blocks = layout.blocks(progress);
        extent = Math.max(1000, layout.extent().getDiameter());
    }

    /**
     * Empty if the drift terms are linearly dependent over these gauges.
     *
     * @param near a fit to start from, or null to search the whole cube
     */
    public Optional<Result> fit(int[] gauges, @Nullable Result near, Progress progress) {
        Data own = data.pick(gauges);
        return Gls.ordinary(own.drift()).map(ordinary -> {
            double[] residuals = ordinary.whitenedResiduals(own.values());
            double variance = Vectors.variance(residuals) + Vectors.mean(own.errors());
            List<Part> parts = parts(gauges, residuals);
            ToDoubleFunction<double[]> deviance = at -> {
                progress.at(0);
                Trial trial = trial(at, variance);
                return parts.stream().mapToDouble(part -> deviance(part, trial)).sum();
            };
            double[] best =
                    near == null ? Minimiser.inUnitCube(deviance, starts()) : Minimiser.near(deviance, near.point());
            return new Result(trial(best, variance).variogram(), best);
        });
    }

    private static List<double[]> starts() {
        List<double[]> starts = new ArrayList<>();
        for (double[] levels : new double[][] {{0.15, 0.45}, {0.3, 0.38}, {0.42, 0.2}}) {
            for (double kappa : new double[] {0.1, 0.5}) {
                for (double range : new double[] {0.3, 0.55, 0.8}) {
                    starts.add(new double[] {levels[0], kappa, levels[1], range});
                }
            }
        }
        return starts;
    }

    /** The likelihood is the same for the values as for their residuals, which also serve a block without a drift. */
    private List<Part> parts(int[] gauges, double[] residuals) {
        var wanted = new BitSet();
        double[] values = new double[layout.size()];
        for (int i = 0; i < gauges.length; i++) {
            wanted.set(gauges[i]);
            values[gauges[i]] = residuals[i];
        }
        List<Part> parts = new ArrayList<>();
        for (int block = 0; block < blocks.size(); block++) {
            int[] all = blocks.get(block).gauges();
            int[] places = IntStream.range(0, all.length)
                    .filter(place -> wanted.get(all[place]))
                    .toArray();
            if (places.length > 1) {
                int[] members = Arrays.stream(places).map(place -> all[place]).toArray();
                Data own = new Data(values, data.errors(), data.drift()).pick(members);
                if (Gls.ordinary(own.drift()).isEmpty()) {
                    own = new Data(own.values(), own.errors(), Kriging.constantDrift(members.length));
                }
                parts.add(new Part(block, places, shares(members), own));
            }
        }
        return parts;
    }

    private double[] shares(int[] gauges) {
        return Block.symmetric(gauges.length, (i, j) -> layout.nesting().share(gauges[i], gauges[j]));
    }

    private Trial trial(double[] at, double variance) {
        double range = extent / 300 * Math.pow(3000, at[3]);
        List<double[]> unit = unitSemivariances(range);
        double level = unit.stream().mapToDouble(Vectors::mean).average().orElseThrow();
        // As cubes, the two axes reach a variance of zero and still resolve a small one.
        var variogram = new NetworkVariogram(
                10 * variance * Math.pow(at[0], 3),
                NetworkVariogram.LEAST_KAPPA * Math.pow(MOST_KAPPA / NetworkVariogram.LEAST_KAPPA, at[1]),
                level > 0 ? 10 * variance * Math.pow(at[2], 3) / level : 0,
                range);
        return new Trial(variogram, unit);
    }

    private List<double[]> unitSemivariances(double range) {
        PointVariogram unit = new NetworkVariogram(0, 1, 1, range).spatial();
        return blocks.stream().map(block -> block.structure().apply(unit)).toList();
    }

    private double deviance(Part part, Trial trial) {
        return system(part, trial)
                .map(system -> system.deviance(part.data().values()))
                .orElse(Double.NaN);
    }

    private Optional<KrigingSystem> system(Part part, Trial trial) {
        double[] unit = trial.unitSemivariances().get(part.block());
        int width = blocks.get(part.block()).gauges().length;
        int[] places = part.places();
        NetworkVariogram variogram = trial.variogram();
        double[] gamma = Block.symmetric(
                places.length,
                (i, j) -> variogram.river(part.shares()[i * places.length + j])
                        + variogram.spatialVariance() * unit[places[i] * width + places[j]]);
        return KrigingSystem.of(gamma, part.data().errors(), part.data().drift());
    }

    /** What all other gauges predict under a variogram for the observation of each of these, its error included. */
    public Estimate[] leftOut(NetworkVariogram variogram, int[] gauges, Progress progress) {
        int[] all = Vectors.all(layout.size());
        // The histograms of a single block spare integrating over the catchments again.
        Optional<KrigingSystem> system = blocks.size() == 1
                ? system(
                        new Part(0, all, shares(all), data), new Trial(variogram, unitSemivariances(variogram.range())))
                : NetworkSystem.of(layout, variogram, data, all, progress).map(NetworkSystem::equations);
        var estimates = new Estimate[gauges.length];
        Arrays.setAll(estimates, i -> {
            progress.at(0);
            if (system.isEmpty()
                    || Gls.ordinary(Vectors.pick(data.drift(), Vectors.allBut(all.length, gauges[i])))
                            .isEmpty()) {
                return Estimate.NONE;
            }
            Solution solution = system.get().without(gauges[i]);
            return Estimate.normal(Vectors.dot(solution.weights(), data.values()), solution.variance());
        });
        return estimates;
    }
}

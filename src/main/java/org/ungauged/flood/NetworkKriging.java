package org.ungauged.flood;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.kriging.NetworkFit;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.kriging.NetworkSystem;
import org.ungauged.kriging.NetworkSystem.Data;
import org.ungauged.kriging.NetworkSystem.Target;
import org.ungauged.kriging.NetworkVariogram;
import org.ungauged.network.Basins;
import org.ungauged.regional.CrossValidation;
import org.ungauged.regional.Each;
import org.ungauged.regional.Predictor;
import org.ungauged.regional.Sites;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.Vectors;

/**
 * Network kriging of a flood statistic: ln Q = Xβ + u + w + e, with X the logarithms of the descriptors, u shared along
 * rivers, w shared between neighbours and e each gauge's sampling error. Estimates are medians, exp(ŷ). Gauges are
 * always named by their index in the whole sample, also where only some of them take part.
 */
public record NetworkKriging(NetworkSystem system, NetworkVariogram variogram) implements Predictor {
    static final String COVARIANCE = "covariance";
    /** No flood statistic is known better than this, and two exact gauges on one site would have no solution. */
    private static final double LEAST_RELATIVE_SD = 0.01;

    // Above this many gauges, ten more factorisations take long, and one gauge hardly moves the covariance.
    private static final int MOST_REFITTED = 1000;

    /** A site to estimate, with its descriptors. */
    public record Basin(Site site, double[] descriptors) {}

    /** The fewest gauges that leave a degree of freedom beside the drift and the four parameters, less one gauge. */
    public static int fewestGauges(int descriptors) {
        return RegionalModel.fewestGauges(descriptors) + 4;
    }

    /** Kriging from some of the gauges under a known covariance; empty if their equations have no solution. */
    public static Optional<NetworkKriging> of(
            Sample sample, NetworkLayout layout, NetworkVariogram variogram, int[] gauges, Progress progress) {
        return NetworkSystem.of(layout, variogram, data(sample), gauges, progress)
                .map(system -> new NetworkKriging(system, variogram));
    }

    /** A covariance as models and reports name its parameters. */
    public static Map<String, Double> named(NetworkVariogram variogram) {
        Map<String, Double> named = new LinkedHashMap<>();
        named.put("river_variance", variogram.riverVariance());
        named.put("kappa", variogram.kappa());
        named.put("spatial_variance", variogram.spatialVariance());
        named.put("range_m", variogram.range());
        return named;
    }

    /** The covariance that was {@link #named} so; empty if it is out of range. */
    public static Optional<NetworkVariogram> variogram(Function<String, Double> named) {
        var variogram = new NetworkVariogram(
                named.apply("river_variance"),
                named.apply("kappa"),
                named.apply("spatial_variance"),
                named.apply("range_m"));
        return Optional.of(variogram).filter(NetworkVariogram::isValid);
    }

    @Override
    public Map<String, Map<String, Double>> parameters() {
        return Map.of(COVARIANCE, named(variogram));
    }

    @Override
    public Estimate[] at(Sites targets, Progress progress) {
        return byCentroids(
                targets.size(), i -> Optional.of(new Basin(targets.place(i), targets.descriptors(i))), progress);
    }

    @Override
    public Estimate[] observedAt(Sites held, double[] errors, Progress progress) {
        return Predictor.widened(at(held, progress), i -> Math.max(Math.pow(LEAST_RELATIVE_SD, 2), errors[i]));
    }

    private static Data data(Sample sample) {
        double[] errors = Each.number(
                sample.size(), i -> Math.pow(Math.max(LEAST_RELATIVE_SD, sample.sds()[i] / sample.values()[i]), 2));
        double[][] drift = Arrays.stream(sample.descriptors())
                .map(row -> RegionalModel.terms(row, Form.LOG))
                .toArray(double[][]::new);
        return new Data(Vectors.log(sample.values()), errors, drift);
    }

    /** The power of each descriptor. */
    public double[] exponents() {
        return system.slopes();
    }

    /** For a layout without polygons. */
    public Estimate[] byCentroids(int count, IntFunction<Optional<Basin>> basins, Progress progress) {
        return fromLogs(system.byCentroids(count, row -> basins.apply(row).map(NetworkKriging::target), progress));
    }

    /** The true values of catchments, for a layout with polygons. One without a polygon has no estimate. */
    public Estimate[] byPolygons(Basins polygons, IntFunction<Optional<Basin>> basins, Progress progress) {
        return fromLogs(system.byPolygons(polygons, row -> basins.apply(row).map(NetworkKriging::target), progress));
    }

    private static Target target(Basin basin) {
        return new Target(basin.site(), RegionalModel.terms(basin.descriptors(), Form.LOG));
    }

    private static Estimate[] fromLogs(Estimate[] logs) {
        return Arrays.stream(logs)
                .map(log -> log.exists() ? Estimate.logNormal(log.centre(), log.variance()) : Estimate.NONE)
                .toArray(Estimate[]::new);
    }

    /** Fits the covariance to any subset of one sample. It is safe to share between threads. */
    public static final class Fitter {
        private final Sample sample;
        private final NetworkFit fit;
        private NetworkFit.@Nullable Result whole;

        /** The covariance of all gauges, and what the others predict for each one's observation. */
        public record Validated(NetworkVariogram variogram, Estimate[] leftOut) {}

        public Fitter(Sample sample, NetworkLayout layout, Progress progress) {
            this.sample = sample;
            fit = new NetworkFit(layout, data(sample), progress);
        }

        /** The covariance of these gauges alone; empty if a descriptor is constant or redundant over them. */
        Optional<NetworkVariogram> variogram(int[] gauges, Progress progress) {
            return fit.fit(gauges, null, progress).map(NetworkFit.Result::variogram);
        }

        /** The same by a search that starts from the fit to all gauges, which saves most of its steps. */
        Optional<NetworkVariogram> variogramNearWhole(int[] gauges, Progress progress) {
            return whole(progress)
                    .flatMap(near -> fit.fit(gauges, near, progress))
                    .map(NetworkFit.Result::variogram);
        }

        private synchronized Optional<NetworkFit.Result> whole(Progress progress) {
            if (whole == null) {
                whole = fit.fit(Vectors.all(sample.size()), null, progress).orElse(null);
            }
            return Optional.ofNullable(whole);
        }

        /** Fits all gauges and validates as {@link #refitted} says; empty if a descriptor is constant or redundant. */
        public Optional<Validated> validate(Progress progress) {
            int[] all = Vectors.all(sample.size());
            return whole(progress.part(0, 0.1)).map(whole -> {
                Progress rest = progress.part(0.1, 1);
                Estimate[] logs =
                        all.length > MOST_REFITTED ? fit.leftOut(whole.variogram(), all, rest) : byFolds(rest);
                return new Validated(whole.variogram(), fromLogs(logs));
            });
        }

        private Estimate[] byFolds(Progress progress) {
            return CrossValidation.estimates(
                    Folds.affordable(sample.size()),
                    progress,
                    (kept, held, share) -> variogramNearWhole(kept, share)
                            .map(variogram -> CrossValidation.inOrder(held, fit.leftOut(variogram, held, share))));
        }

        /** What validation refits without the gauge, for this many gauges. */
        public static String refitted(int gauges) {
            if (gauges > MOST_REFITTED) {
                return "the weights and the exponents, but not the covariance";
            }
            return Folds.affordable(gauges).isLeaveOneOut()
                    ? "the weights, the exponents and the covariance"
                    : "the weights and the exponents, and the covariance without the tenth of the gauges that holds it";
        }
    }
}

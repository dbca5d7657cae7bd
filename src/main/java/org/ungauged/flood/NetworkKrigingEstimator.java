package org.ungauged.flood;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.NetworkKriging.Basin;
import org.ungauged.flood.NetworkKriging.Fitter;
import org.ungauged.kriging.NetworkVariogram;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.regional.Predictor;
import org.ungauged.regional.Sites;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

/**
 * {@link NetworkKriging} between centroids.
 *
 * @param whole the fitter of all gauges, whose covariance a fold's search starts from; null to search from scratch
 */
record NetworkKrigingEstimator(@Nullable Fitter whole) implements Estimator {
    private static final String COVARIANCE = "covariance";
    private static final List<String> KEYS = List.of("river_variance", "kappa", "spatial_variance", "range_m");

    NetworkKrigingEstimator() {
        this(null);
    }

    @Override
    public String id() {
        return "NETWORK_KRIGING";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.CENTROIDS, Need.AREAS, Need.NESTING);
    }

    @Override
    public int fewestGauges(Sites sites) {
        return NetworkKriging.fewestGauges(sites.names().size()) - 1;
    }

    @Override
    public String refitted() {
        return "the exponents, the covariance and the weights";
    }

    @Override
    public Estimator startingFrom(Gauges all) {
        return new NetworkKrigingEstimator(new Fitter(Estimators.sample(all), all.layout(), Progress.NONE));
    }

    @Override
    public Optional<Predictor> fit(Gauges gauges, Progress progress) {
        Progress searching = progress.part(0, 0.9);
        return (whole == null
                        ? new Fitter(Estimators.sample(gauges), gauges.layout(), searching)
                                .variogram(gauges.used(), searching)
                        : whole.variogramNearWhole(gauges.used(), searching))
                .flatMap(variogram -> solve(gauges, variogram, progress.part(0.9, 1)));
    }

    @Override
    public Optional<Predictor> restore(Gauges gauges, Map<String, Map<String, Double>> parameters, Progress progress) {
        Map<String, Double> stored = parameters.getOrDefault(COVARIANCE, Map.of());
        double[] numbers = KEYS.stream()
                .mapToDouble(key -> stored.getOrDefault(key, Double.NaN))
                .toArray();
        return Optional.of(new NetworkVariogram(numbers[0], numbers[1], numbers[2], numbers[3]))
                .filter(NetworkVariogram::isValid)
                .flatMap(variogram -> solve(gauges, variogram, progress));
    }

    private static Optional<Predictor> solve(Gauges gauges, NetworkVariogram variogram, Progress progress) {
        return NetworkKriging.of(Estimators.sample(gauges), gauges.layout(), variogram, gauges.used(), progress)
                .map(kriging -> new Kriged(kriging, variogram));
    }

    private record Kriged(NetworkKriging kriging, NetworkVariogram variogram) implements Predictor {
        @Override
        public Estimate[] at(Sites targets, Progress progress) {
            return kriging.byCentroids(
                    targets.size(),
                    site -> Optional.of(new Basin(targets.place(site), targets.descriptors(site))),
                    progress);
        }

        @Override
        public Estimate[] observedAt(Sites held, double[] errors, Progress progress) {
            return Predictor.widened(
                    at(held, progress), i -> Math.max(Math.pow(NetworkKriging.LEAST_RELATIVE_SD, 2), errors[i]));
        }

        @Override
        public Map<String, Map<String, Double>> parameters() {
            double[] numbers = {
                variogram.riverVariance(), variogram.kappa(), variogram.spatialVariance(), variogram.range()
            };
            Map<String, Double> named = new LinkedHashMap<>();
            KEYS.forEach(key -> named.put(key, numbers[KEYS.indexOf(key)]));
            return Map.of(COVARIANCE, named);
        }
    }
}

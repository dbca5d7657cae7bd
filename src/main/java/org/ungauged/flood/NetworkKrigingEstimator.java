package org.ungauged.flood;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.NetworkKriging.Fitter;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.kriging.NetworkVariogram;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.regional.Predictor;
import org.ungauged.regional.Sites;
import org.ungauged.run.Progress;

/**
 * {@link NetworkKriging} between centroids.
 *
 * @param whole the fitter of all gauges, whose covariance a fold's search starts from; null to search from scratch
 */
record NetworkKrigingEstimator(@Nullable Fitter whole) implements Estimator {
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
        return new NetworkKrigingEstimator(new Fitter(Sample.of(all), all.layout(), Progress.NONE));
    }

    @Override
    public Optional<Predictor> fit(Gauges gauges, Progress progress) {
        Progress searching = progress.part(0, 0.9);
        return (whole == null
                        ? new Fitter(Sample.of(gauges), gauges.layout(), searching).variogram(gauges.used(), searching)
                        : whole.variogramNearWhole(gauges.used(), searching))
                .flatMap(variogram -> solve(gauges, variogram, progress.part(0.9, 1)));
    }

    @Override
    public Optional<Predictor> restore(Gauges gauges, Map<String, Map<String, Double>> parameters, Progress progress) {
        Map<String, Double> stored = parameters.getOrDefault(NetworkKriging.COVARIANCE, Map.of());
        return NetworkKriging.variogram(key -> stored.getOrDefault(key, Double.NaN))
                .flatMap(variogram -> solve(gauges, variogram, progress));
    }

    private static Optional<Predictor> solve(Gauges gauges, NetworkVariogram variogram, Progress progress) {
        return NetworkKriging.of(Sample.of(gauges), gauges.layout(), variogram, gauges.used(), progress)
                .map(Predictor.class::cast);
    }
}

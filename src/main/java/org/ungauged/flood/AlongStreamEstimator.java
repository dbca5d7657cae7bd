package org.ungauged.flood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.StreamDistance.Site;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.regional.Each;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.regional.Predictor;
import org.ungauged.run.Progress;

/** {@link AlongStream} on a regression, up to a tenfold area. A donor's own ratios are too noisy to carry (Ganora 2010). */
record AlongStreamEstimator() implements Estimator {
    private static final double LIMIT = Math.log(10);

    @Override
    public String id() {
        return "ALONG_STREAM";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.AREAS, Need.NESTING, Need.SHARED_RIVER, Need.SAMPLING_ERRORS, Need.LOG_SCALE);
    }

    @Override
    public String refitted() {
        return "the regression and alpha";
    }

    @Override
    public Optional<Predictor> fit(Gauges gauges, Progress progress) {
        return new RegressionEstimator().model(gauges).map(model -> propagate(gauges, model));
    }

    private static Predictor propagate(Gauges gauges, RegionalModel model) {
        int[] used = gauges.used();
        List<NetworkLayout.Site> places = Each.of(gauges.sites().places(), used);
        var donors = new AlongStream.Donors(
                Sample.of(gauges).pick(used),
                places.stream().map(AlongStreamEstimator::site).toList(),
                places.stream().map(place -> among(used, place)).toList());
        var method = new AlongStream(donors, new Baseline.Regressed(model), StreamDistance.AREA, LIMIT);
        double alpha = method.pairs().fitAlpha(LIMIT);
        return (targets, progress) -> targets.each(progress, target -> {
            NetworkLayout.Site place = targets.place(target);
            int same = gauges.layout().isGauge(place) ? Arrays.binarySearch(used, place.same()) : -1;
            return same >= 0
                    ? method.atGauge(same).estimate()
                    : method.predict(targets.descriptors(target), site(place), among(used, place), alpha)
                            .estimate();
        });
    }

    private static Site site(NetworkLayout.Site place) {
        return new Site(place.areaKm2(), Double.NaN, Double.NaN, Double.NaN);
    }

    /** The gauges on a site's flow path that are in use, by their place among those. */
    private static int[] among(int[] used, NetworkLayout.Site place) {
        return Arrays.stream(place.nested())
                .map(gauge -> Arrays.binarySearch(used, gauge))
                .filter(index -> index >= 0)
                .toArray();
    }
}

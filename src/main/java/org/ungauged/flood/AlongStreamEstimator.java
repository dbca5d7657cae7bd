package org.ungauged.flood;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.ungauged.flood.StreamDistance.Site;
import org.ungauged.kriging.NetworkLayout;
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
        List<NetworkLayout.Site> places = gauges.sites().places();
        IntPredicate used = gauge -> !Double.isNaN(gauges.values()[gauge]);
        var donors = new AlongStream.Donors(
                model.whole(),
                places.stream().map(AlongStreamEstimator::site).toList(),
                places.stream().map(NetworkLayout.Site::nested).toList(),
                used);
        var method = new AlongStream(donors, new Baseline.Regressed(model), StreamDistance.AREA, LIMIT);
        double alpha = method.pairs().fitAlpha(LIMIT);
        return (targets, progress) -> targets.each(progress, target -> {
            NetworkLayout.Site place = targets.place(target);
            return gauges.layout().isGauge(place) && used.test(place.same())
                    ? method.atGauge(place.same()).estimate()
                    : method.predict(targets.descriptors(target), site(place), place.nested(), alpha)
                            .estimate();
        });
    }

    private static Site site(NetworkLayout.Site place) {
        return new Site(place.areaKm2(), Double.NaN, Double.NaN, Double.NaN);
    }
}

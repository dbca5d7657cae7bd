package org.ungauged.flood;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.regional.Predictor;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;

/** A regression in logarithms on all the descriptors. */
record RegressionEstimator(Function<Sample, Weighting> weighting) implements Estimator {
    /** With independent sampling errors. */
    RegressionEstimator() {
        this(sample -> Weighting.independent(sample, Form.LOG));
    }

    @Override
    public String id() {
        return "REGRESSION";
    }

    @Override
    public Set<Need> needs() {
        return Set.of();
    }

    @Override
    public String refitted() {
        return "the coefficients and the model variance";
    }

    @Override
    public Optional<Predictor> fit(Gauges gauges, Progress progress) {
        return model(gauges)
                .map(model -> (targets, share) ->
                        targets.each(share, site -> model.predict(targets.descriptors(site), BackTransform.MEDIAN)));
    }

    Optional<RegionalModel> model(Gauges gauges) {
        Sample sample = Sample.of(gauges);
        return RegionalModel.tryFit(sample, Form.LOG, weighting.apply(sample), gauges.used());
    }
}

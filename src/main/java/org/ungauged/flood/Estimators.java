package org.ungauged.flood;

import java.util.List;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;

/** The estimators that a flood map chooses from and a comparison ranks, wherever the gauges have what they need. */
public final class Estimators {
    /** From the simplest, which wins a tie. */
    public static final List<Estimator> ALL = List.of(
            new RegressionEstimator(),
            new PoolingEstimator(),
            new AlongStreamEstimator(),
            new TopKrigingEstimator(false, Method.AUTO),
            new TopKrigingEstimator(true, Method.AUTO),
            new NetworkKrigingEstimator());

    private Estimators() {}

    /** All the gauges, as a regression in logarithms takes them. */
    static Sample sample(Gauges gauges) {
        return new Sample(
                gauges.positives(), gauges.positiveSds(), gauges.sites().rows());
    }
}

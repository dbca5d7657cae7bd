package org.ungauged.flood;

import java.util.List;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.regional.Estimator;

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
}

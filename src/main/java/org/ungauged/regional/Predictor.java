package org.ungauged.regional;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

/** A fitted {@link Estimator}. It never changes, and its answer for a site does not depend on the other sites. */
@FunctionalInterface
public interface Predictor {
    /**
     * Lognormal estimates of the true {@link Gauges#positives}.
     *
     * @param targets with the descriptors of the gauges, all above zero, and with all else that the estimator needs
     */
    Estimate[] at(Sites targets, Progress progress);

    /** What gauges that were held back should have observed, given their {@link Gauges#errors}. */
    default Estimate[] observedAt(Sites held, double[] errors, Progress progress) {
        return widened(at(held, progress), gauge -> errors[gauge]);
    }

    /** What a model stores to spare a costly fit, as named groups of named numbers; see {@link Estimator#restore}. */
    default Map<String, Map<String, Double>> parameters() {
        return Map.of();
    }

    /** Lognormal estimates, each with a further variance in logarithms. */
    static Estimate[] widened(Estimate[] estimates, IntToDoubleFunction variance) {
        return IntStream.range(0, estimates.length)
                .mapToObj(i -> widened(estimates[i], variance.applyAsDouble(i)))
                .toArray(Estimate[]::new);
    }

    static Estimate widened(Estimate estimate, double variance) {
        return Estimate.logNormal(estimate.centre(), estimate.variance() + variance);
    }
}

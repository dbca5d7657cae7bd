package org.ungauged.process;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the sampling standard deviation of a gauge statistic. */
final class SamplingErrors {
    private SamplingErrors() {}

    /** A standard deviation for every row; empty if the gauges say nothing of it. */
    static Optional<double[]> read(
            GaugeRows rows, String value, @Nullable String errorSd, double[] observed, Call call) {
        if (errorSd != null || rows.layer().has(value + "_sd")) {
            return Optional.of(rows.errors(errorSd == null ? value + "_sd" : errorSd, observed));
        }
        return Optional.empty();
    }
}

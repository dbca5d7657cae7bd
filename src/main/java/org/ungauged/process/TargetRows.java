package org.ungauged.process;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.run.Warnings;
import org.ungauged.stats.Estimate;

/** The estimate and flags of each row of a result. Different rows may be filled from different threads. */
record TargetRows(Layer layer, Estimate[] estimates, Flags flags) {
    static final String EXTRAPOLATED = "extrapolated";
    static final String MISSING_INPUT = "missing_input";
    static final String BELOW_ZERO = "below_zero";

    static TargetRows of(Layer layer) {
        var estimates = new Estimate[layer.size()];
        Arrays.fill(estimates, Estimate.NONE);
        return new TargetRows(layer, estimates, new Flags(layer.size()));
    }

    /** Flags negative estimates of a quantity that no gauge has below zero. */
    void flagBelowZero(double[] observed, Warnings warnings) {
        if (Arrays.stream(observed).noneMatch(value -> value < 0)) {
            IntStream.range(0, estimates.length)
                    .filter(row -> estimates[row].value() < 0)
                    .forEach(row -> flags.add(row, BELOW_ZERO));
            warnOf(BELOW_ZERO, "an estimate below zero, which working in logarithms avoids", warnings);
        }
    }

    /** Repeats the flags of a method that works from descriptors. */
    void warnOfDescriptors(Warnings warnings) {
        warnOf(MISSING_INPUT, "no estimate, for lack of a descriptor", warnings);
        warnOf(EXTRAPOLATED, "a descriptor outside the range of the gauges", warnings);
    }

    /** Repeats a flag as a warning, for those who read only the report. */
    void warnOf(String flag, String meaning, Warnings warnings) {
        int[] rows = flags.rowsWith(flag);
        if (rows.length > 0) {
            warnings.add("These %s have %s (flag %s): %s.", layer.name(), meaning, flag, layer.labels(rows));
        }
    }

    /** The layer with {@code estimate}, {@code sd}, {@code lower} and {@code upper}. */
    FeatureOutput output(String name, double confidence) {
        double z = Estimate.variate(confidence);
        return new FeatureOutput(name, layer)
                .number("estimate", row -> estimates[row].value())
                .number("sd", row -> estimates[row].sd())
                .number("lower", row -> estimates[row].bound(-z))
                .number("upper", row -> estimates[row].bound(z));
    }
}

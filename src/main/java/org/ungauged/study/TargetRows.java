package org.ungauged.study;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.regional.Each;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.stats.Estimate;

/** The estimate and flags of each row of a result. Different rows may be filled from different threads. */
public record TargetRows(Layer layer, Estimate[] estimates, Flags flags) {
    public static TargetRows of(Layer layer) {
        return new TargetRows(layer, Each.withoutEstimate(layer.size()), new Flags(layer.size()));
    }

    /** The rows of the gauges themselves, starting with the flags that they have. */
    public static TargetRows of(GaugeRows gauges) {
        TargetRows rows = of(gauges.layer());
        rows.flags.addAll(gauges.flags());
        return rows;
    }

    /** Flags negative estimates of a quantity that no gauge has below zero. */
    public void flagBelowZero(double[] observed) {
        if (Arrays.stream(observed).noneMatch(value -> value < 0)) {
            flags.where(
                    layer,
                    row -> estimates[row].value() < 0,
                    Flag.BELOW_ZERO,
                    "have an estimate below zero, which working in logarithms avoids");
        }
    }

    /** Repeats the flags of a method that works from descriptors. */
    public void warnOfDescriptors() {
        warnOf(Flag.MISSING_INPUT, "no estimate, for lack of a descriptor");
        warnOf(Flag.EXTRAPOLATED, "a descriptor outside the range of the gauges");
    }

    /** Repeats a flag as a warning, for those who read only the report. */
    public void warnOf(Flag flag, String meaning) {
        layer.flag(flags.rowsWith(flag), flags, flag, "have " + meaning);
    }

    /** The layer with {@code estimate}, {@code sd}, {@code lower} and {@code upper}. */
    public FeatureOutput output(String name, double confidence) {
        return output(name, confidence, "estimate", "sd", "lower", "upper");
    }

    /** Given a column, the estimate goes by that name, beside those of earlier runs. */
    public FeatureOutput output(String name, double confidence, @Nullable String column) {
        if (column == null) {
            return output(name, confidence);
        }
        if (!column.matches("[A-Za-z]\\w{0,39}") || column.matches("(?i)id|flags|the_geom")) {
            throw InputException.of(
                    "resultColumn", "%s cannot name the estimate; use letters, digits and _, as in q_index", column);
        }
        return output(name, confidence, column, column + "_sd", column + "_lo", column + "_hi");
    }

    private FeatureOutput output(String name, double confidence, String value, String sd, String lower, String upper) {
        double z = Estimate.variate(confidence);
        return new FeatureOutput(name, layer)
                .number(value, row -> estimates[row].value())
                .number(sd, row -> estimates[row].sd())
                .number(lower, row -> estimates[row].bound(-z))
                .number(upper, row -> estimates[row].bound(z));
    }
}

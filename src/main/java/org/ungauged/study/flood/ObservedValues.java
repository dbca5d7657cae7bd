package org.ungauged.study.flood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.QuantileError;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Progress;
import org.ungauged.stats.Family;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.frequency.PooledGauges;
import org.ungauged.study.statistic.SamplingErrors;
import org.ungauged.table.GaugeMoments;

/**
 * What the gauges of a comparison have measured, for every row.
 *
 * @param sds zero if they are unknown
 * @param source of those
 * @param moments all NaN if the gauges have none
 */
record ObservedValues(double[] observed, double[] sds, String source, GaugeMoments moments) {
    private static final String INDEX = "q_index";

    /** The value is the gauges' column. Only without one is an index flood or a quantile taken from the records. */
    static ObservedValues read(
            GaugeRows rows, @Nullable Layer maxima, String value, @Nullable String errorSd, Progress progress) {
        Layer layer = rows.layer();
        boolean tabled = maxima == null && Stream.of("years", "lcv", "lca").allMatch(layer::has);
        GaugeMoments moments = tabled ? PooledGauges.columns(layer) : GaugeMoments.of(layer, maxima, layer.notices());
        SamplingErrors errors = SamplingErrors.of(value, null);
        Optional<ObservedValues> derived = derive(moments, errors, progress);
        if (!layer.has(value) && derived.isPresent()) {
            double[] observed = derived.get().observed;
            layer.notices()
                    .add(
                            Concern.VALUE_DERIVED,
                            "gauges",
                            "The gauges have no column %s, so it is %s.",
                            value,
                            origin(errors));
            rows.leaveOut("a record that gives a " + value + " above 0", row -> !(observed[row] > 0));
            return derived.get().withErrors(rows, observed, errorSd);
        }
        double[] observed = rows.require(value, new Descriptors(List.of(), Form.LOG).column(layer, value));
        return errors.read(rows, errorSd, observed, progress)
                .map(sds -> new ObservedValues(observed, sds.values(), sds.source(), moments))
                .or(() -> derived.filter(found -> maxima != null).map(found -> found.withErrors(rows, observed, null)))
                .orElseGet(() -> {
                    layer.notices()
                            .add(
                                    Concern.UNKNOWN_ERRORS,
                                    "gauges",
                                    "The gauges have no column %s_sd and errorSd is not given, so all gauges weigh the same.",
                                    value);
                    return new ObservedValues(observed, new double[observed.length], "none", moments);
                });
    }

    private static String origin(SamplingErrors errors) {
        return Double.isNaN(errors.returnPeriod())
                ? "the mean of their maxima"
                : "the quantile of a three-parameter lognormal with each one's L-moments";
    }

    /** The statistic and its sd from the L-moments, where it is one that they give. */
    private static Optional<ObservedValues> derive(GaugeMoments moments, SamplingErrors errors, Progress progress) {
        double period = errors.returnPeriod();
        double[] observed = moments.qIndex().clone();
        double[] sds = moments.qIndexSd().clone();
        if (!Double.isNaN(period)) {
            progress.task("Finding the quantiles", 0, 0).forEach(observed.length, row -> {
                observed[row] = Family.LN3
                        .fit(moments.at(row))
                        .map(fit -> fit.quantile(period))
                        .orElse(Double.NaN);
                sds[row] = observed[row]
                        * QuantileError.relativeSd(
                                moments.lcv()[row], moments.lca()[row], moments.years()[row], period);
            });
        } else if (!errors.value().equalsIgnoreCase(INDEX)) {
            return Optional.empty();
        }
        return Arrays.stream(sds).allMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(new ObservedValues(observed, sds, "from the records", moments));
    }

    /** Some values with the errors of {@code errorSd}, or else with those of the records. */
    private ObservedValues withErrors(GaugeRows rows, double[] values, @Nullable String errorSd) {
        if (errorSd != null) {
            return new ObservedValues(values, rows.errors(errorSd, values), errorSd, moments);
        }
        rows.leaveOut("a sampling error, which comes from the record", row -> !(sds[row] >= 0));
        return new ObservedValues(values, sds, source, moments);
    }
}

package org.ungauged.study.flood;

import java.util.Arrays;
import java.util.Optional;
import org.ungauged.flood.QuantileError;
import org.ungauged.run.Concern;
import org.ungauged.run.Progress;
import org.ungauged.stats.Family;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.statistic.GaugeValues;
import org.ungauged.study.statistic.SamplingErrors;
import org.ungauged.table.GaugeMoments;

/** Reads what the gauges of a comparison have measured, which may have to be taken from their records. */
final class ObservedValues {
    private static final String INDEX = "q_index";

    private ObservedValues() {}

    /** The value is the gauges' column. Only without one is an index flood or a quantile taken from the records. */
    static GaugeValues read(
            GaugeRows rows,
            GaugeMoments moments,
            boolean fromMaxima,
            ComparisonStudy.Settings settings,
            Progress progress) {
        String value = settings.value();
        String errorSd = settings.errorSd();
        SamplingErrors errors = SamplingErrors.of(value, null);
        GaugeValues derived = derive(rows, moments, errors, progress).orElse(null);
        if (!rows.layer().has(value) && derived != null) {
            String origin = Double.isNaN(errors.returnPeriod())
                    ? "the mean of their maxima"
                    : "the quantile of a three-parameter lognormal with each one's L-moments";
            rows.note(Concern.VALUE_DERIVED, "The gauges have no column %s, so it is %s.", value, origin);
            double[] observed = derived.observed();
            rows.leaveOut("a record that gives a " + value + " above 0", row -> !(observed[row] > 0));
            return errorSd == null ? withErrorsOf(derived, observed) : GaugeValues.of(rows, observed, errorSd);
        }
        double[] observed = rows.require(value, Descriptors.positives(rows.layer(), value));
        return errors.read(rows, errorSd, observed, progress)
                .orElseGet(() -> fromMaxima && derived != null
                        ? withErrorsOf(derived, observed)
                        : GaugeValues.alike(rows, observed, value, Concern.UNKNOWN_ERRORS));
    }

    /** The statistic and its sd from the L-moments, where it is one that they give. */
    private static Optional<GaugeValues> derive(
            GaugeRows rows, GaugeMoments moments, SamplingErrors errors, Progress progress) {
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
                : Optional.of(new GaugeValues(rows, observed, sds, "from the records"));
    }

    private static GaugeValues withErrorsOf(GaugeValues records, double[] observed) {
        records.rows().leaveOut("a sampling error, which comes from the record", row -> !(records.sds()[row] >= 0));
        return new GaugeValues(records.rows(), observed, records.sds(), records.source());
    }
}

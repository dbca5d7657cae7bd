package org.ungauged.study.statistic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.model.Stored;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.study.Descriptors;
import org.ungauged.study.Nesting;
import org.ungauged.study.TargetRows;
import org.ungauged.study.Validation;

/**
 * A regional regression with the descriptors that it uses.
 *
 * @param samplingErrors where those came from
 * @param search null if all the descriptors were taken
 */
public record RegressionModel(
        RegressionStudy.Settings settings,
        String samplingErrors,
        RegressionWeights weights,
        @Nullable SearchedSubsets search,
        Descriptors terms,
        RegionalModel model,
        Validation validation)
        implements StatisticModel {
    private static final double LN_10 = Math.log(10);

    @Override
    public Estimates at(Layer targets, Nesting nesting, Progress progress) {
        TargetRows rows = TargetRows.of(targets);
        double[][] x = terms.read(targets);
        terms.requireSameCoordinates(model.ranges(), targets, x);
        progress.task("Estimating", 0, 1).forEach(x.length, row -> {
            if (Descriptors.isComplete(x[row])) {
                rows.estimates()[row] = model.predict(x[row], settings.backTransform());
                rows.flags().addIf(model.ranges().excludes(x[row]), row, Flag.EXTRAPOLATED);
            } else {
                rows.flags().add(row, Flag.MISSING_INPUT);
            }
        });
        rows.warnOfDescriptors();
        rows.flagBelowZero(validation.gauges().pick(validation.observed()));
        return new Estimates(rows, null, Map.of(), List.of());
    }

    @Override
    public Json report(double confidence) {
        Json report = new Json().put("sampling_errors", samplingErrors);
        weights.crossCorrelation()
                .ifPresent(found -> report.put("cross_correlation", found.report(validation.gauges())));
        report.put("gauges", validation.leftOut().length)
                .putAll(Records.json(SearchedSubsets.Subset.of(terms, model, Optional.empty())))
                .put("pseudo_r2", model.pseudoR2());
        if (terms.form() == Form.LOG) {
            report.put("prediction_error_percent", 100 * Math.sqrt(Math.expm1(model.avp())));
            if (settings.sampling() == Sampling.LP3) {
                report.put("log10", inBase10());
            }
        }
        report.put("residuals", model.residualChecks());
        return search == null ? report : report.put("search", search);
    }

    /** As regional equations for log-Pearson III quantiles are published. */
    private Json inBase10() {
        double[] coefficients = model.regression().coefficients();
        double[] errors = model.regression().standardErrors();
        coefficients[0] /= LN_10;
        errors[0] /= LN_10;
        return new Json()
                .put("coefficients", coefficients)
                .put("standard_errors", errors)
                .put("model_variance", model.regression().modelVariance() / (LN_10 * LN_10))
                .put("avp", model.avp() / (LN_10 * LN_10));
    }

    @Override
    public Stored stored() {
        Json fit = Records.json(weights);
        if (search != null) {
            fit.put("search", search);
        }
        fit.putAll(terms.describe(model)).put("loo", StoredFit.json(validation.leftOut()));
        return Stored.of(settings, fit, validation.gauges().layer());
    }
}

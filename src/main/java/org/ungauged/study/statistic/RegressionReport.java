package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.DescriptorSearch.Candidate;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Closeness;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.stats.ResidualChecks;
import org.ungauged.stats.SubsetSearch;
import org.ungauged.study.Descriptors;
import org.ungauged.study.Legacy;

/** What the report says of a regression and of the search for it, with the warnings that follow. */
final class RegressionReport {
    private static final double CHECK_LEVEL = 0.05;
    private static final double LN_10 = Math.log(10);

    private RegressionReport() {}

    /** A model with its tests. The p-values and the inflation factors are those of the descriptors alone. */
    static Json describe(Descriptors terms, RegionalModel model) {
        Closeness closeness = model.closeness();
        double[] pValues = model.regression().pValues();
        return terms.describe(model)
                .put("p_values", Arrays.copyOfRange(pValues, 1, pValues.length))
                .put("vif", model.inflations())
                .put("r2", closeness.r2())
                .put("r2_adj", closeness.r2Adjusted())
                .put("rmse", closeness.rmse())
                .put("rmse_leave_one_out", closeness.rmseLeftOut());
    }

    static void chosen(Descriptors terms, RegionalModel model, boolean inBase10, Legacy call) {
        ResidualChecks checks = model.residualChecks();
        Json report = call.report().putAll(describe(terms, model)).put("pseudo_r2", model.pseudoR2());
        if (terms.form() == Form.LOG) {
            report.put("prediction_error_percent", 100 * Math.sqrt(Math.expm1(model.avp())));
        }
        if (inBase10) {
            report.put("log10", inBase10(model));
        }
        report.put(
                "residuals",
                new Json()
                        .put("anderson_darling", checks.andersonDarling())
                        .put("normality_p", checks.normalityP())
                        .put("equal_variance_p", checks.equalVarianceP()));
        warn(terms, model, checks, call.notices());
    }

    /** As regional equations for log-Pearson III quantiles are published. */
    private static Json inBase10(RegionalModel model) {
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

    private static void warn(Descriptors terms, RegionalModel model, ResidualChecks checks, Notices notices) {
        if (checks.normalityP() < CHECK_LEVEL) {
            notices.add(
                    Concern.WEAK_DIAGNOSTIC,
                    "",
                    "The residuals are not normal (Anderson-Darling, p = %s), so the intervals may be off; look for"
                            + " outliers in the validation, or try the other form.",
                    Numbers.brief(checks.normalityP()));
        }
        if (checks.equalVarianceP() < CHECK_LEVEL) {
            notices.add(
                    Concern.WEAK_DIAGNOSTIC,
                    "",
                    "The scatter of the residuals changes with the estimate (Breusch-Pagan, p = %s), so the intervals"
                            + " are too wide for some basins and too narrow for others.",
                    Numbers.brief(checks.equalVarianceP()));
        }
        double[] inflations = model.inflations();
        List<String> alike = IntStream.range(0, inflations.length)
                .filter(j -> inflations[j] >= DescriptorSearch.MOST_INFLATION)
                .mapToObj(terms.names()::get)
                .toList();
        if (!alike.isEmpty()) {
            notices.add(
                    Concern.WEAK_DIAGNOSTIC,
                    "descriptors",
                    "These descriptors say much the same (VIF of 5 or more), so their coefficients are unstable: %s.",
                    Notices.names(alike));
        }
        if (model.regression().modelVariance() == 0 && model.avp() > 0) {
            notices.add(
                    Concern.PARTIAL_INTERVALS,
                    "",
                    "The model variance came out as zero: the sampling errors explain all scatter. The intervals"
                            + " then hold only the error of the coefficients, and are likely too narrow.");
        }
    }

    static Json search(Descriptors all, DescriptorSearch search, List<Candidate> ranked, Notices notices) {
        int columns = all.names().size();
        boolean exhaustive = SubsetSearch.isExhaustive(columns, search.maxTerms());
        if (!exhaustive) {
            notices.add(
                    Concern.METHOD_ADJUSTED,
                    "descriptors",
                    "The descriptors have over %d subsets, so the search went stepwise and may have missed the best.",
                    Limits.SUBSETS.most());
        }
        if (DescriptorSearch.winner(ranked).isEmpty()) {
            notices.add(
                    Concern.MEAN_ONLY,
                    "descriptors",
                    "No subset of the descriptors passes the t-test, so every estimate is the regional mean.");
        }
        return new Json()
                .put("subsets", SubsetSearch.count(columns, search.maxTerms()))
                .put("exhaustive", exhaustive)
                .put(
                        "models",
                        ranked.stream()
                                .map(candidate -> describe(all.pick(candidate.terms()), candidate.model())
                                        .put("accepted", candidate.accepted()))
                                .toList());
    }
}

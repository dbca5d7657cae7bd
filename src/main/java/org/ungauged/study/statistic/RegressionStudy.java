package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.CrossCorrelation;
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.DescriptorSearch.Candidate;
import org.ungauged.flood.RegionalFitter;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.Weighting;
import org.ungauged.gis.Layer;
import org.ungauged.model.Stored;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Regression;
import org.ungauged.stats.ResidualChecks;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.SuspectGauges;
import org.ungauged.study.Validation;

/**
 * Fits a regional regression. The search and the validation are slow, and are stored. The fit itself is quick, so it is
 * repeated on a model's gauges, and the stored coefficients are its check.
 */
public final class RegressionStudy {
    private static final double CHECK_LEVEL = 0.05;
    private static final Settings ABSENT = Settings.of("q_index", List.of());

    /** The inputs of {@code hydro:RegionalRegression} that shape the fit. */
    public record Settings(
            List<String> descriptors,
            String value,
            Form form,
            RegressionMethod method,
            @Nullable String errorSd,
            @Nullable Integer maxTerms,
            double significance,
            @Nullable Double theta,
            @Nullable Double alpha,
            Sampling sampling,
            @Nullable Double returnPeriod,
            @Nullable Double skewMse,
            BackTransform backTransform)
            implements StatisticModel.Settings {
        public Settings {
            if ((theta == null) != (alpha == null)) {
                throw new InputException("Inputs theta and alpha: give both, or neither to have them fitted to maxima");
            }
            if (errorSd != null && (method == RegressionMethod.OLS || sampling == Sampling.LP3)) {
                throw InputException.that(
                        "errorSd",
                        "has no effect with %s; leave out one of the two",
                        method == RegressionMethod.OLS ? "method OLS" : "sampling LP3");
            }
            if (skewMse != null && (method != RegressionMethod.GLS || sampling != Sampling.LP3)) {
                throw InputException.that(
                        "skewMse", "has an effect only with method GLS and sampling LP3; leave it out");
            }
            if (sampling == Sampling.LP3 && method != RegressionMethod.OLS && form != Form.LOG) {
                throw InputException.of(
                        "form", "sampling LP3 is the error of a logarithm; give the quantile itself, with form LOG");
            }
            Limits.DESCRIPTORS.check("descriptors", descriptors.size());
        }

        /** The defaults. */
        public static Settings of(String value, List<String> descriptors) {
            return new Settings(
                    descriptors,
                    value,
                    Form.LOG,
                    RegressionMethod.WLS,
                    null,
                    null,
                    0.05,
                    null,
                    null,
                    Sampling.AUTO,
                    null,
                    null,
                    BackTransform.MEDIAN);
        }

        boolean isPearson() {
            return sampling == Sampling.LP3 && method != RegressionMethod.OLS;
        }

        SamplingErrors errors() {
            return SamplingErrors.of(value, returnPeriod);
        }

        @Nullable
        CrossCorrelation givenCorrelation() {
            return theta == null || alpha == null ? null : new CrossCorrelation(theta, alpha);
        }
    }

    private final Settings settings;
    private final Descriptors all;
    private final GaugeRows rows;
    private final GaugeValues values;
    private final double[][] descriptors;

    /** Reads the gauges, which a fit and the opening of its model do alike. */
    private RegressionStudy(Layer layer, Settings settings, Progress progress) {
        this.settings = settings;
        all = new Descriptors(settings.descriptors, settings.form);
        rows = SuspectGauges.screened(layer);
        double[] observed = settings.form == Form.LOG
                ? layer.positives(settings.value, "it enters as a logarithm, so set form to LINEAR, or leave it empty")
                : layer.measurements(settings.value);
        rows.require(settings.value, observed);
        values = RegressionWeights.withErrors(rows, observed, settings, progress.part(0, 0));
        descriptors = all.read(rows);
        values.warnOfLeaks(settings.value, settings.descriptors);
        requireEnough();
    }

    /** The maxima and the table of concurrent years serve GLS and the sampling errors of log-Pearson III. */
    public static RegressionModel fit(
            Layer gauges,
            @Nullable Layer maxima,
            @Nullable Layer concurrent,
            Settings settings,
            Notices notices,
            Progress progress) {
        var study = new RegressionStudy(gauges.reportingTo(notices), settings, progress);
        var weights = RegressionWeights.find(study.rows, maxima, concurrent, settings, progress.part(0, 0.1));
        RegionalFitter fitter = study.fitter(weights);
        int[] terms = Vectors.all(settings.descriptors.size());
        SearchedSubsets search = null;
        if (settings.maxTerms != null) {
            List<Candidate> ranked = fitter.candidates(progress.task("Searching the descriptors", 0.1, 0.25));
            search = SearchedSubsets.of(study.all, settings.maxTerms, ranked, notices);
            terms = DescriptorSearch.chosen(ranked);
        }
        RegionalModel model = solve(fitter, terms);
        Estimate[] leftOut = fitter.validate(settings.backTransform, progress.task("Validating", 0.25, 1));
        return study.checked(weights, search, terms, model, leftOut, fitter.refitted());
    }

    static RegressionModel read(Stored stored, Progress progress) {
        Settings settings = stored.settings(ABSENT);
        Json fit = stored.fit();
        var study = new RegressionStudy(stored.gauges(), settings, progress);
        var weights = RegressionWeights.read(fit, settings, stored.gauges().size());
        RegionalFitter fitter = study.fitter(weights);
        int[] terms = fit.values("descriptors").stream()
                .mapToInt(name -> settings.descriptors.indexOf(String.valueOf(name)))
                .toArray();
        if (Arrays.stream(terms).anyMatch(term -> term < 0)) {
            throw Json.damaged("its fit names a descriptor that its settings lack");
        }
        RegionalModel model = solve(fitter, terms);
        Regression regression = model.regression();
        StoredFit.requireSame(
                "coefficients", fit.numbers("coefficients"), regression.coefficients(), regression.standardErrors());
        SearchedSubsets search = fit.has("search") ? Records.read(fit.object("search"), SearchedSubsets.class) : null;
        Estimate[] leftOut = fit.has("loo")
                ? StoredFit.estimates(fit.object("loo"), fitter.sample().size(), settings.form == Form.LOG)
                : fitter.validate(settings.backTransform, progress.task("Validating", 0, 1));
        return study.checked(weights, search, terms, model, leftOut, fitter.refitted());
    }

    private void requireEnough() {
        int terms =
                Math.min(Objects.requireNonNullElse(settings.maxTerms, Integer.MAX_VALUE), settings.descriptors.size());
        rows.requireAtLeast(RegionalModel.fewestGauges(terms), "a regression on these descriptors");
    }

    private RegionalFitter fitter(RegressionWeights weights) {
        weights.keepComplete(rows);
        requireEnough();
        Sample sample = values.sample(descriptors);
        var search = settings.maxTerms == null ? null : new DescriptorSearch(settings.maxTerms, settings.significance);
        return new RegionalFitter(sample, settings.form, weights.weighting(rows, sample, settings), search);
    }

    private static RegionalModel solve(RegionalFitter fitter, int[] terms) {
        Sample sample = fitter.sample();
        int[] gauges = Vectors.all(sample.size());
        return fitter.fit(gauges, terms).map(RegionalFitter.Selected::model).orElseThrow(() -> {
            var plain = new RegionalFitter(sample, fitter.form(), Weighting.independent(sample, fitter.form()), null);
            return plain.fit(gauges, terms).isEmpty()
                    ? RegionalModel.redundant()
                    : InputException.of(
                            "method",
                            "these concurrent years and correlations cannot all hold at"
                                    + " once, so GLS has no solution; check them, or use WLS");
        });
    }

    private RegressionModel checked(
            RegressionWeights weights,
            @Nullable SearchedSubsets search,
            int[] terms,
            RegionalModel model,
            Estimate[] leftOut,
            String refitted) {
        warn(all.pick(terms), model, rows.layer().notices());
        String kept = settings.method == RegressionMethod.GLS && settings.theta == null
                ? ", but not the cross-correlation"
                : "";
        Validation validation = values.validated(leftOut, refitted + kept);
        return new RegressionModel(settings, values.source(), weights, search, all.pick(terms), model, validation);
    }

    private static void warn(Descriptors terms, RegionalModel model, Notices notices) {
        ResidualChecks checks = model.residualChecks();
        if (checks.normalityP() < CHECK_LEVEL) {
            notices.add(
                    Concern.PARTIAL_INTERVALS,
                    "",
                    "The residuals are not normal (Anderson-Darling, p = %s), so the intervals may be off; look for"
                            + " outliers in the validation, or try the other form.",
                    Numbers.brief(checks.normalityP()));
        }
        if (checks.equalVarianceP() < CHECK_LEVEL) {
            notices.add(
                    Concern.PARTIAL_INTERVALS,
                    "",
                    "The scatter of the residuals changes with the estimate (Breusch-Pagan, p = %s), so the intervals"
                            + " are too wide for some basins and too narrow for others.",
                    Numbers.brief(checks.equalVarianceP()));
        }
        double[] inflations = model.inflations();
        int[] alike = Each.where(inflations.length, j -> inflations[j] >= DescriptorSearch.MOST_INFLATION);
        if (alike.length > 0) {
            notices.add(
                    Concern.WEAK_DIAGNOSTIC,
                    "descriptors",
                    "These descriptors say much the same (VIF of 5 or more), so their coefficients are unstable: %s.",
                    Notices.names(terms.pick(alike).names()));
        }
        if (model.regression().modelVariance() == 0 && model.avp() > 0) {
            notices.add(
                    Concern.PARTIAL_INTERVALS,
                    "",
                    "The model variance came out as zero: the sampling errors explain all scatter. The intervals"
                            + " then hold only the error of the coefficients, and are likely too narrow.");
        }
    }
}

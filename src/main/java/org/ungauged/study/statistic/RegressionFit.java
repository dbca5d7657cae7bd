package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.DescriptorSearch.Candidate;
import org.ungauged.flood.RegionalFitter;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.Weighting;
import org.ungauged.flood.Weighting.Concurrence;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Regression;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.study.SuspectGauges;

/**
 * A regional regression from its inputs to its model. The search and the validation are slow, and are stored. The fit
 * itself is quick, so it is repeated on a model's gauges, and the stored coefficients are its check.
 */
public final class RegressionFit {
    /** The model with the descriptors that it uses, and its validation. */
    public record Solved(Descriptors terms, RegionalModel model, Estimate[] leftOut, String refitted) {}

    private final Legacy call;
    private final Descriptors all;
    private final RegressionWeights weights;
    private final @Nullable DescriptorSearch search;
    private final GaugeRows rows;
    private final double[] observed;
    private final double[] sds;
    private final double[][] descriptors;

    public RegressionFit(Legacy call, Descriptors all, RegressionWeights weights, @Nullable DescriptorSearch search) {
        Limits.DESCRIPTORS.check("descriptors", all.names().size());
        this.call = call;
        this.all = all;
        this.weights = weights;
        this.search = search;
        rows = SuspectGauges.screened(call.gauges("gauges"));
        String value = weights.errors().value();
        observed = rows.require(
                value,
                all.form() == Form.LOG
                        ? rows.layer()
                                .positives(value, "it enters as a logarithm, so set form to LINEAR, or leave it empty")
                        : rows.layer().measurements(value));
        sds = weights.sds(rows, observed, all.form(), call);
        descriptors = all.read(rows);
        requireEnough();
    }

    public GaugeRows rows() {
        return rows;
    }

    /** The value of every row. */
    public double[] observed() {
        return observed;
    }

    private void requireEnough() {
        int terms = search == null
                ? all.names().size()
                : Math.min(search.maxTerms(), all.names().size());
        rows.requireAtLeast(RegionalModel.fewestGauges(terms), "a regression on these descriptors");
    }

    private RegionalFitter fitter(Json found) {
        Concurrence concurrence = weights.relate(rows, found, call);
        requireEnough();
        var sample = new Sample(rows.pick(observed), rows.pick(sds), Vectors.pick(descriptors, rows.rows()));
        return new RegionalFitter(
                sample, all.form(), weights.weighting(rows, found, sample, all.form(), concurrence), search);
    }

    /** What a model stores. */
    public Json fit(BackTransform back) {
        Json fit = weights.find(rows, call);
        RegionalFitter fitter = fitter(fit);
        int[] terms = Vectors.all(all.names().size());
        if (search != null) {
            List<Candidate> ranked = fitter.candidates(call.progress().task("Searching the descriptors", 0.1, 0.2));
            fit.put("search", RegressionReport.search(all, search, ranked, call.notices()));
            terms = RegionalFitter.chosen(ranked);
        }
        return fit.putAll(all.pick(terms).describe(model(fitter, terms)))
                .put("loo", StoredFit.json(validate(fitter, back)));
    }

    private Estimate[] validate(RegionalFitter fitter, BackTransform back) {
        return fitter.validate(back, call.progress().task("Validating", 0.2, 0.8));
    }

    private static RegionalModel model(RegionalFitter fitter, int[] terms) {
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

    /** Solves and reports what {@link #fit} found, now or in an earlier run. */
    public Solved solve(Json fit, BackTransform back) {
        RegionalFitter fitter = fitter(fit);
        int[] terms = fit.values("descriptors").stream()
                .mapToInt(name -> all.names().indexOf(String.valueOf(name)))
                .toArray();
        if (Arrays.stream(terms).anyMatch(term -> term < 0)) {
            throw Json.damaged("its fit names a descriptor that its settings lack");
        }
        RegionalModel model = model(fitter, terms);
        Regression regression = model.regression();
        StoredFit.requireSame(fit, "coefficients", regression.coefficients(), regression.standardErrors());
        call.report().put("gauges", rows.rows().length);
        RegressionReport.chosen(
                all.pick(terms), model, weights.sampling() == Sampling.LP3 && all.form() == Form.LOG, call);
        if (fit.has("search")) {
            call.report().put("search", fit.object("search"));
        }
        Estimate[] leftOut = fit.has("loo")
                ? StoredFit.estimates(fit.object("loo"), rows.rows().length, all.form() == Form.LOG)
                : validate(fitter, back);
        return new Solved(all.pick(terms), model, leftOut, fitter.refitted() + weights.kept());
    }
}

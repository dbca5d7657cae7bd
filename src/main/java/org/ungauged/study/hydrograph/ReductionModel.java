package org.ungauged.study.hydrograph;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.CurveGuess;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Validation;
import org.ungauged.study.hydrograph.ReductionStudy.Settings;

/** The gauges' own reduction curves, a way to those of other basins, and how well that serves each gauge left out. */
public final class ReductionModel {
    private static final int USUAL_HOURS = 24;
    private static final double NOTABLE_BIAS = 0.15;

    /** The method, which is never AUTO, and the descriptors that it may use. */
    public record Choice(ReductionMethod method, String why, List<String> descriptors) {
        public Choice {
            if (method == ReductionMethod.AUTO) {
                throw Json.damaged("it names an unknown method");
            }
        }
    }

    final Settings settings;
    final ReductionSource source;
    final Flags doubts;
    private final Choice choice;
    private final OwnCurves gauges;
    private final List<CurveGuess> leftOut;
    /** Of the ratio of so many hours. */
    private final Validation validation;

    private final int hours;

    /** What is amiss goes to the notices of the gauges. */
    ReductionModel(Settings settings, Choice choice, OwnCurves gauges, Progress progress) {
        this.settings = settings;
        this.choice = choice;
        this.gauges = gauges;
        Layer layer = gauges.layer();
        GaugeRows rows = gauges.rows();
        source = choice.method().isFormula()
                ? new ReductionRule(choice.method() == ReductionMethod.NW_ITALY)
                : ReductionRegression.of(gauges, rows, choice, settings, progress);
        doubts = gauges.doubts();
        rows.flags().addAll(doubts);
        // Asking first also marks the columns of a formula as read, so that the model holds them.
        leftOut = source.serves(layer) && isValidated()
                ? source.leftOut(layer)
                : Collections.nCopies(layer.size(), CurveGuess.NONE);
        hours = Math.min(USUAL_HOURS, settings.maxDuration());
        double[] observed = Each.number(gauges.curves(), own -> own.ratios()[hours - 1]);
        Estimate[] estimates = Arrays.stream(rows.rows())
                .mapToObj(row -> leftOut(row).ratio(hours))
                .toArray(Estimate[]::new);
        validation = new Validation(rows, observed, estimates, source.refitted());
        if (isValidated()) {
            warnOfBias(layer.notices());
            validation.check(layer.notices());
        }
    }

    /** c is skewed, so a few slow rivers raise its mean and lower the long volumes of all other basins. */
    private void warnOfBias(Notices notices) {
        int longest = settings.maxDuration();
        double[] shares = Arrays.stream(gauges.gauged())
                .mapToDouble(row ->
                        leftOut(row).curve().ratio(longest) / gauges.own(row).ratios()[longest - 1])
                .filter(Double::isFinite)
                .toArray();
        double bias = Vectors.median(shares) - 1;
        if (Math.abs(bias) > NOTABLE_BIAS) {
            String words = "In validation the volume of %d hours comes out %.0f %% too %s at the median gauge, and"
                    + " estimates are not corrected for it. Gauges of another kind than the rest, such as"
                    + " slow rivers, can cause this.";
            notices.add(Concern.BIASED, "", words, longest, 100 * Math.abs(bias), bias < 0 ? "low" : "high");
        }
    }

    public Choice choice() {
        return choice;
    }

    public OwnCurves gauges() {
        return gauges;
    }

    /** The curve that a row of the gauges gets without its record. */
    public CurveGuess leftOut(int row) {
        return leftOut.get(row);
    }

    boolean isValidated() {
        return gauges.gauged().length > 0;
    }

    /**
     * The curves of the targets, or else of the gauges, which keep their own.
     *
     * @param r the position of the peak for basins without one; by default that of the nearest gauge
     */
    public BasinCurves at(@Nullable Layer targets, @Nullable Double r, Notices notices, Progress progress) {
        if (targets == null && !isValidated() && gauges.layer().label(0).equals(ReductionStudy.NO_GAUGE)) {
            throw InputException.that(
                    "series",
                    "is missing; give it for the curves of gauges, or give targets for a method that needs none");
        }
        return new BasinCurves(this, targets, r, notices, progress);
    }

    public Json report(double confidence) {
        var json = new Json().put("gauges", gauges.gauged().length).put("method", choice.method());
        json.put("why", choice.why()).putAll(source.report());
        return isValidated() ? json.put("validation", scores(confidence)) : json;
    }

    Json scores(double confidence) {
        Json scores = validation.json(confidence).put("duration_h", hours).put("rmse_curve", gauges.rmse(leftOut));
        boolean banded = Arrays.stream(validation.leftOut()).anyMatch(estimate -> !Double.isNaN(estimate.sd()));
        return banded ? scores : scores.put("coverage", null);
    }

    /** The output {@code validation}. */
    public Table validation(double confidence, Notices notices) {
        if (!isValidated()) {
            return Table.NOTHING;
        }
        double z = Estimate.variate(confidence);
        return validation
                .output(confidence, notices)
                .number(
                        "loo_upper",
                        row -> Math.min(1, leftOut(row).ratio(hours).bound(z)))
                .number("b", row -> gauges.own(row).curve().b())
                .number("c", row -> gauges.own(row).curve().c())
                .number("r", row -> gauges.own(row).r())
                .number("loo_b", row -> leftOut(row).curve().b())
                .number("loo_c", row -> leftOut(row).curve().c())
                .build(validation.gauges().flags());
    }
}

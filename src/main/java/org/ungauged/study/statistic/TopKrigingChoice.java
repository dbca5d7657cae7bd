package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.kriging.TopKriging.Model;
import org.ungauged.kriging.TopKrigingFit;
import org.ungauged.kriging.TopKrigingFit.Candidate;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFit.Transform;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Legacy;
import org.ungauged.study.Validation;

/** Settles the variogram and transform of Top-kriging, and explains them, in the form that report and model share. */
public final class TopKrigingChoice {

    private static final int FEW_GAUGES = 15;

    private TopKrigingChoice() {}

    public static Json fixed(String variogram, Method method, Transform transform) {
        if (method != Method.AUTO) {
            throw InputException.that("fit", "has no effect beside a fixed variogram; leave out one of the two");
        }
        return json(new Model(parse(variogram), transform == Transform.LOG, 0), "FIXED")
                .put("why", "The variogram was given, so nothing was fitted.");
    }

    public static Json fitted(
            TopKrigingGauges gauges, TopKrigingFit fit, Method method, Transform transform, Legacy call) {
        gauges.rows().requireAtLeast(TopKrigingFit.fewestGauges(gauges.drift().size()), "fitting a variogram");
        double[] values = gauges.observations().kriged(false);
        if (!(Math.sqrt(Vectors.variance(values)) > 1e-9 * Math.abs(Vectors.mean(values)))) {
            throw InputException.that("value", "is the same at all gauges, so there is nothing to fit; check it");
        }
        if (values.length < FEW_GAUGES) {
            call.notices()
                    .add(
                            Concern.FEW_GAUGES,
                            "gauges",
                            "With only %d gauges the variogram is uncertain, and sd does not show that.",
                            values.length);
        }
        boolean positive = Arrays.stream(values).allMatch(value -> value > 0);
        if (!positive && transform == Transform.AUTO) {
            call.notices()
                    .add(
                            Concern.METHOD_SKIPPED,
                            "gauges",
                            "Logarithms were not tried, as some values are not above zero.");
        }
        List<Candidate> ranked = fit.rank(
                method, positive ? transform : Transform.NONE, call.progress().task("Fitting the variogram", 0.1, 0.5));
        if (ranked.isEmpty()) {
            throw InputException.of("gauges", "no variogram could be fitted to them; give variogram or errorSd");
        }
        Candidate best = ranked.get(0);
        return json(best.model(), best.method().name())
                .put("why", why(ranked))
                .put(
                        "candidates",
                        ranked.stream()
                                .map(tried -> json(tried.model(), tried.method().name())
                                        .put("validation", Validation.json(tried.scores())))
                                .toList());
    }

    private static String why(List<Candidate> ranked) {
        if (ranked.size() == 1) {
            return "The only fit tried was " + describe(ranked.get(0)) + ".";
        }
        return String.format(
                Locale.ROOT,
                "Of %d fits, %s predicted left-out gauges best by the log score, which rewards both accuracy and an"
                        + " honest sd. Next came %s.",
                ranked.size(),
                describe(ranked.get(0)),
                describe(ranked.get(1)));
    }

    private static String describe(Candidate candidate) {
        return String.format(
                Locale.ROOT,
                "%s on %s (log score %.2f, NSE %.3f, mean z2 %.2f)",
                candidate.method() == Method.REML ? "restricted maximum likelihood" : "least squares",
                candidate.model().logarithmic() ? "logarithms" : "plain values",
                candidate.scores().logScore(),
                candidate.scores().nse(),
                candidate.scores().meanZ2());
    }

    private static Json json(Model model, String method) {
        return new Json()
                .put("fit", method)
                .put("transform", model.logarithmic() ? Transform.LOG : Transform.NONE)
                .put("variogram", model.variogram().toString())
                .put("gauge_error_variance", model.gaugeError());
    }

    public static Model model(Json choice) {
        double error = choice.number("gauge_error_variance");
        if (error < 0) {
            throw Json.damaged("its gauge error is negative");
        }
        return new Model(
                parse(choice.text("variogram")), choice.text("transform").equals("LOG"), error);
    }

    private static PointVariogram parse(String text) {
        try {
            return PointVariogram.parse(text);
        } catch (InputException e) {
            throw e.in("variogram");
        }
    }
}

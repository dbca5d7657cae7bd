package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.kriging.TopKriging.Model;
import org.ungauged.kriging.TopKrigingFit;
import org.ungauged.kriging.TopKrigingFit.Candidate;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFit.Transform;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;

/**
 * The variogram and the transform of Top-kriging with the reason for them, as report and model hold them.
 *
 * @param fit the method that found the variogram, or FIXED
 * @param candidates every fit that was tried, from the best down
 */
public record TopKrigingChoice(
        String fit,
        Transform transform,
        String variogram,
        double gaugeErrorVariance,
        String why,
        Optional<List<Tried>> candidates) {
    private static final int FEW_GAUGES = 15;

    public record Tried(
            String fit, Transform transform, String variogram, double gaugeErrorVariance, Scores validation) {
        public static Tried of(Candidate candidate) {
            Model model = candidate.model();
            return new Tried(
                    candidate.method().name(),
                    model.logarithmic() ? Transform.LOG : Transform.NONE,
                    model.variogram().toString(),
                    model.gaugeError(),
                    candidate.scores());
        }
    }

    public TopKrigingChoice {
        if (!(gaugeErrorVariance >= 0)) {
            throw Json.damaged("its gauge error is negative");
        }
    }

    public static TopKrigingChoice fixed(String variogram, Method method, Transform transform) {
        if (method != Method.AUTO) {
            throw InputException.that("fit", "has no effect beside a fixed variogram; leave out one of the two");
        }
        return new TopKrigingChoice(
                "FIXED",
                transform == Transform.LOG ? transform : Transform.NONE,
                parse(variogram).toString(),
                0,
                "The variogram was given, so nothing was fitted.",
                Optional.empty());
    }

    static TopKrigingChoice fitted(
            TopKrigingGauges gauges, TopKrigingFit fit, Method method, Transform transform, Progress progress) {
        GaugeRows rows = gauges.values().rows();
        rows.requireAtLeast(TopKrigingFit.fewestGauges(gauges.drift().size()), "fitting a variogram");
        double[] values = gauges.observations().kriged(false);
        if (!(Math.sqrt(Vectors.variance(values)) > 1e-9 * Math.abs(Vectors.mean(values)))) {
            throw InputException.that("value", "is the same at all gauges, so there is nothing to fit; check it");
        }
        if (values.length < FEW_GAUGES) {
            rows.note(
                    Concern.FEW_GAUGES,
                    "With only %d gauges the variogram is uncertain, and sd does not show that.",
                    values.length);
        }
        boolean positive = Arrays.stream(values).allMatch(value -> value > 0);
        if (!positive && transform == Transform.AUTO) {
            rows.note(Concern.METHOD_SKIPPED, "Logarithms were not tried, as some values are not above zero.");
        }
        List<Candidate> ranked =
                fit.rank(method, positive ? transform : Transform.NONE, progress.task("Fitting the variogram", 0, 1));
        if (ranked.isEmpty()) {
            throw InputException.of("gauges", "no variogram could be fitted to them; give variogram or errorSd");
        }
        List<Tried> tried = ranked.stream().map(Tried::of).toList();
        Tried best = tried.get(0);
        return new TopKrigingChoice(
                best.fit, best.transform, best.variogram, best.gaugeErrorVariance, why(ranked), Optional.of(tried));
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

    public Model model() {
        return new Model(parse(variogram), transform == Transform.LOG, gaugeErrorVariance);
    }

    private static PointVariogram parse(String text) {
        try {
            return PointVariogram.parse(text);
        } catch (InputException e) {
            throw e.in("variogram");
        }
    }
}

package org.ungauged.study.flood;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.EstimatorChoice;
import org.ungauged.flood.EstimatorChoice.Candidate;
import org.ungauged.flood.FadingPredictor;
import org.ungauged.flood.Ranges;
import org.ungauged.flood.RegionalModel;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.regional.Each;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Predictor;
import org.ungauged.regional.Sites;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;

/**
 * One of the three statistics of a flood map, with the estimator that validation chose for it.
 *
 * @param fallback the best without searched descriptors, if the chosen one has any
 * @param leftOut what that predicted for each gauge's {@link Gauges#positives}
 */
public record FittedStatistic(
        String column,
        Gauges gauges,
        Fit chosen,
        @Nullable Fit fallback,
        String why,
        Estimate[] leftOut,
        List<Trial> candidates) {
    /** An estimator that is fitted to all gauges. */
    public record Fit(String method, List<String> descriptors, Predictor predictor) {}

    /** How a candidate did in validation, in the statistic's own units. */
    public record Trial(String method, List<String> descriptors, Scores validation) {}

    /** Validates the estimators, with the first descriptors and with those that a search adds, and keeps the best. */
    static FittedStatistic choose(
            String column, EstimatorChoice choice, List<Estimator> estimators, Progress progress) {
        Gauges gauges = choice.gauges();
        List<Candidate> candidates = choice.validate(estimators, progress.part(0, 0.95));
        Candidate best = EstimatorChoice.best(candidates);
        List<Candidate> plain = candidates.stream()
                .filter(one -> one.terms().length == choice.fixed())
                .toList();
        return new FittedStatistic(
                column,
                gauges,
                fit(best, gauges, progress.part(0.95, 0.98)),
                best.searched() ? fit(EstimatorChoice.best(plain), gauges, progress.part(0.98, 1)) : null,
                why(best, candidates, gauges),
                best.leftOut(),
                candidates.stream().map(one -> trial(one, gauges)).toList());
    }

    private static Fit fit(Candidate candidate, Gauges gauges, Progress progress) {
        Gauges own = gauges.withTerms(candidate.terms());
        Estimator estimator = candidate.estimator();
        Predictor predictor = estimator.fit(own, progress).orElseThrow(RegionalModel::redundant);
        return new Fit(estimator.id(), own.sites().names(), predictor);
    }

    private static Trial trial(Candidate candidate, Gauges gauges) {
        return new Trial(
                candidate.estimator().id(),
                gauges.sites().withTerms(candidate.terms()).names(),
                Scores.of(gauges.values(), gauges.inOwnUnits(candidate.leftOut()), 0.9));
    }

    private static String why(Candidate best, List<Candidate> candidates, Gauges gauges) {
        return candidates.stream()
                .filter(other -> !other.equals(best) && other.scores().count() > 0)
                .max(Comparator.comparingDouble(other -> other.scores().logScore()))
                .map(next -> String.format(
                        Locale.ROOT,
                        "Of %d candidates, %s predicted left-out gauges best by the log score, in which a more complex one"
                                + " has to gain %s. Next came %s.",
                        candidates.size(),
                        sentence(best, gauges),
                        EstimatorChoice.REQUIRED_GAIN,
                        sentence(next, gauges)))
                .orElse("The only candidate was " + sentence(best, gauges) + ".");
    }

    private static String sentence(Candidate candidate, Gauges gauges) {
        Trial trial = trial(candidate, gauges);
        boolean isRatio = gauges.scale() == Gauges.Scale.LINEAR;
        return String.format(
                Locale.ROOT,
                "%s %s (log score %.2f, RMSE%s %.3f)",
                trial.method,
                trial.descriptors.isEmpty() ? "without descriptors" : "on " + String.join(" and ", trial.descriptors),
                trial.validation.logScore(),
                isRatio ? "" : " of ln Q",
                isRatio ? trial.validation.rmse() : trial.validation.rmseLn());
    }

    /** What the other gauges predict for each, in the statistic's own units. */
    public Estimate[] validated() {
        return gauges.inOwnUnits(leftOut);
    }

    /** The estimates of the wanted sites. The others have none, and nor has one that lacks a number. */
    public Estimate[] at(Sites sites, IntPredicate wanted, Progress progress) {
        Sites own = sites.named(chosen.descriptors);
        int fixed = (fallback == null ? chosen : fallback).descriptors.size();
        int[] usable = Each.where(sites.size(), wanted.and(site -> isUsable(own, site, fixed)));
        Predictor predictor = fallback == null
                ? chosen.predictor
                : new FadingPredictor(chosen.predictor, fallback.predictor, fixed, ranges());
        Estimate[] found = gauges.inOwnUnits(predictor.at(own.pick(usable), progress));
        Estimate[] estimates = Each.withoutEstimate(sites.size());
        IntStream.range(0, usable.length).forEach(i -> estimates[usable[i]] = found[i]);
        return estimates;
    }

    private static boolean isUsable(Sites sites, int site, int fixed) {
        NetworkLayout.Site place = sites.place(site);
        double[] descriptors = sites.descriptors(site);
        return !Double.isNaN(place.areaKm2() + place.x() + place.y())
                && IntStream.range(0, descriptors.length)
                        .allMatch(j -> descriptors[j] > 0 || (j >= fixed && !Double.isNaN(descriptors[j])));
    }

    /** Whether a site has a descriptor outside the range of the gauges. The area has flags of its own. */
    IntPredicate extrapolates(Sites sites) {
        Sites own = sites.named(chosen.descriptors);
        Ranges ranges = ranges();
        return site -> IntStream.range(0, own.names().size())
                .anyMatch(j -> !own.isArea(j)
                        && (own.columns()[j][site] < ranges.least(j) || own.columns()[j][site] > ranges.most(j)));
    }

    private Ranges ranges() {
        return new Ranges(gauges.sites().named(chosen.descriptors).rows());
    }
}

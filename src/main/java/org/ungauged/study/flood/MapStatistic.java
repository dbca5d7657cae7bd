package org.ungauged.study.flood;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ungauged.flood.GaugedBasins;
import org.ungauged.flood.NetworkKriging;
import org.ungauged.flood.Ranges;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.SiteChoice;
import org.ungauged.flood.SiteChoice.Candidate;
import org.ungauged.flood.SiteMethod;
import org.ungauged.flood.SiteModel;
import org.ungauged.flood.VouchedModel;
import org.ungauged.report.Json;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Validation;
import org.ungauged.study.statistic.StoredFit;

/**
 * One of the three statistics of a flood map: how it is estimated, as a model stores that. The methods work in
 * logarithms, so they are given e to the power of an L-moment ratio, which makes them linear in the ratio itself.
 *
 * @param names the descriptors of the gauges
 * @param observed in the statistic's own units
 */
public record MapStatistic(String column, GaugedBasins gauges, List<String> names, double[] observed, boolean isRatio) {
    static MapStatistic ofIndex(GaugedBasins gauges, List<String> names) {
        return new MapStatistic("q_index", gauges, names, gauges.sample().values(), false);
    }

    static MapStatistic ofRatio(String column, GaugedBasins gauges, List<String> names, double[] ratios, double[] sds) {
        double[] powers = Arrays.stream(ratios).map(Math::exp).toArray();
        double[] spreads = IntStream.range(0, sds.length)
                .mapToDouble(i -> sds[i] * powers[i])
                .toArray();
        var sample = new Sample(powers, spreads, gauges.sample().descriptors());
        return new MapStatistic(
                column,
                new GaugedBasins(sample, gauges.layout(), gauges.areasKm2(), gauges.nested()),
                names,
                ratios,
                true);
    }

    /** Validates some methods, with the first descriptors and with those that a search adds, and keeps the best. */
    Json fit(List<SiteMethod> methods, int fixed, int searched, Progress progress) {
        List<Candidate> candidates =
                new SiteChoice(gauges, Vectors.all(fixed), searched).validate(methods, progress.part(0, 0.95));
        Candidate best = SiteChoice.best(candidates);
        Json fit = solvable(best, progress.part(0.95, 0.95)).put("why", why(best, candidates));
        if (best.searched()) {
            Candidate simpler = SiteChoice.best(candidates.subList(0, methods.size()));
            fit.put("fallback", solvable(simpler, progress.part(0.95, 1)));
        }
        return fit.put("loo", StoredFit.json(best.leftOut()))
                .put(
                        "candidates",
                        candidates.stream()
                                .map(tried -> describe(tried).put("validation", Validation.json(scores(tried))))
                                .toList());
    }

    /** The other methods are fitted directly, so only network kriging has parameters to store. */
    private Json solvable(Candidate candidate, Progress progress) {
        if (candidate.method() != SiteMethod.NETWORK_KRIGING) {
            return describe(candidate);
        }
        var fitter =
                new NetworkKriging.Fitter(gauges.withTerms(candidate.terms()).sample(), gauges.layout(), progress);
        return describe(candidate)
                .put("covariance", StoredFit.json(fitter.variogram(progress).orElseThrow(RegionalModel::redundant)));
    }

    private Json describe(Candidate candidate) {
        return new Json().put("method", candidate.method()).put("descriptors", names(candidate));
    }

    private List<String> names(Candidate candidate) {
        return IntStream.of(candidate.terms()).mapToObj(names::get).toList();
    }

    private Scores scores(Candidate candidate) {
        return Scores.of(observed, inOwnUnits(candidate.leftOut()), 0.9);
    }

    private String why(Candidate best, List<Candidate> candidates) {
        return candidates.stream()
                .filter(other -> !other.equals(best) && other.scores().count() > 0)
                .max(Comparator.comparingDouble(other -> other.scores().logScore()))
                .map(next -> String.format(
                        Locale.ROOT,
                        "Of %d candidates, %s predicted left-out gauges best by the log score, in which a more complex one"
                                + " has to gain %s. Next came %s.",
                        candidates.size(),
                        sentence(best),
                        SiteChoice.REQUIRED_GAIN,
                        sentence(next)))
                .orElse("The only candidate was " + sentence(best) + ".");
    }

    private String sentence(Candidate candidate) {
        Scores scores = scores(candidate);
        return String.format(
                Locale.ROOT,
                "%s %s (log score %.2f, RMSE%s %.3f)",
                candidate.method(),
                candidate.terms().length == 0 ? "without descriptors" : "on " + String.join(" and ", names(candidate)),
                scores.logScore(),
                isRatio ? "" : " of ln Q",
                isRatio ? scores.rmse() : scores.rmseLn());
    }

    /** What the report says of a stored fit. */
    static Json summary(Json fit) {
        return new Json().putAll(fit).without("loo");
    }

    /** The descriptors of a stored fit. */
    static List<String> used(Json fit) {
        return fit.values("descriptors").stream().map(String::valueOf).toList();
    }

    /** The stored fit, ready for reaches that have the descriptors which it uses. */
    VouchedModel solve(Json fit, Progress progress) {
        SiteModel full = model(fit, progress.part(0, 0.5));
        var ranges = new Ranges(gauges.withTerms(terms(fit)).sample().descriptors());
        if (!fit.has("fallback")) {
            return new VouchedModel(full, full, used(fit).size(), ranges);
        }
        Json fallback = fit.object("fallback");
        return new VouchedModel(
                full, model(fallback, progress.part(0.5, 1)), used(fallback).size(), ranges);
    }

    private int[] terms(Json fit) {
        if (!names.containsAll(used(fit))) {
            throw Json.damaged("its descriptors for " + column + " are unknown");
        }
        return used(fit).stream().mapToInt(names::indexOf).toArray();
    }

    private SiteModel model(Json fit, Progress progress) {
        SiteMethod method = Arrays.stream(SiteMethod.values())
                .filter(known -> known.name().equals(fit.text("method")))
                .findFirst()
                .orElseThrow(() -> Json.damaged("its method for " + column + " is unknown"));
        GaugedBasins own = gauges.withTerms(terms(fit));
        int[] all = Vectors.all(own.size());
        if (method != SiteMethod.NETWORK_KRIGING) {
            return method.fit(own, all, progress).orElseThrow(RegionalModel::redundant);
        }
        return NetworkKriging.of(
                        own.sample(), own.layout(), StoredFit.variogram(fit.object("covariance")), all, progress)
                .orElseThrow(RegionalModel::redundant);
    }

    Estimate[] leftOut(Json fit) {
        return inOwnUnits(StoredFit.estimates(fit.object("loo"), observed.length, true));
    }

    /** Kriging can overshoot, and a ratio beyond those of all gauges may have no distribution. */
    Estimate[] inOwnUnits(Estimate[] estimates) {
        if (!isRatio) {
            return estimates;
        }
        var range = Arrays.stream(observed).summaryStatistics();
        return Arrays.stream(estimates)
                .map(power -> Estimate.normal(
                        Math.max(range.getMin(), Math.min(range.getMax(), power.centre())), power.variance()))
                .toArray(Estimate[]::new);
    }
}

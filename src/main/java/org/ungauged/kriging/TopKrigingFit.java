package org.ungauged.kriging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import org.ungauged.kriging.TopKriging.Model;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.kriging.VariogramFit.Errors;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Scores;

/** Fits Top-kriging in several ways, and ranks them by how well they predict gauges that are left out. */
public final class TopKrigingFit {
    /** How the variogram is fitted; AUTO tries both ways. */
    public enum Method {
        AUTO,
        REML,
        LEAST_SQUARES
    }

    /** Whether logarithms are kriged; AUTO tries both ways. */
    public enum Transform {
        AUTO,
        NONE,
        LOG
    }

    /** One way to fit, what it found, and its leave-one-out scores with 90 % intervals. */
    public record Candidate(Method method, Model model, Scores scores) {}

    private record Way(Method method, boolean logarithmic) {}

    private final Observations observations;
    private final boolean errorsKnown;
    private final Kriging.Search search;
    private final BackTransform back;

    /** Unless the gauges' errors are known, restricted maximum likelihood fits one that they all share. */
    public TopKrigingFit(Observations observations, boolean errorsKnown, Kriging.Search search, BackTransform back) {
        this.observations = observations;
        this.errorsKnown = errorsKnown;
        this.search = search;
        this.back = back;
    }

    /** The fewest gauges for a variogram beside a drift of this many descriptors. */
    public static int fewestGauges(int descriptors) {
        return descriptors + 5;
    }

    /**
     * The fits that can be solved, best first. They are ranked by the log score, since a fit that is accurate but sure
     * of itself beyond its errors is the more dangerous one.
     */
    public List<Candidate> rank(Method method, Transform transform, Progress progress) {
        List<Way> ways = new ArrayList<>();
        for (Method tried : method == Method.AUTO ? List.of(Method.REML, Method.LEAST_SQUARES) : List.of(method)) {
            if (transform != Transform.LOG) {
                ways.add(new Way(tried, false));
            }
            if (transform != Transform.NONE) {
                ways.add(new Way(tried, true));
            }
        }
        GaugedAreas integrated = observations.areas().integrated(progress.part(0, 0.2));
        List<Block> blocks = integrated.blocks(progress.part(0.2, 0.2));
        var trial = new Observations(
                integrated, observations.values(), observations.sds(), observations.exponent(), observations.drift());
        var candidates = new ConcurrentSkipListMap<Integer, Candidate>();
        Progress fitting = progress.part(0.2, 1);
        fitting.forEach(ways.size(), i -> {
            Progress part = fitting.part((double) i / ways.size(), (double) i / ways.size());
            Model model = fit(ways.get(i), blocks, part);
            TopKriging.of(trial, model, search, back, part)
                    .map(kriging -> Scores.of(observations.values(), kriging.leaveOneOut(part), 0.9))
                    .filter(scores -> Double.isFinite(scores.logScore()))
                    .ifPresent(scores ->
                            candidates.put(i, new Candidate(ways.get(i).method(), model, scores)));
        });
        return candidates.values().stream()
                .sorted(Comparator.comparingDouble(
                        candidate -> -candidate.scores().logScore()))
                .toList();
    }

    private Model fit(Way way, List<Block> blocks, Progress progress) {
        double[] values = observations.detrended(way.logarithmic());
        double[] known = observations.errors(way.logarithmic());
        var fit = new VariogramFit(blocks, values, progress);
        if (way.method() == Method.LEAST_SQUARES) {
            var sample = new SampleVariogram(blocks, observations.areas().areas(), values, known);
            return new Model(fit.leastSquares(sample), way.logarithmic(), 0);
        }
        Errors errors = errorsKnown ? Errors.known(known) : Errors.unknown(values);
        VariogramFit.Result result = fit.restrictedLikelihood(errors, observations.drift());
        return new Model(result.variogram(), way.logarithmic(), errorsKnown ? 0 : result.errorFactor());
    }
}

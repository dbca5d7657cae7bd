package org.ungauged.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.regional.CrossValidation;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;

/**
 * Chooses among estimators, each with some fixed descriptors and with those that a search adds, by the log score of
 * gauges that are left out. The search is repeated in each fold, so that it cannot flatter itself.
 *
 * @param fixed how many of the gauges' first descriptors every candidate has
 * @param searchedTerms the most descriptors that the search may choose; 0 for no search
 */
public record EstimatorChoice(Gauges gauges, int fixed, int searchedTerms) {
    /** The gain in mean log score that a candidate needs over a simpler one. It is about 3 % of the error. */
    public static final double REQUIRED_GAIN = 0.03;

    private static final double SIGNIFICANCE = 0.05;
    private static final int GAUGES_A_TERM = 8;

    /** A validated estimator, with the descriptors that it has when it is fitted to all gauges. */
    public record Candidate(Estimator estimator, boolean searched, int[] terms, Estimate[] leftOut, Scores scores) {}

    /** The candidates, from the simplest. A search that adds nothing on all gauges gives none. */
    public List<Candidate> validate(List<Estimator> estimators, Progress progress) {
        int[] found = search(gauges, progress.part(0, 0));
        List<Estimator> tried = new ArrayList<>(estimators);
        estimators.stream()
                .filter(one -> found.length > fixed && !one.weighsDescriptors())
                .forEach(tried::add);
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < tried.size(); i++) {
            Estimator estimator = tried.get(i);
            boolean searched = i >= estimators.size();
            int[] unsearched = estimator.weighsDescriptors() ? gauges.sites().terms() : Vectors.all(fixed);
            int[] terms = searched ? found : unsearched;
            Map<String, Estimator> started = new ConcurrentHashMap<>();
            Estimate[] leftOut = CrossValidation.of(
                    (kept, share) -> searched ? search(kept, share) : terms,
                    own -> started.computeIfAbsent(
                            Arrays.toString(own), key -> estimator.startingFrom(gauges.withTerms(own))),
                    gauges,
                    Folds.affordable(gauges.size()),
                    progress.part((double) i / tried.size(), (i + 1.0) / tried.size()));
            candidates.add(
                    new Candidate(estimator, searched, terms, leftOut, Scores.of(gauges.positives(), leftOut, 0.9)));
        }
        return candidates;
    }

    private int[] search(Gauges kept, Progress progress) {
        int most = Math.min(searchedTerms, gauges.size() / GAUGES_A_TERM);
        if (most <= fixed) {
            return Vectors.all(fixed);
        }
        int[] found = new DescriptorSearch(most, SIGNIFICANCE).choose(Sample.of(kept), Form.LOG, kept.used(), progress);
        return IntStream.concat(IntStream.range(0, fixed), IntStream.of(found))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Of candidates from the simplest, the last that clearly beats the best before it, on at least as many gauges. */
    public static Candidate best(List<Candidate> candidates) {
        Candidate best = candidates.get(0);
        for (Candidate next : candidates) {
            int more = next.scores.count() - best.scores.count();
            if (more > 0 || (more == 0 && next.scores.logScore() > best.scores.logScore() + REQUIRED_GAIN)) {
                best = next;
            }
        }
        return best;
    }
}

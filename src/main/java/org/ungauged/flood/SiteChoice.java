package org.ungauged.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;

/**
 * Chooses among methods, each with some fixed descriptors and with those that a search adds, by the log score of gauges
 * that are left out. The search is repeated in each fold, so that it cannot flatter itself.
 *
 * @param fixed the descriptors that every candidate has, as indices of the sample's
 * @param searchedTerms the most descriptors that the search may choose; 0 for no search
 */
public record SiteChoice(GaugedBasins gauges, int[] fixed, int searchedTerms) {
    /** The gain in mean log score that a candidate needs over a simpler one. It is about 3 % of the error. */
    public static final double REQUIRED_GAIN = 0.03;

    private static final double SIGNIFICANCE = 0.05;
    private static final int GAUGES_A_TERM = 8;

    /** A validated method, with the descriptors that it has when it is fitted to all gauges. */
    public record Candidate(SiteMethod method, boolean searched, int[] terms, Estimate[] leftOut, Scores scores) {}

    /** The candidates, from the simplest. A search that adds nothing on all gauges gives none. */
    public List<Candidate> validate(List<SiteMethod> methods, Progress progress) {
        int[] found = search(Vectors.all(gauges.size()), progress.part(0, 0));
        int count = methods.size() * (found.length > fixed.length ? 2 : 1);
        Folds folds = Folds.affordable(gauges.size());
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            SiteMethod method = methods.get(i % methods.size());
            boolean searched = i >= methods.size();
            Map<String, Contender> byTerms = new ConcurrentHashMap<>();
            Contender contender = (kept, held, share) -> {
                int[] terms = searched ? search(kept, share) : fixed;
                return byTerms.computeIfAbsent(
                                Arrays.toString(terms), key -> method.quickContender(gauges.withTerms(terms)))
                        .predict(kept, held, share);
            };
            Estimate[] leftOut = contender.validate(folds, progress.part((double) i / count, (i + 1.0) / count));
            Scores scores = Scores.of(gauges.sample().values(), leftOut, 0.9);
            candidates.add(new Candidate(method, searched, searched ? found : fixed, leftOut, scores));
        }
        return candidates;
    }

    private int[] search(int[] kept, Progress progress) {
        int most = Math.min(searchedTerms, gauges.size() / GAUGES_A_TERM);
        if (most <= fixed.length) {
            return fixed;
        }
        Sample sample = gauges.sample();
        int[] found = new RegionalFitter(
                        sample,
                        Form.LOG,
                        Weighting.independent(sample, Form.LOG),
                        new DescriptorSearch(most, SIGNIFICANCE))
                .fit(kept, progress)
                .map(RegionalFitter.Selected::terms)
                .orElse(fixed);
        return IntStream.concat(IntStream.of(fixed), IntStream.of(found))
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

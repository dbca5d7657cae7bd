package org.ungauged.flood;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DescriptorSearch.Candidate;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.regional.CrossValidation;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.Vectors;

/**
 * Fits a regional regression, its choice of descriptors included, to any subset of one sample. Gauges are named by
 * their index in the whole sample. It is immutable, and safe to share between threads.
 *
 * @param search how to choose descriptors, or null to use all
 */
public record RegionalFitter(
        Sample sample,
        Form form,
        Weighting weighting,
        @Nullable DescriptorSearch search) {
    // Above this, a full matrix for each gauge that is left out takes too long.
    private static final int MOST_CORRELATED = 150;

    /** A model with the descriptors that it uses, as indices of the sample's. */
    public record Selected(int[] terms, RegionalModel model) {}

    /** Everything fitted to these gauges alone; empty if a descriptor is constant or redundant over them. */
    public Optional<Selected> fit(int[] gauges, Progress progress) {
        int[] terms = search == null
                ? Vectors.all(sample.descriptors()[0].length)
                : DescriptorSearch.chosen(search.run(sample, form, weighting, gauges, false, progress));
        return fit(gauges, terms);
    }

    /** The fit with given descriptors. */
    public Optional<Selected> fit(int[] gauges, int[] terms) {
        return RegionalModel.tryFit(sample.withTerms(terms), form, weighting, gauges)
                .map(model -> new Selected(terms, model));
    }

    /** The leading subsets of each size on all gauges, best first, whether they pass the tests or not. */
    public List<Candidate> candidates(Progress progress) {
        return search == null
                ? List.of()
                : search.run(sample, form, weighting, Vectors.all(sample.size()), true, progress);
    }

    /** What the other gauges predict for each one's observation, its error included; see {@link #refitted}. */
    public Estimate[] validate(BackTransform back, Progress progress) {
        Folds folds = folds();
        boolean refit = !folds.isLeaveOneOut() && !isSlow();
        return CrossValidation.estimates(
                folds,
                progress,
                (kept, held, share) -> fit(kept, share).map(found -> gauge -> {
                    var model =
                            refit ? found.model.refit(Vectors.allBut(sample.size(), gauge)) : Optional.of(found.model);
                    return model.map(own -> own.atHeldOut(gauge, back)).orElse(Estimate.NONE);
                }));
    }

    private boolean isSlow() {
        return weighting.isCorrelated() && sample.size() > MOST_CORRELATED;
    }

    private Folds folds() {
        return search != null || isSlow() ? Folds.affordable(sample.size()) : new Folds(sample.size(), sample.size());
    }

    /** What validation refits without the gauge. */
    public String refitted() {
        String fit = "the coefficients and the model variance";
        String tenth = "without the tenth of the gauges that holds it";
        if (isSlow()) {
            return (search == null ? fit : "the choice of descriptors, " + fit) + ", all " + tenth;
        }
        if (search == null) {
            return fit;
        }
        return folds().isLeaveOneOut()
                ? "the choice of descriptors, " + fit
                : fit + ", and the choice of descriptors " + tenth;
    }
}

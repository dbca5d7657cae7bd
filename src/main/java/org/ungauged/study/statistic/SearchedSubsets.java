package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.DescriptorSearch.Candidate;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Closeness;
import org.ungauged.run.Concern;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.stats.Regression;
import org.ungauged.stats.SubsetSearch;
import org.ungauged.study.Descriptors;

/**
 * What a search of the descriptors found, as report and model hold it.
 *
 * @param subsets how many there are
 * @param models the best of them, from the best down
 */
record SearchedSubsets(double subsets, boolean exhaustive, List<Subset> models) {
    /** A regression with its tests. The p-values and the inflation factors are those of the descriptors alone. */
    record Subset(
            List<String> descriptors,
            double[] coefficients,
            double[] standardErrors,
            double modelVariance,
            double avp,
            double[] pValues,
            double[] vif,
            double r2,
            double r2Adj,
            double rmse,
            double rmseLeaveOneOut,
            Optional<Boolean> accepted) {
        static Subset of(Descriptors terms, RegionalModel model, Optional<Boolean> accepted) {
            Regression fit = model.regression();
            Closeness closeness = model.closeness();
            double[] pValues = fit.pValues();
            return new Subset(
                    terms.names(),
                    fit.coefficients(),
                    fit.standardErrors(),
                    fit.modelVariance(),
                    model.avp(),
                    Arrays.copyOfRange(pValues, 1, pValues.length),
                    model.inflations(),
                    closeness.r2(),
                    closeness.r2Adjusted(),
                    closeness.rmse(),
                    closeness.rmseLeftOut(),
                    accepted);
        }
    }

    static SearchedSubsets of(Descriptors all, int maxTerms, List<Candidate> ranked, Notices notices) {
        int columns = all.names().size();
        boolean exhaustive = SubsetSearch.isExhaustive(columns, maxTerms);
        if (!exhaustive) {
            notices.add(
                    Concern.METHOD_ADJUSTED,
                    "descriptors",
                    "The descriptors have over %d subsets, so the search went stepwise and may have missed the best.",
                    Limits.SUBSETS.most());
        }
        if (DescriptorSearch.winner(ranked).isEmpty()) {
            notices.add(
                    Concern.MEAN_ONLY,
                    "descriptors",
                    "No subset of the descriptors passes the t-test, so every estimate is the regional mean.");
        }
        List<Subset> models = ranked.stream()
                .map(one -> Subset.of(all.pick(one.terms()), one.model(), Optional.of(one.accepted())))
                .toList();
        return new SearchedSubsets(SubsetSearch.count(columns, maxTerms), exhaustive, models);
    }
}

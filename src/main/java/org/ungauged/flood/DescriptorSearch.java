package org.ungauged.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.distribution.TDistribution;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.regional.Each;
import org.ungauged.run.Progress;
import org.ungauged.stats.CrossProducts;
import org.ungauged.stats.Regression;
import org.ungauged.stats.SubsetSearch;
import org.ungauged.stats.SubsetSearch.Subset;

/**
 * The choice of descriptors of Ganora (2010), section 2.2.3: of the subsets whose terms all pass Student's t and have a
 * variance inflation below 5, the one with the least model variance.
 *
 * <p>Each subset has its own weights, since they hold its model variance. But under the weights of any one model, just
 * those subsets leave fewer squares than their degrees of freedom that have a smaller model variance. So all subsets
 * are screened under the weights of the best so far, the few that lead are fitted in full, and that is repeated until
 * the best stays.
 *
 * @param significance the level of the two-sided t-test
 */
public record DescriptorSearch(int maxTerms, double significance) {
    public static final double MOST_INFLATION = 5;

    private static final int MOST_ROUNDS = 6;
    // How many subsets of each size are fitted in full.
    private static final int LISTED = 5;
    // Under another model's weights a t is a little off, so the screen lets this share of the critical t² pass.
    private static final double SLACK = 0.9;

    // Where the sampling errors explain all scatter, several models have no variance left.
    private static final Comparator<Candidate> RANK = Comparator.<Candidate>comparingDouble(
                    candidate -> candidate.model().regression().modelVariance())
            .thenComparingDouble(Candidate::avp);

    /** A subset of the descriptors by index, fitted in full, and whether it passes both tests. */
    public record Candidate(int[] terms, RegionalModel model, double avp, boolean accepted) {}

    /** The leading subsets that pass the tests, best first, and with {@code all} the leading ones that do not. */
    List<Candidate> run(Sample sample, Form form, Weighting weighting, int[] gauges, boolean all, Progress progress) {
        Sample own = sample.pick(gauges);
        double[][] columns = own.columns(form);
        double[] response = form.apply(own.values());
        CrossProducts plain = CrossProducts.of(columns, response);
        int most = Math.min(Math.min(maxTerms, columns.length), gauges.length - 2);
        if (most < 1) {
            return List.of();
        }
        double[] critical = Each.number(most, i -> {
            var student = new TDistribution(null, gauges.length - i - 2.0);
            return Math.pow(student.inverseCumulativeProbability(significance / 2), 2);
        });
        boolean weighted = Arrays.stream(gauges).anyMatch(gauge -> weighting.variance(gauge) > 0);
        List<Candidate> fitted = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        CrossProducts products = plain;
        int[] leader = {};
        for (int round = 0; round < MOST_ROUNDS; round++) {
            var screen = new Screen(plain, products, critical, gauges.length, weighted ? SLACK : 1, round > 0);
            SubsetSearch.Found found = SubsetSearch.run(products, most, LISTED, screen, progress);
            List<Subset> leading = new ArrayList<>(found.accepted());
            // The first round needs some model's weights, even if no subset passes without them.
            leading.addAll(all || leading.isEmpty() ? found.best() : List.of());
            for (Subset subset : leading) {
                progress.at(0);
                if (seen.add(Arrays.toString(subset.terms()))) {
                    RegionalModel.tryFit(sample.withTerms(subset.terms()), form, weighting, gauges)
                            .ifPresent(model -> fitted.add(judge(subset.terms(), model, plain)));
                }
            }
            fitted.sort(RANK);
            Optional<Candidate> best = winner(fitted).or(() -> fitted.stream().findFirst());
            if (!weighted || best.isEmpty() || Arrays.equals(best.get().terms(), leader)) {
                break;
            }
            leader = best.get().terms();
            products = new CrossProducts(
                    columns, response, best.get().model().regression().whitener());
        }
        return fitted;
    }

    /** The descriptors that some gauges choose when their errors are independent. */
    int[] choose(Sample sample, Form form, int[] gauges, Progress progress) {
        return chosen(run(sample, form, Weighting.independent(sample, form), gauges, false, progress));
    }

    /** The descriptors of the best candidate that passes the tests; none if none does, which leaves the mean. */
    public static int[] chosen(List<Candidate> ranked) {
        return winner(ranked).map(Candidate::terms).orElse(new int[0]);
    }

    /** The first of some ranked candidates that passes the tests. */
    public static Optional<Candidate> winner(List<Candidate> ranked) {
        return ranked.stream().filter(Candidate::accepted).findFirst();
    }

    private Candidate judge(int[] terms, RegionalModel model, CrossProducts plain) {
        Regression regression = model.regression();
        boolean significant = Arrays.stream(regression.pValues()).skip(1).allMatch(p -> p < significance);
        return new Candidate(terms, model, model.avp(), significant && isDistinct(terms, plain));
    }

    private static boolean isDistinct(int[] terms, CrossProducts plain) {
        return Arrays.stream(plain.inflations(terms)).allMatch(inflation -> inflation < MOST_INFLATION);
    }

    /**
     * Both tests under one set of weights.
     *
     * @param critical t² by the number of terms
     * @param whitened whether the products are in units of the errors, whose variance then cannot be below 1
     */
    private record Screen(
            CrossProducts plain, CrossProducts products, double[] critical, int gauges, double slack, boolean whitened)
            implements SubsetSearch.Test {
        @Override
        public boolean accepts(Subset subset, double lastGain) {
            int size = subset.terms().length;
            double variance = subset.squares() / (gauges - size - 1);
            double least = slack * critical[size - 1] * (whitened ? Math.max(1, variance) : variance);
            return lastGain > least
                    && Arrays.stream(products.gains(subset.terms())).allMatch(gain -> gain > least)
                    && isDistinct(subset.terms(), plain);
        }
    }
}

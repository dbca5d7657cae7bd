package org.ungauged.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.Weighting.Concurrence;
import org.ungauged.regional.CrossValidation;
import org.ungauged.regional.Each;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.Folds;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Skill;
import org.ungauged.stats.Vectors;

/**
 * Scores methods on simulated regions against the sample quantiles, as any validation has to, and against the true
 * ones, which only a simulation knows. A gauge's true quantile is its value in the real sample. Its sample quantile
 * comes from the first two L-moments of its simulated record and the parent's own L-CA. Persiano's thesis, section 4.4.
 */
public final class CorrelationExperiment {
    /** The row that scores the sample quantiles themselves. */
    public static final String AT_SITE = "AT_SITE";

    private static final int CALIBRATION_RECORDS = 4000;
    // A parent that reaches below zero could give a short record a quantile without a logarithm.
    private static final double LEAST_SHARE_OF_TRUTH = 0.01;

    /** What the estimates are scored against. */
    public enum Against {
        SAMPLE,
        TRUTH
    }

    /** An estimator on some of the descriptors, which may be told how the records of a simulated region are related. */
    public record Entrant(int[] terms, Function<Concurrence, Estimator> estimator) {}

    /** One method against one reference, with the scores of each region in which it predicted every gauge. */
    public record Outcome(String method, Against against, List<Skill> regions) {
        public double mean(ToDoubleFunction<Skill> score) {
            return regions.stream().mapToDouble(score).average().orElse(Double.NaN);
        }

        public double rmseLn() {
            return Math.sqrt(mean(Skill::meanSquareLn));
        }

        /** The Monte Carlo standard error of that; NaN for a single region. */
        public double rmseLnError() {
            double[] squares = regions.stream().mapToDouble(Skill::meanSquareLn).toArray();
            return Math.sqrt(Vectors.variance(squares) / squares.length) / (2 * rmseLn());
        }
    }

    private final Gauges truth;
    private final Fitted parent;
    private final double growth;
    private final double factor;
    private final Folds folds;

    /**
     * Sets up the experiment on a sample whose values are taken as true.
     *
     * @param parent a growth curve: its mean is 1, and so its L-CV is its λ₂
     */
    public CorrelationExperiment(Gauges truth, Fitted parent, double lcv, double returnPeriod, Folds folds) {
        this.truth = truth;
        this.parent = parent;
        this.folds = folds;
        growth = parent.quantile(returnPeriod);
        factor = (growth - 1) / lcv;
    }

    /** Generalised least squares on some of the descriptors. It is told the true cross-correlation. */
    public static Entrant gls(int[] terms, double spreadShare) {
        return new Entrant(
                terms,
                concurrence -> new RegressionEstimator(
                        sample -> Weighting.correlated(sample, Form.LOG, concurrence, spreadShare)));
    }

    /** With one seed, regions of different correlation come from the same random numbers. */
    public List<Outcome> run(
            CorrelatedRegion region, Map<String, Entrant> entrants, int realisations, long seed, Progress progress) {
        var seeds = new SplittableRandom(seed);
        int[] years = region.years();
        double yearlySd = yearlySd(IntStream.of(years).sum() / years.length, seeds.split());
        Concurrence concurrence = region.concurrence();
        var atSite = new Outcome(AT_SITE, Against.TRUTH, new ArrayList<>());
        List<Outcome> outcomes = new ArrayList<>(List.of(atSite));
        for (String name : entrants.keySet()) {
            for (Against against : Against.values()) {
                outcomes.add(new Outcome(name, against, new ArrayList<>()));
            }
        }
        for (int done = 0; done < realisations; done++) {
            Progress here = progress.part((double) done / realisations, (double) done / realisations);
            Gauges sample = sample(region.draw(parent, new Random(seeds.nextLong())), yearlySd);
            atSite.regions.add(Skill.of(truth.values(), sample.values()));
            entrants.forEach((name, entrant) -> {
                Estimator estimator = entrant.estimator.apply(concurrence);
                Estimate[] found = CrossValidation.of(estimator, sample.withTerms(entrant.terms), folds, here);
                double[] estimates = Each.number(found.length, gauge -> found[gauge].value());
                boolean complete = Arrays.stream(estimates).allMatch(Double::isFinite);
                for (Outcome outcome : outcomes) {
                    if (complete && outcome.method.equals(name)) {
                        Gauges reference = outcome.against == Against.SAMPLE ? sample : truth;
                        outcome.regions.add(Skill.of(reference.values(), estimates));
                    }
                }
            });
        }
        return outcomes;
    }

    private Gauges sample(double[][] records, double yearlySd) {
        double[] values = Each.number(records.length, gauge -> truth.values()[gauge] * shareOfTruth(records[gauge]));
        double[] sds =
                Each.number(records.length, gauge -> values[gauge] * yearlySd / Math.sqrt(records[gauge].length));
        return truth.with(values, sds, truth.scale());
    }

    private double shareOfTruth(double[] record) {
        LMoments moments = LMoments.of(record);
        return Math.max(LEAST_SHARE_OF_TRUTH, (moments.mean() + factor * moments.l2()) / growth);
    }

    /** The relative sd of a sample quantile times the root of its years, from independent records of a usual length. */
    private double yearlySd(int years, SplittableRandom random) {
        double[] record = new double[years];
        double[] shares = Each.number(CALIBRATION_RECORDS, draw -> {
            Arrays.setAll(record, year -> parent.exceededWith(random.nextDouble(Double.MIN_NORMAL, 1)));
            return shareOfTruth(record);
        });
        return Math.sqrt(Vectors.variance(shares) * years);
    }
}

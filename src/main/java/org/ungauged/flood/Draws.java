package org.ungauged.flood;

import java.util.Random;
import org.apache.commons.math3.random.RandomGeneratorFactory;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.util.MathArrays;
import org.ungauged.regional.Each;
import org.ungauged.stats.Special;

/** The random numbers behind the bands. All sites share them, so a band depends on its own site alone. */
final class Draws {
    /** The longest record that is simulated. */
    static final int MOST_YEARS = 150;

    final int count;
    /** For what each draw needs beyond the numbers here. */
    final long[] seeds;
    /** Standard normal variates for the three statistics: a Latin hypercube. */
    final double[] index;

    final double[] lcv;
    final double[] lca;
    private final double[][] arrivals;
    private final double tailPercent;

    Draws(int count, long seed, double confidence) {
        this.count = count;
        tailPercent = 50 * (1 - confidence);
        var random = new Random(seed);
        index = stratified(random);
        lcv = stratified(random);
        lca = stratified(random);
        seeds = random.longs(count).toArray();
        arrivals = new double[count][MOST_YEARS + 1];
        for (double[] times : arrivals) {
            double time = 0;
            for (int i = 0; i < times.length; i++) {
                time -= Math.log1p(-random.nextDouble());
                times[i] = time;
            }
        }
    }

    private double[] stratified(Random random) {
        int[] strata = MathArrays.natural(count);
        MathArrays.shuffle(strata, RandomGeneratorFactory.createRandomGenerator(random));
        return Each.number(strata, stratum -> Special.normalExceededWith((stratum + 0.5) / count));
    }

    /** A sorted uniform sample, as log-odds: the first n arrivals of a Poisson process are one, given the next. */
    void sortedLogOdds(int draw, double[] sample) {
        double[] times = arrivals[draw];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = Math.log(times[i] / (times[sample.length] - times[i]));
        }
    }

    /** The lower and upper limit of the band of one value for each draw. */
    double[] limits(double[] values) {
        var percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_5);
        percentile.setData(values);
        return new double[] {percentile.evaluate(tailPercent), percentile.evaluate(100 - tailPercent)};
    }
}

package org.ungauged.flood;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

/** The sampling error of a flood quantile that was fitted to one gauge by L-moments. */
public final class QuantileError {
    private static final int RECORDS = 500;
    private static final int FEWEST_YEARS = 4;
    // A longer record is simulated at this length, and its error scaled by the root of the lengths.
    private static final int MOST_YEARS = 100;
    private static final long SEED = 1;

    private QuantileError() {}

    /**
     * The quantile's sd over its value, from records that are drawn from a three-parameter lognormal with these ratios
     * and refitted. It is NaN if a number is missing, or if the record is too short or too skew.
     */
    public static double relativeSd(double lcv, double lca, double years, double returnPeriod) {
        Optional<Fitted> parent = years >= FEWEST_YEARS ? Family.LN3.fit(new LMoments(1, lcv, lca)) : Optional.empty();
        if (parent.isEmpty()) {
            return Double.NaN;
        }
        int length = (int) Math.min(MOST_YEARS, Math.round(years));
        var random = new SplittableRandom(SEED);
        double[] peaks = new double[length];
        double[] quantiles = IntStream.range(0, RECORDS)
                .mapToDouble(draw -> {
                    Arrays.setAll(peaks, year -> parent.get().exceededWith(random.nextDouble(Double.MIN_NORMAL, 1)));
                    return Family.LN3
                            .fit(LMoments.of(peaks))
                            .map(fit -> fit.quantile(returnPeriod))
                            .orElse(Double.NaN);
                })
                .filter(Double::isFinite)
                .toArray();
        return Math.sqrt(Vectors.variance(quantiles) * length / years)
                / Math.abs(parent.get().quantile(returnPeriod));
    }
}

package org.ungauged.stats;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.KendallsCorrelation;

/**
 * The Mann-Kendall test of a monotonic trend, with the corrections for ties and for continuity.
 *
 * @param tau Kendall's τ-b between the values and their order; positive where they rise
 * @param p the two-sided p-value
 */
public record Trend(double tau, double p) {
    /** No test. */
    public static final Trend NONE = new Trend(Double.NaN, Double.NaN);

    /** For values in the order of time, not all equal. */
    public static Trend of(double[] values) {
        double n = values.length;
        double pairs = n * (n - 1) / 2;
        double untied = pairs;
        double variance = pairs * (2 * n + 5) / 9;
        var counts = Arrays.stream(values).boxed().collect(Collectors.groupingBy(x -> x, Collectors.counting()));
        for (long count : counts.values()) {
            double tied = count * (count - 1) / 2.0;
            untied -= tied;
            variance -= tied * (2 * count + 5) / 9;
        }
        double[] time = IntStream.range(0, values.length).asDoubleStream().toArray();
        double tau = new KendallsCorrelation().correlation(time, values);
        double score = Math.abs(tau) * Math.sqrt(pairs * untied);
        return new Trend(tau, 2 * Special.normalExceedance(Math.max(0, score - 1) / Math.sqrt(variance)));
    }
}

package org.ungauged.stats;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How well estimates meet observations, over the pairs where both exist. A score that is undefined is NaN.
 *
 * @param nse Nash-Sutcliffe efficiency, 1 − Σ(x̂ − x)² / Σ(x − x̄)²
 * @param rmseLn root mean square error of the logarithms
 * @param bias mean of x̂ − x
 * @param meanZ2 mean of ((x̂ − x) / sd)², which is 1 for an honest sd
 * @param coverage share of the observations inside their interval
 * @param logScore mean logarithm of the predicted density; it rewards accuracy and an honest spread together
 */
public record Scores(
        int count,
        double nse,
        double rmse,
        double rmseLn,
        double mae,
        double bias,
        double meanZ2,
        double coverage,
        double logScore) {

    public static Scores of(double[] observed, Estimate[] estimates, double confidence) {
        int[] pairs = IntStream.range(0, observed.length)
                .filter(i -> estimates[i].exists() && !Double.isNaN(observed[i]))
                .toArray();
        double z = Estimate.variate(confidence);
        double average = mean(pairs, i -> observed[i]);
        IntToDoubleFunction error = i -> estimates[i].value() - observed[i];
        double squaredError = meanSquare(pairs, error);
        return new Scores(
                pairs.length,
                1 - squaredError / meanSquare(pairs, i -> observed[i] - average),
                Math.sqrt(squaredError),
                Math.sqrt(meanSquare(pairs, i -> Math.log(estimates[i].value()) - Math.log(observed[i]))),
                mean(pairs, i -> Math.abs(error.applyAsDouble(i))),
                mean(pairs, error),
                meanSquare(pairs, i -> error.applyAsDouble(i) / estimates[i].sd()),
                mean(pairs, i -> observed[i] >= estimates[i].bound(-z) && observed[i] <= estimates[i].bound(z) ? 1 : 0),
                mean(pairs, i -> estimates[i].logDensity(observed[i])));
    }

    private static double meanSquare(int[] pairs, IntToDoubleFunction term) {
        return mean(pairs, i -> Math.pow(term.applyAsDouble(i), 2));
    }

    private static double mean(int[] pairs, IntToDoubleFunction term) {
        return IntStream.of(pairs).mapToDouble(term).average().orElse(Double.NaN);
    }
}

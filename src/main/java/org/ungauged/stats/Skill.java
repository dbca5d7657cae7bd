package org.ungauged.stats;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The scores by which studies of regional floods and flows compare methods, over the pairs where both the observation x
 * and the estimate x̂ exist. A score that is undefined, as with an observation of zero, is not finite.
 *
 * @param nseLn the Nash-Sutcliffe efficiency of the logarithms
 * @param relativeBias mean of (x̂ − x) / x
 * @param rmsNormalisedError root mean square of (x̂ − x) / x
 * @param relativeNse 1 − Σ((x̂ − x) / x)² / Σ((x − x̄) / x̄)²
 * @param meanSquareLn mean of ln²(x̂ / x)
 */
public record Skill(
        double nseLn, double relativeBias, double rmsNormalisedError, double relativeNse, double meanSquareLn) {
    public static Skill of(double[] observed, Estimate[] estimates) {
        return of(
                observed, Arrays.stream(estimates).mapToDouble(Estimate::value).toArray());
    }

    public static Skill of(double[] observed, double[] estimates) {
        int[] pairs = IntStream.range(0, observed.length)
                .filter(i -> !Double.isNaN(estimates[i]) && !Double.isNaN(observed[i]))
                .toArray();
        double[] x = Vectors.pick(observed, pairs);
        double[] ratios =
                IntStream.of(pairs).mapToDouble(i -> estimates[i] / observed[i]).toArray();
        double[] logs = Vectors.log(x);
        double relative = meanSquareAbout(ratios, 1);
        double ofLogs = meanSquareAbout(Vectors.log(ratios), 0);
        double average = Vectors.mean(x);
        return new Skill(
                1 - ofLogs / meanSquareAbout(logs, Vectors.mean(logs)),
                Vectors.mean(ratios) - 1,
                Math.sqrt(relative),
                1 - relative * average * average / meanSquareAbout(x, average),
                ofLogs);
    }

    private static double meanSquareAbout(double[] values, double centre) {
        double sum = 0;
        for (double value : values) {
            sum += (value - centre) * (value - centre);
        }
        return sum / values.length;
    }
}

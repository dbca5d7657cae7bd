package org.ungauged.flow;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;

/**
 * The Nash-Sutcliffe efficiency of flows and of their logarithms, along one curve or across gauges at one duration. It
 * is NaN where the observed flows do not vary.
 *
 * @param shifted whether a zero was among the flows, so that all were raised before their logarithms were taken
 */
public record CurveScores(double nse, double logNse, boolean shifted) {
    /** The share of the mean flow that is added to flows which may be zero, before a logarithm is taken. */
    public static final double SHIFT = 0.01;

    /** The mean flow sets the shift, should one be needed. */
    public static CurveScores of(double[] observed, double[] estimated, double meanFlow) {
        boolean shifted = DoubleStream.concat(Arrays.stream(observed), Arrays.stream(estimated))
                .anyMatch(flow -> flow <= 0);
        double shift = shifted ? SHIFT * meanFlow : 0;
        return new CurveScores(
                efficiency(observed, estimated), efficiency(logs(observed, shift), logs(estimated, shift)), shifted);
    }

    static double[] logs(double[] flows, double shift) {
        return Arrays.stream(flows).map(flow -> Math.log(flow + shift)).toArray();
    }

    private static double efficiency(double[] observed, double[] estimated) {
        if (!(Math.sqrt(Vectors.variance(observed)) > 1e-12 * Math.abs(Vectors.mean(observed)))) {
            return Double.NaN;
        }
        Estimate[] estimates =
                Arrays.stream(estimated).mapToObj(x -> Estimate.normal(x, 1)).toArray(Estimate[]::new);
        return Scores.of(observed, estimates, 0.9).nse();
    }
}

package org.ungauged.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

/**
 * A band around estimated curves, from the errors at gauges that were left out. The error of ln(q + c), with c
 * a small share of the mean flow, has the variance s²(d) (1 − w + w r) at duration or month d. Here r is the site's remoteness,
 * which is 1 at an average gauge, and w says by maximum likelihood how far errors follow it. As s² comes from n gauges,
 * the band uses Student's t.
 */
public final class CurveBand {
    /** Flows with their standard deviations and their band, whose edges are never negative. */
    public record Band(double[] flows, double[] sd, double[] lower, double[] upper) {}

    private final CurveKind kind;
    private final double[][] leftOut;
    private final double[] means;
    private final double[][] squares;
    private final double[] remoteness;
    private final double reliance;
    private final double[] sums;

    /** From three or more gauges. The means are those of the left-out estimates. */
    public CurveBand(CurveSet curves, double[][] leftOut, double[] means, double[] remoteness) {
        kind = curves.kind();
        this.leftOut = leftOut;
        this.means = means;
        this.remoteness = remoteness;
        squares = new double[curves.size()][];
        Arrays.setAll(squares, gauge -> {
            double shift = CurveScores.SHIFT * means[gauge];
            double[] errors = CurveScores.logs(curves.flows()[gauge], shift);
            Vectors.addScaled(errors, -1, CurveScores.logs(leftOut[gauge], shift));
            return Arrays.stream(errors).map(error -> error * error).toArray();
        });
        // Neither end is tried: a band should widen away from the gauges, and not vanish beside one.
        reliance = Stream.of(0.1, 0.3, 0.5, 0.7, 0.9)
                .min(Comparator.comparingDouble(this::deviance))
                .orElseThrow();
        sums = sums(reliance);
    }

    private static double student(int degrees, double confidence) {
        return new TDistribution(null, degrees).inverseCumulativeProbability((1 + confidence) / 2);
    }

    private static double factor(double reliance, double remoteness) {
        return 1 - reliance + reliance * remoteness;
    }

    private double[] sums(double tried) {
        double[] total = new double[squares[0].length];
        for (int gauge = 0; gauge < squares.length; gauge++) {
            Vectors.addScaled(total, 1 / factor(tried, remoteness[gauge]), squares[gauge]);
        }
        return total;
    }

    private double deviance(double tried) {
        return Vectors.mean(CurveScores.logs(sums(tried), Double.MIN_NORMAL))
                + Vectors.mean(Arrays.stream(remoteness)
                        .map(own -> Math.log(factor(tried, own)))
                        .toArray());
    }

    /** The mean flow that the other gauges predict for each. */
    public double[] leftOutMeans() {
        return means;
    }

    /** The bands that hold the true flow with this probability. */
    public Level at(double confidence) {
        return new Level(confidence);
    }

    /** The bands of one confidence. */
    public final class Level {
        private final double variate;
        private final double variateLeftOut;

        private Level(double confidence) {
            variate = student(squares.length, confidence);
            variateLeftOut = student(squares.length - 1, confidence);
        }

        /** The scale's variance is that of the logarithm of the mean flow, where the errors at the gauges do not hold it. */
        public Band around(double[] flows, double mean, double siteRemoteness, double scaleVariance) {
            double factor = factor(reliance, siteRemoteness) / squares.length;
            return band(flows, mean, i -> sums[i] * factor + scaleVariance, variate);
        }

        /** The band of a gauge that was left out, from the errors of the others. */
        public Band aroundLeftOut(int gauge) {
            double own = factor(reliance, remoteness[gauge]);
            double[] others = sums.clone();
            Vectors.addScaled(others, -1 / own, squares[gauge]);
            double factor = own / (squares.length - 1);
            return band(leftOut[gauge], means[gauge], i -> others[i] * factor, variateLeftOut);
        }
    }

    private Band band(double[] flows, double mean, IntToDoubleFunction variance, double student) {
        double shift = CurveScores.SHIFT * mean;
        double[] sd = new double[flows.length];
        double[] lower = new double[flows.length];
        double[] upper = new double[flows.length];
        for (int i = 0; i < flows.length; i++) {
            var raised = Estimate.logNormal(Math.log(flows[i] + shift), Math.max(0, variance.applyAsDouble(i)));
            sd[i] = raised.sd();
            lower[i] = Math.max(0, Math.min(flows[i], raised.bound(-student) - shift));
            upper[i] = Math.max(flows[i], raised.bound(student) - shift);
        }
        for (int i = 1; kind == CurveKind.DURATION && i < flows.length; i++) {
            int mirrored = flows.length - 1 - i;
            lower[i] = Math.min(lower[i], lower[i - 1]);
            upper[mirrored] = Math.max(upper[mirrored], upper[mirrored + 1]);
        }
        return new Band(flows, sd, lower, upper);
    }
}

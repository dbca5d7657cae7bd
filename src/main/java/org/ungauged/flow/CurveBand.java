package org.ungauged.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

/**
 * A band around estimated duration curves, from the errors at gauges that were left out. The error of ln(q + c), with c
 * a small share of the mean flow, has the variance s²(d) (1 − w + w r) at duration d. Here r is the site's remoteness,
 * which is 1 at an average gauge, and w says by maximum likelihood how far errors follow it. As s² comes from n gauges,
 * the band uses Student's t.
 */
public final class CurveBand {
    /** A curve with its standard deviations and its band, whose edges never rise and are never negative. */
    public record Banded(DurationCurve curve, double[] sd, DurationCurve lower, DurationCurve upper) {
        /** A curve that was measured. */
        static Banded exact(DurationCurve curve) {
            return new Banded(curve, new double[curve.flows().length], curve, curve);
        }
    }

    private final double[][] squares;
    private final double[] remoteness;
    private final double reliance;
    private final double[] sums;
    private final double variate;
    private final double variateLeftOut;

    /** From three or more gauges, whose curves share their durations. */
    public CurveBand(
            List<DurationCurve> observed, List<DurationCurve> leftOut, double[] remoteness, double confidence) {
        this.remoteness = remoteness;
        squares = new double[observed.size()][];
        Arrays.setAll(squares, gauge -> {
            double shift = CurveScores.SHIFT * leftOut.get(gauge).mean();
            double[] errors = CurveScores.logs(observed.get(gauge).flows(), shift);
            Vectors.addScaled(errors, -1, CurveScores.logs(leftOut.get(gauge).flows(), shift));
            return Arrays.stream(errors).map(error -> error * error).toArray();
        });
        // Neither end is tried: a band should widen away from the gauges, and not vanish beside one.
        reliance = Stream.of(0.1, 0.3, 0.5, 0.7, 0.9)
                .min(Comparator.comparingDouble(this::deviance))
                .orElseThrow();
        sums = sums(reliance);
        variate = student(squares.length, confidence);
        variateLeftOut = student(squares.length - 1, confidence);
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

    /** The w above. */
    public double reliance() {
        return reliance;
    }

    public Banded around(DurationCurve curve, double siteRemoteness) {
        return band(curve, sums, factor(reliance, siteRemoteness) / squares.length, variate);
    }

    /** The band of a gauge that was left out, from the errors of the others. */
    public Banded aroundLeftOut(DurationCurve curve, int gauge) {
        double own = factor(reliance, remoteness[gauge]);
        double[] others = sums.clone();
        Vectors.addScaled(others, -1 / own, squares[gauge]);
        return band(curve, others, own / (squares.length - 1), variateLeftOut);
    }

    private static Banded band(DurationCurve curve, double[] sumsOfSquares, double factor, double variate) {
        double shift = CurveScores.SHIFT * curve.mean();
        double[] flows = curve.flows();
        double[] sd = new double[flows.length];
        double[] lower = new double[flows.length];
        double[] upper = new double[flows.length];
        for (int i = 0; i < flows.length; i++) {
            var raised = Estimate.logNormal(Math.log(flows[i] + shift), Math.max(0, sumsOfSquares[i] * factor));
            sd[i] = raised.sd();
            double least = Math.min(flows[i], i == 0 ? flows[i] : lower[i - 1]);
            lower[i] = Math.max(0, Math.min(least, raised.bound(-variate) - shift));
            upper[i] = Math.max(flows[i], raised.bound(variate) - shift);
        }
        for (int i = flows.length - 2; i >= 0; i--) {
            upper[i] = Math.max(upper[i], upper[i + 1]);
        }
        return new Banded(
                curve,
                sd,
                DurationCurve.ofPoints(curve.exceeded(), lower),
                DurationCurve.ofPoints(curve.exceeded(), upper));
    }
}

package org.ungauged.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.stats.Vectors;

/**
 * The gauges' curves. Those that are transferred by similarity are each divided by their mean.
 *
 * @param positions the durations that they share, or the months from 1
 */
public record CurveSet(CurveKind kind, double[] positions, double[][] flows) {
    private static final int SCORED = 100;
    private static final int STEPS_BETWEEN_SCORED = 4;

    /** The durations at which curves are held. They are fixed, so that no result depends on the others asked for. */
    public static double[] durations(double first, double last) {
        return Spacing.NORMAL.durations((SCORED - 1) * STEPS_BETWEEN_SCORED + 1, first, last);
    }

    public static double[] months() {
        return IntStream.rangeClosed(1, DailyFlows.MONTHS).asDoubleStream().toArray();
    }

    public int size() {
        return flows.length;
    }

    public double last() {
        return positions[positions.length - 1];
    }

    /** Whether the curves reach as far as a duration. A regime has every month. */
    public boolean covers(double position) {
        return kind == CurveKind.REGIME || new DurationCurve(positions, flows[0], 1).covers(position);
    }

    /** Duration curves at other durations; regimes stay as they are. */
    CurveSet resampled(int points, Spacing spacing) {
        if (kind == CurveKind.REGIME) {
            return this;
        }
        double[] durations = spacing.durations(points, positions[0], last());
        return new CurveSet(
                kind,
                durations,
                Arrays.stream(flows).map(curve -> at(curve, durations)).toArray(double[][]::new));
    }

    /** Values that belong to these positions, at other durations; those of a regime stay as they are. */
    public double[] at(double[] values, double[] durations) {
        return kind == CurveKind.REGIME ? values : new DurationCurve(positions, values, 1).at(durations);
    }

    /** Of values at these positions, the ones that validation scores. */
    public double[] scored(double[] values) {
        return kind == CurveKind.REGIME ? values : Each.number(SCORED, i -> values[i * STEPS_BETWEEN_SCORED]);
    }

    /** The curve that a basin gets, at these positions. */
    public double[] curve(CurveTransfer.Borrowed borrowed) {
        if (borrowed.method().isParametric()) {
            return CurveFormulas.curve(borrowed.method(), borrowed.parameters(), positions);
        }
        double[] sum = new double[positions.length];
        for (int k = 0; k < borrowed.donors().length; k++) {
            Vectors.addScaled(sum, borrowed.weights()[k], flows[borrowed.donors()[k]]);
        }
        return sum;
    }

    double[] mean(int[] gauges) {
        double[] sum = new double[positions.length];
        for (int gauge : gauges) {
            Vectors.addScaled(sum, 1.0 / gauges.length, flows[gauge]);
        }
        return sum;
    }
}

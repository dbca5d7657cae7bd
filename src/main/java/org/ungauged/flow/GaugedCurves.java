package org.ungauged.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.kriging.Weights;
import org.ungauged.regional.Each;

/**
 * What the kriging of curves knows of its gauges.
 *
 * @param curves their curves, all at the same {@link CurveSet#durations}
 * @param means the mean flow of each
 * @param references the flow that each curve is divided by: its mean, or its catchment's precipitation
 * @param tnd the total negative deviation of each from that reference
 * @param exponent the power of the area that mean flows are divided by
 */
public record GaugedCurves(
        GaugedAreas areas, CurveSet curves, double[] means, double[] references, double[] tnd, double exponent) {
    public int size() {
        return curves.size();
    }

    public Observations deviations() {
        return new Observations(areas, tnd, new double[size()], 0);
    }

    public Observations meanFlows() {
        return new Observations(areas, means, new double[size()], exponent);
    }

    /**
     * A weighted sum of the curves, each over its reference, times a site's reference.
     *
     * @param adjusted whether negative weights had bent the sum upward or towards zero
     */
    record Blend(DurationCurve curve, boolean adjusted) {}

    /**
     * Negative weights could dry up a river whose donors all flow, so no value falls below half the least of theirs.
     * Sorting then makes the curve fall, and can only bring it nearer to any curve that does.
     */
    Blend blend(Weights weights, double reference) {
        int[] gauges = weights.gauges();
        double[] durations = curves.positions();
        // The mean rides along as one more value.
        double[] sums = new double[durations.length + 1];
        double[] floors = new double[sums.length];
        Arrays.fill(floors, Double.POSITIVE_INFINITY);
        for (int k = 0; k < gauges.length; k++) {
            double[] donor = curves.flows()[gauges[k]];
            double factor = reference / references[gauges[k]];
            for (int i = 0; i < sums.length; i++) {
                double flow = factor * (i < durations.length ? donor[i] : means[gauges[k]]);
                sums[i] += weights.weights()[k] * flow;
                floors[i] = Math.min(floors[i], flow / 2);
            }
        }
        double[] flows = Each.number(durations.length, i -> Math.max(sums[i], floors[i]));
        double[] falling = DurationCurve.falling(flows);
        double mean = Math.max(sums[durations.length], floors[durations.length]);
        boolean adjusted = IntStream.range(0, falling.length)
                .anyMatch(i -> Math.abs(falling[i] - sums[i]) > 0.01 * falling[i] + 1e-9 * mean);
        return new Blend(new DurationCurve(durations, falling, mean), adjusted);
    }
}

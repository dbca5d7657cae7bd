package org.ungauged.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The gauged basins that can lend their curves.
 *
 * @param values by gauge and then by trait, with none missing
 */
public record DonorBasins(List<Trait> traits, double[][][] values, CurveSet curves) {
    public int size() {
        return values.length;
    }

    /** The gauges' range in a trait: from the gauge that is farthest from the first, to the one farthest from that. */
    public double span(int trait) {
        double[] end = farthest(trait, values[0][trait]);
        return traits.get(trait).distance(end, farthest(trait, end));
    }

    private double[] farthest(int trait, double[] from) {
        return Arrays.stream(values)
                .map(gauge -> gauge[trait])
                .max(Comparator.comparingDouble(other -> traits.get(trait).distance(from, other)))
                .orElseThrow();
    }

    /** Whether every gauge is farther than this from a basin's values of a trait. */
    public boolean areBeyond(int trait, double[] own, double distance) {
        return Arrays.stream(values).allMatch(gauge -> traits.get(trait).distance(own, gauge[trait]) > distance);
    }
}

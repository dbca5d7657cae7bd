package org.ungauged.flow;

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
}

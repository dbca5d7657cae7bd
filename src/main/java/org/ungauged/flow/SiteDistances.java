package org.ungauged.flow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ungauged.stats.Vectors;

/** The distances from one basin to the gauged ones, found for each trait when first needed. For one thread only. */
public final class SiteDistances {
    private static final int SECTORS = 6;

    /**
     * The nearest gauges in some space, nearest first. Both distances are multiples of the space's spacing.
     *
     * @param remoteness the mean distance to them
     * @param gap the distance to the first
     */
    record Neighbours(int[] gauges, double remoteness, double gap) {}

    private final DonorBasins basins;
    private final double[][] values;
    private final double[] @Nullable [] rows;

    /** The basin's values are by trait. Those of a trait that no space holds are never read. */
    public SiteDistances(DonorBasins basins, double[][] values) {
        this.basins = basins;
        this.values = values;
        rows = new double[values.length][];
    }

    double[][] values() {
        return values;
    }

    double regressor(int trait, int part) {
        return basins.traits().get(trait).regressors(values[trait])[part];
    }

    private double[] row(int trait) {
        double[] row = rows[trait];
        if (row == null) {
            Trait own = basins.traits().get(trait);
            row = Arrays.stream(basins.values())
                    .mapToDouble(gauge -> own.distance(values[trait], gauge[trait]))
                    .toArray();
            rows[trait] = row;
        }
        return row;
    }

    Neighbours neighbours(TraitSpace space, int[] among, int count) {
        double[] distances = new double[among.length];
        for (int j = 0; j < space.terms().length; j++) {
            Vectors.addScaled(distances, space.scales()[j], Vectors.pick(row(space.terms()[j]), among));
        }
        int[] places = TraitSpace.nearest(distances, Math.min(count, among.length));
        return new Neighbours(
                Arrays.stream(places).map(place -> among[place]).toArray(),
                space.relative(Vectors.mean(Vectors.pick(distances, places))),
                space.relative(distances[places[0]]));
    }

    /** How many of the six sectors of 60° around the basin hold one of some gauges, in a space of two axes. */
    int sectors(TraitSpace plane, int[] gauges) {
        int filled = 0;
        for (int gauge : gauges) {
            double angle = Math.atan2(offset(plane, 1, gauge), offset(plane, 0, gauge));
            filled |= 1 << Math.floorMod((int) Math.floor(angle * SECTORS / (2 * Math.PI)), SECTORS);
        }
        return Integer.bitCount(filled);
    }

    private double offset(TraitSpace plane, int axis, int gauge) {
        int trait = plane.terms()[axis];
        // The scale is that of a sum over the values.
        return plane.scales()[axis]
                * values[trait].length
                * (Vectors.mean(basins.values()[gauge][trait]) - Vectors.mean(values[trait]));
    }
}

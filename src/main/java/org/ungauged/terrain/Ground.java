package org.ungauged.terrain;

import java.util.BitSet;
import java.util.List;

/**
 * What the descriptors are measured on.
 *
 * @param elevations as given, or interpolated in voids; never filled or burnt. With given directions, land may have none
 * @param voids the cells that were interpolated
 */
public record Ground(Cells cells, float[] elevations, BitSet voids, List<Overlay> overlays) {
    /** Writes the fall per metre towards the east and the north, by Horn's (1981) weights on the eight neighbours. */
    void fall(int cell, boolean atEdge, int[] offsets, Cells.Size size, double[] eastAndNorth) {
        double east = Float.isNaN(elevations[cell]) ? Double.NaN : 0;
        double south = east;
        for (int direction = 0; direction < 4; direction++) {
            double rise = atEdge
                    ? Double.NaN
                    : (double) elevations[cell + offsets[direction]] - elevations[cell - offsets[direction]];
            rise = Double.isNaN(rise) ? riseAtEdge(cell, direction) : rise;
            double weighted = direction % 2 == 0 ? 2 * rise : rise;
            east += Cells.east(direction) * weighted;
            south += Cells.south(direction) * weighted;
        }
        eastAndNorth[0] = -east / (8 * size.width());
        eastAndNorth[1] = south / (8 * size.height());
    }

    /** The rise across a cell. Where one neighbour is missing, the slope to the other is continued. */
    private double riseAtEdge(int cell, int direction) {
        double ahead = above(cell, direction);
        double behind = above(cell, Cells.opposite(direction));
        if (Double.isNaN(ahead)) {
            return Double.isNaN(behind) ? 0 : -2 * behind;
        }
        return Double.isNaN(behind) ? 2 * ahead : ahead - behind;
    }

    private double above(int cell, int direction) {
        int next = cells.neighbour(cell, direction);
        return next == Cells.NONE ? Double.NaN : (double) elevations[next] - elevations[cell];
    }

    /** The difference between the highest and the lowest cell. */
    double range() {
        float lowest = Float.POSITIVE_INFINITY;
        float highest = Float.NEGATIVE_INFINITY;
        for (float elevation : elevations) {
            lowest = elevation < lowest ? elevation : lowest;
            highest = elevation > highest ? elevation : highest;
        }
        return (double) highest - lowest;
    }
}

package org.ungauged.terrain;

import java.util.BitSet;

/**
 * The ground at exactly 0 m that is level over three cells by three and reaches the edge of the data, which is how
 * most global DEMs store the sea. Narrower strips at 0 m are rivers, or the contour between a polder and higher land.
 *
 * @param cells those that can only be sea
 * @param doubtful the number of cells that could as well be land: much of their shore lies below them, as in a polder,
 *     or they are one of several terraces, as on a plain that is given in whole metres
 */
public record Sea(BitSet cells, int doubtful) {
    private static final int FEWEST_CELLS = 100;
    private static final double LEAST_AREA_M2 = 1e6;
    private static final double LEAST_SHARE = 0.05;
    private static final double MOST_SHORE_BELOW = 0.25;
    private static final double TIMES_A_TERRACE = 4;

    public static Sea find(Cells grid, float[] elevations, BitSet voids) {
        var level = new BitSet();
        for (int cell = 0; cell < elevations.length; cell++) {
            if (elevations[cell] == 0 && isLevel(grid, elevations, cell)) {
                level.set(cell);
            }
        }
        var sea = new BitSet();
        if (level.cardinality() < FEWEST_CELLS) {
            return new Sea(sea, 0);
        }
        var search = new Search(grid, elevations, voids, level);
        int terrace = Math.max(terrace(grid, elevations, 1), terrace(grid, elevations, -1));
        int doubtful = 0;
        var seen = new BitSet();
        for (int cell = level.nextSetBit(0); cell >= 0; cell = level.nextSetBit(cell + 1)) {
            if (!seen.get(cell) && search.isAtEdge(cell)) {
                Patch patch = search.spread(cell, seen);
                boolean large = patch.size * grid.size(cell / grid.width()).area() >= LEAST_AREA_M2
                        || patch.size >= LEAST_SHARE * elevations.length;
                if (large && patch.size >= FEWEST_CELLS && patch.shore > 0) {
                    if (patch.shoreBelow <= MOST_SHORE_BELOW * patch.shore && patch.size >= TIMES_A_TERRACE * terrace) {
                        search.spread(cell, sea);
                    } else {
                        doubtful += patch.size;
                    }
                }
            }
        }
        return new Sea(sea, doubtful);
    }

    private static boolean isLevel(Cells grid, float[] elevations, int cell) {
        for (int direction = 0; direction < Cells.DIRECTIONS; direction++) {
            int next = grid.neighbour(cell, direction);
            if (next != Cells.NONE && elevations[next] != elevations[cell] && !Float.isNaN(elevations[next])) {
                return false;
            }
        }
        return true;
    }

    /** The number of level cells at an elevation. */
    private static int terrace(Cells grid, float[] elevations, float elevation) {
        int count = 0;
        for (int cell = 0; cell < elevations.length; cell++) {
            count += elevations[cell] == elevation && isLevel(grid, elevations, cell) ? 1 : 0;
        }
        return count;
    }

    /** Level cells that hang together, with the steps from their rim to land and to land below 0 m. */
    private record Patch(int size, long shore, long shoreBelow) {}

    private static final class Search {
        private final Cells grid;
        private final float[] elevations;
        private final BitSet voids;
        private final BitSet level;

        Search(Cells grid, float[] elevations, BitSet voids, BitSet level) {
            this.grid = grid;
            this.elevations = elevations;
            this.voids = voids;
            this.level = level;
        }

        boolean isAtEdge(int cell) {
            for (int direction = 0; direction < Cells.DIRECTIONS; direction++) {
                int next = grid.neighbour(cell, direction);
                if (next == Cells.NONE || (Float.isNaN(elevations[next]) && !voids.get(next))) {
                    return true;
                }
            }
            return false;
        }

        /** Marks the patch of a level cell, and its rim. */
        Patch spread(int start, BitSet marked) {
            var queue = new CellQueue();
            queue.add(start);
            marked.set(start);
            int size = 0;
            long shore = 0;
            long below = 0;
            while (!queue.isEmpty()) {
                int cell = queue.poll();
                boolean inner = level.get(cell);
                size += inner ? 1 : 0;
                for (int direction = 0; direction < Cells.DIRECTIONS; direction++) {
                    int next = grid.neighbour(cell, direction);
                    float elevation = next == Cells.NONE ? Float.NaN : elevations[next];
                    shore += Math.abs(elevation) > 0 ? 1 : 0;
                    below += elevation < 0 ? 1 : 0;
                    if (inner && elevation == 0 && !marked.get(next)) {
                        marked.set(next);
                        queue.add(next);
                    }
                }
            }
            return new Patch(size, shore, below);
        }
    }
}

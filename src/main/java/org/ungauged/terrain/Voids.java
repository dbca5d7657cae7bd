package org.ungauged.terrain;

import java.util.BitSet;
import org.ungauged.run.Progress;

/**
 * The holes in a DEM: cells without data that are not joined to the border by others like them. Those that are joined
 * to it are the sea, or land outside the DEM.
 */
public final class Voids {
    private static final int MOST_SWEEPS = 400;
    private static final double SETTLED_M = 1e-3;
    private static final double OVERSHOOT = 1.7;

    private Voids() {}

    public static BitSet find(Cells cells, float[] elevations) {
        var voids = new BitSet(elevations.length);
        var outside = new CellQueue();
        for (int cell = 0; cell < elevations.length; cell++) {
            if (Float.isNaN(elevations[cell])) {
                if (cells.neighbour(cell, 1) == Cells.NONE || cells.neighbour(cell, 5) == Cells.NONE) {
                    outside.add(cell);
                } else {
                    voids.set(cell);
                }
            }
        }
        // BitSet.clear searches for the last bit that is set, so the cells outside get a set of their own.
        var reached = new BitSet(elevations.length);
        int[] offsets = cells.offsets();
        while (!outside.isEmpty()) {
            int cell = outside.poll();
            for (int offset : offsets) {
                int next = cell + offset;
                if (next >= 0 && voids.get(next) && !reached.get(next)) {
                    reached.set(next);
                    outside.add(next);
                }
            }
        }
        voids.andNot(reached);
        return voids;
    }

    /**
     * Spans each void with a membrane, in which a cell is the mean of its four neighbours. That continues a plane
     * exactly and makes no pit or peak. The middle of a void hundreds of cells wide stays near its first guess.
     */
    public static void interpolate(Cells cells, float[] elevations, BitSet voids, Progress progress) {
        int[] holes = voids.stream().toArray();
        guessInwards(cells.offsets(), elevations, holes);
        int width = cells.width();
        double largest = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS && largest > SETTLED_M; sweep++) {
            progress.at((double) sweep / MOST_SWEEPS);
            largest = 0;
            for (int cell : holes) {
                double sum = (double) elevations[cell - 1]
                        + elevations[cell + 1]
                        + elevations[cell - width]
                        + elevations[cell + width];
                double change = sum / 4 - elevations[cell];
                elevations[cell] += (float) (OVERSHOOT * change);
                largest = Math.max(largest, Math.abs(change));
            }
        }
    }

    /** From the rim inwards, gives each cell the mean of its neighbours that have a value. */
    private static void guessInwards(int[] offsets, float[] elevations, int[] holes) {
        var queue = new CellQueue();
        var queued = new BitSet(elevations.length);
        for (int cell : holes) {
            if (!Double.isNaN(meanAround(offsets, elevations, cell))) {
                queue.add(cell);
                queued.set(cell);
            }
        }
        while (!queue.isEmpty()) {
            int cell = queue.poll();
            elevations[cell] = (float) meanAround(offsets, elevations, cell);
            for (int offset : offsets) {
                if (Float.isNaN(elevations[cell + offset]) && !queued.get(cell + offset)) {
                    queue.add(cell + offset);
                    queued.set(cell + offset);
                }
            }
        }
    }

    private static double meanAround(int[] offsets, float[] elevations, int cell) {
        double sum = 0;
        int count = 0;
        for (int offset : offsets) {
            if (!Float.isNaN(elevations[cell + offset])) {
                sum += elevations[cell + offset];
                count++;
            }
        }
        return sum / count;
    }
}

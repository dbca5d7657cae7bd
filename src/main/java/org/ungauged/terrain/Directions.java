package org.ungauged.terrain;

import java.util.BitSet;
import org.ungauged.run.Progress;

/**
 * D8: each cell drains to the neighbour with the steepest fall per metre on the filled surface. A cell at the edge of
 * the data that has no lower neighbour drains outwards. Level ground is drained from its exits, lowest original
 * elevation first and then nearest first, so a river keeps to its bed through a filled depression.
 */
final class Directions {
    /** The code of a cell without data. */
    static final byte NO_DATA = -1;

    /** Added to the direction of a cell whose water leaves the data. */
    static final int EXIT = 8;

    /** Added to the direction in which water enters a mouth or a sink that given directions mark. */
    static final int END = 16;

    private static final byte LEVEL = -2;
    /** Less a direction, the code of a level cell that has been offered a way by a step in that direction. */
    private static final byte OFFERED = -3;

    private static final int[] SIDES_FIRST = {0, 2, 4, 6, 1, 3, 5, 7};
    private static final int REPORT_MASK = (1 << 16) - 1;

    private final Cells cells;
    private final float[] filled;
    private final int[] offsets;
    private final byte[] codes;

    private Directions(Cells cells, float[] filled) {
        this.cells = cells;
        this.filled = filled;
        offsets = cells.offsets();
        codes = new byte[filled.length];
    }

    static byte[] of(Cells cells, float[] surface, float[] filled, BitSet edge, Progress progress) {
        var directions = new Directions(cells, filled);
        progress.part(0, 0.7).forEach(cells.height(), row -> directions.descend(row, edge));
        directions.drainLevelGround(surface, progress.part(0.7, 1));
        return directions.codes;
    }

    private void descend(int row, BitSet edge) {
        double[] perMetre = new double[Cells.DIRECTIONS];
        for (int direction = 0; direction < perMetre.length; direction++) {
            perMetre[direction] = 1 / cells.step(row, direction);
        }
        for (int cell = row * cells.width(); cell < (row + 1) * cells.width(); cell++) {
            if (Float.isNaN(filled[cell])) {
                codes[cell] = NO_DATA;
            } else {
                codes[cell] = edge.get(cell) ? atEdge(cell, perMetre) : steepest(cell, perMetre);
            }
        }
    }

    private byte steepest(int cell, double[] perMetre) {
        double level = filled[cell];
        double steepest = 0;
        int best = LEVEL;
        for (int direction = 0; direction < Cells.DIRECTIONS; direction++) {
            double fall = (level - filled[cell + offsets[direction]]) * perMetre[direction];
            if (fall > steepest) {
                steepest = fall;
                best = direction;
            }
        }
        return (byte) best;
    }

    private byte atEdge(int cell, double[] perMetre) {
        double steepest = 0;
        int best = LEVEL;
        for (int direction : SIDES_FIRST) {
            int next = cells.neighbour(cell, direction);
            double fall =
                    next == Cells.NONE ? Double.NaN : ((double) filled[cell] - filled[next]) * perMetre[direction];
            if (fall > steepest) {
                steepest = fall;
                best = direction;
            } else if (Double.isNaN(fall) && best == LEVEL) {
                best = EXIT + direction;
            }
        }
        return (byte) best;
    }

    private void drainLevelGround(float[] surface, Progress progress) {
        CellHeap front = exits(surface);
        for (int done = 0; !front.isEmpty(); done++) {
            if ((done & REPORT_MASK) == 0) {
                progress.at((double) done / codes.length);
            }
            float distance = front.distance();
            int way = front.direction();
            int cell = front.poll();
            if (distance == 0 || codes[cell] < 0) {
                codes[cell] = distance == 0 ? codes[cell] : (byte) way;
                offerWays(cell, distance, surface, front);
            }
        }
    }

    /** Cells are drained nearest first, so a later way can only be shorter than an earlier one by its first step. */
    private void offerWays(int cell, float distance, float[] surface, CellHeap front) {
        int row = cell / cells.width();
        for (int direction = 0; direction < Cells.DIRECTIONS; direction++) {
            int next = cell + offsets[direction];
            if (next >= 0 && next < codes.length && codes[next] <= LEVEL && filled[next] == filled[cell]) {
                double step = cells.step(row, direction);
                if (codes[next] == LEVEL || step < cells.step(row, OFFERED - codes[next])) {
                    codes[next] = (byte) (OFFERED - direction);
                    front.add(next, surface[next], distance + (float) step, Cells.opposite(direction));
                }
            }
        }
    }

    /** The drained cells that lie beside level ground of their own height. */
    private CellHeap exits(float[] surface) {
        var exits = new BitSet(codes.length);
        for (int cell = 0; cell < codes.length; cell++) {
            if (codes[cell] == LEVEL) {
                for (int offset : offsets) {
                    if (codes[cell + offset] != LEVEL && filled[cell + offset] == filled[cell]) {
                        exits.set(cell + offset);
                    }
                }
            }
        }
        var heap = new CellHeap();
        exits.stream().forEach(cell -> heap.add(cell, surface[cell]));
        return heap;
    }
}

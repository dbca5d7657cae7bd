package org.ungauged.terrain;

import java.util.BitSet;
import org.ungauged.run.Progress;

/**
 * Raises each depression to the level at which it spills, by priority flood (Barnes, Lehman and Mulla 2014). Ground
 * that rises from a drained cell is drained too, whatever the level of the flood, so it is settled from a plain queue
 * (Zhou, Sun and Fu 2016). Only cells that still have an open neighbour after that go through the heap.
 */
final class Filling {
    private static final int MOST_WAITING = 1 << 18;
    private static final int REPORT_MASK = (1 << 18) - 1;

    private final float[] levels;
    private final boolean[] settled;
    private final int[] offsets;
    private final Progress progress;
    private final CellHeap shore = new CellHeap();
    private final CellQueue flooded = new CellQueue();
    private final CellQueue rising = new CellQueue();
    private final CellQueue waiting = new CellQueue();
    private int done;

    private Filling(Cells cells, float[] surface, Progress progress) {
        this.progress = progress;
        levels = surface.clone();
        offsets = cells.offsets();
        settled = new boolean[levels.length];
        for (int cell = 0; cell < levels.length; cell++) {
            settled[cell] = Float.isNaN(levels[cell]);
        }
    }

    /** The filled surface, whose depressions are level. */
    static float[] fill(Cells cells, float[] surface, BitSet edge, Progress progress) {
        var filling = new Filling(cells, surface, progress);
        edge.stream().forEach(cell -> {
            filling.settled[cell] = true;
            filling.shore.add(cell, surface[cell]);
        });
        while (!filling.shore.isEmpty()) {
            filling.floodFrom(filling.shore.poll());
            filling.climb();
        }
        return filling.levels;
    }

    private void floodFrom(int spill) {
        float level = levels[spill];
        flooded.add(spill);
        while (!flooded.isEmpty()) {
            int cell = flooded.poll();
            for (int offset : offsets) {
                int next = cell + offset;
                if (isOpen(next)) {
                    settle(next);
                    if (levels[next] <= level) {
                        levels[next] = level;
                        flooded.add(next);
                    } else {
                        rising.add(next);
                    }
                }
            }
        }
    }

    private void climb() {
        while (!rising.isEmpty()) {
            int cell = rising.poll();
            float level = levels[cell];
            boolean aboveOpenGround = false;
            for (int offset : offsets) {
                int next = cell + offset;
                if (!settled[next]) {
                    if (levels[next] >= level) {
                        settle(next);
                        rising.add(next);
                    } else {
                        aboveOpenGround = true;
                    }
                }
            }
            if (aboveOpenGround) {
                waiting.add(cell);
                release(MOST_WAITING);
            }
        }
        release(0);
    }

    /** Most lower neighbours are reached from elsewhere while a cell waits, and then it never enters the heap. */
    private void release(int keep) {
        while (waiting.size() > keep) {
            int cell = waiting.poll();
            for (int offset : offsets) {
                if (!settled[cell + offset]) {
                    shore.add(cell, levels[cell]);
                    break;
                }
            }
        }
    }

    private boolean isOpen(int cell) {
        return cell >= 0 && cell < settled.length && !settled[cell];
    }

    private void settle(int cell) {
        settled[cell] = true;
        if ((++done & REPORT_MASK) == 0) {
            progress.at((double) done / settled.length);
        }
    }
}

package org.ungauged.gis;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Patches of one elevation that are walled off from the land around them. The shore of a lake is about as steep as the
 * land behind it, whereas the rim of a fill is a step whose height has nothing to do with that land.
 */
final class Slabs {
    private static final int FEWEST_CELLS = 9;
    private static final int FEWEST_STEPS = 6;
    private static final double TIMES_THE_LAND = 4;
    private static final int[] EAST = {1, 0, -1, 0};
    private static final int[] SOUTH = {0, 1, 0, -1};

    private final float[] values;
    private final int width;
    private final int height;
    private final BitSet seen = new BitSet();

    private Slabs(float[] values, int width) {
        this.values = values;
        this.width = width;
        height = values.length / width;
    }

    /** The number of such cells at each elevation, given how high a wall must be on average at an elevation. */
    static Map<Float, Integer> find(float[] values, int width, DoubleUnaryOperator leastWall) {
        var slabs = new Slabs(values, width);
        Map<Float, Integer> found = new TreeMap<>();
        for (int cell = 0; cell + width + 1 < values.length; cell++) {
            float value = values[cell];
            if (value == values[cell + 1]
                    && value == values[cell + width]
                    && value == values[cell + width + 1]
                    && !slabs.seen.get(cell)) {
                double wall = leastWall.applyAsDouble(value);
                int cells = slabs.isBesideWall(cell, wall) ? slabs.walled(cell, wall) : 0;
                if (cells >= FEWEST_CELLS) {
                    found.merge(value, cells, Integer::sum);
                }
            }
        }
        return found;
    }

    /** Of the block of four cells that starts at this one. */
    private boolean isBesideWall(int cell, double wall) {
        for (int way = 0; way < EAST.length; way++) {
            if (Math.abs(at(cell, way, way < 2 ? 2 : 1) - values[cell]) > wall) {
                return true;
            }
        }
        return false;
    }

    /** The size of the patch of a cell, or 0 if its rim is like land. */
    private int walled(int start, double wall) {
        float value = values[start];
        Deque<Integer> open = new ArrayDeque<>();
        open.add(start);
        seen.set(start);
        int cells = 0;
        long steps = 0;
        double rim = 0;
        double land = 0;
        while (!open.isEmpty()) {
            int cell = open.remove();
            cells++;
            for (int way = 0; way < EAST.length; way++) {
                float next = at(cell, way, 1);
                int index = cell + EAST[way] + SOUTH[way] * width;
                if (next == value && !seen.get(index)) {
                    seen.set(index);
                    open.add(index);
                } else if (next != value && !Float.isNaN(next - at(cell, way, 2))) {
                    steps++;
                    rim += Math.abs(next - value);
                    land += Math.abs(next - at(cell, way, 2));
                }
            }
        }
        return steps >= FEWEST_STEPS && rim > wall * steps && rim > TIMES_THE_LAND * land ? cells : 0;
    }

    private float at(int cell, int way, int distance) {
        int column = cell % width + distance * EAST[way];
        int row = cell / width + distance * SOUTH[way];
        return column < 0 || column >= width || row < 0 || row >= height ? Float.NaN : values[row * width + column];
    }
}

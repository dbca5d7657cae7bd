package org.ungauged.terrain;

import java.util.Arrays;

/** Cells by rising elevation, and among equal ones by rising distance. */
final class CellHeap {
    // The last bits of a distance give way to a direction.
    private static final int DIRECTION_BITS = Cells.DIRECTIONS - 1;

    private long[] keys = new long[256];
    private int[] cells = new int[256];
    private int size;

    void add(int cell, float elevation) {
        add(cell, elevation, 0, 0);
    }

    /** Adds a cell with a way that starts from it in a direction. */
    void add(int cell, float elevation, float distance, int direction) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, size + size / 2);
            cells = Arrays.copyOf(cells, keys.length);
        }
        // With the lower bits of negative numbers turned over, floats sort as their bits do. Adding 0 makes -0 into 0.
        int bits = Float.floatToRawIntBits(elevation + 0f);
        long key = ((long) (bits ^ ((bits >> 31) >>> 1)) << 32)
                | (Float.floatToRawIntBits(distance) & ~DIRECTION_BITS)
                | direction;
        int at = size++;
        while (at > 0 && keys[(at - 1) / 2] > key) {
            move((at - 1) / 2, at);
            at = (at - 1) / 2;
        }
        keys[at] = key;
        cells[at] = cell;
    }

    /** The distance of the cell that comes next. */
    float distance() {
        return Float.intBitsToFloat((int) keys[0] & ~DIRECTION_BITS);
    }

    /** The direction of the cell that comes next. */
    int direction() {
        return (int) keys[0] & DIRECTION_BITS;
    }

    int poll() {
        int cell = cells[0];
        size--;
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            int least = child + 1 < size && keys[child + 1] < keys[child] ? child + 1 : child;
            if (keys[least] >= keys[size]) {
                break;
            }
            move(least, at);
            at = least;
        }
        move(size, at);
        return cell;
    }

    private void move(int from, int to) {
        keys[to] = keys[from];
        cells[to] = cells[from];
    }

    boolean isEmpty() {
        return size == 0;
    }
}

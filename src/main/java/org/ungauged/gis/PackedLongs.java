package org.ungauged.gis;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A growing row of whole numbers. Each block of them takes as few bytes a number as its range needs, or none. */
public final class PackedLongs {
    private static final int SHIFT = 10;
    private static final int BLOCK = 1 << SHIFT;
    private static final int BLOCK_BYTES = 48;

    /** The offsets from the least number, less the zero bits that all end in: chars, ints, longs, or null for none. */
    private record Block(long least, int shift, @Nullable Object offsets) {
        long get(int at) {
            if (offsets instanceof int[] ints) {
                return least + ((long) ints[at] << shift);
            } else if (offsets instanceof char[] chars) {
                return least + ((long) chars[at] << shift);
            }
            return offsets instanceof long[] longs ? longs[at] : least;
        }
    }

    private Block[] blocks = new Block[0];
    private int full;
    private long[] open = new long[8];
    private int size;
    private long bytes;

    public int size() {
        return size;
    }

    /** About what it takes of the heap. */
    public long bytes() {
        return bytes + (long) Long.BYTES * open.length;
    }

    public long get(int index) {
        int at = Objects.checkIndex(index, size) & (BLOCK - 1);
        return (index >> SHIFT) < full ? blocks[index >> SHIFT].get(at) : open[at];
    }

    public void add(long value) {
        int at = size - full * BLOCK;
        if (at == BLOCK) {
            blocks = full < blocks.length ? blocks : Arrays.copyOf(blocks, 2 * full + 1);
            blocks[full++] = pack();
            at = 0;
        } else if (at == open.length) {
            open = Arrays.copyOf(open, 2 * at);
        }
        open[at] = value;
        size++;
    }

    /** Keeps the first so many. */
    public void cut(int kept) {
        int block = Objects.checkIndex(kept, size + 1) >> SHIFT;
        if (block < full) {
            Arrays.setAll(open, blocks[block]::get);
            full = block;
        }
        size = kept;
    }

    private Block pack() {
        long least = open[0];
        long most = open[0];
        long differing = 0;
        for (long value : open) {
            differing |= value ^ open[0];
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        int shift = Long.numberOfTrailingZeros(differing);
        long range = (most - least) >> shift;
        bytes += BLOCK_BYTES;
        if (range == 0) {
            return new Block(least, 0, null);
        } else if (range < 0 || range > Integer.MAX_VALUE) {
            bytes += Long.BYTES * BLOCK;
            return new Block(0, 0, open.clone());
        } else if (range > Character.MAX_VALUE) {
            int[] ints = new int[BLOCK];
            for (int i = 0; i < BLOCK; i++) {
                ints[i] = (int) ((open[i] - least) >> shift);
            }
            bytes += Integer.BYTES * BLOCK;
            return new Block(least, shift, ints);
        }
        char[] chars = new char[BLOCK];
        for (int i = 0; i < BLOCK; i++) {
            chars[i] = (char) ((open[i] - least) >> shift);
        }
        bytes += Character.BYTES * BLOCK;
        return new Block(least, shift, chars);
    }
}

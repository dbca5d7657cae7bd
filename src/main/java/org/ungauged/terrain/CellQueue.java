package org.ungauged.terrain;

/** A first-in, first-out queue of cells that grows as needed. */
final class CellQueue {
    private int[] ring = new int[256];
    private int first;
    private int size;

    void add(int cell) {
        if (size == ring.length) {
            int[] larger = new int[2 * size];
            System.arraycopy(ring, first, larger, 0, size - first);
            System.arraycopy(ring, 0, larger, size - first, first);
            ring = larger;
            first = 0;
        }
        ring[(first + size++) & (ring.length - 1)] = cell;
    }

    int poll() {
        int cell = ring[first];
        first = (first + 1) & (ring.length - 1);
        size--;
        return cell;
    }

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }
}

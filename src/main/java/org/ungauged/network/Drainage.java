package org.ungauged.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Which node drains into which: a forest, held as the next node downstream and an order to visit the nodes in. */
public final class Drainage {
    /** The downstream neighbour of an outlet. */
    public static final int NONE = -1;

    private final int[] down;
    private final int[] order;
    private final int[] position;
    private final int[] basinSize;

    /** For links that hold no {@link #cycle}. */
    public Drainage(int[] down) {
        this.down = down.clone();
        int size = down.length;
        int[] firstUp = new int[size];
        int[] sibling = new int[size];
        int[] stack = new int[size];
        int top = 0;
        Arrays.fill(firstUp, NONE);
        for (int node = 0; node < size; node++) {
            if (down[node] == NONE) {
                stack[top++] = node;
            } else {
                sibling[node] = firstUp[down[node]];
                firstUp[down[node]] = node;
            }
        }
        // Depth first and reversed: a basin's nodes stand together, and end with its outlet.
        order = new int[size];
        position = new int[size];
        int free = size;
        while (top > 0) {
            int node = stack[--top];
            order[--free] = node;
            position[node] = free;
            for (int up = firstUp[node]; up != NONE; up = sibling[up]) {
                stack[top++] = up;
            }
        }
        if (free > 0) {
            throw new IllegalArgumentException("The links hold a cycle");
        }
        basinSize = new int[size];
        for (int node : order) {
            basinSize[node]++;
            if (down[node] != NONE) {
                basinSize[down[node]] += basinSize[node];
            }
        }
    }

    /** Nodes that have no links. */
    public static Drainage unlinked(int size) {
        return new Drainage(IntStream.range(0, size).map(node -> NONE).toArray());
    }

    /** The nodes of one cycle in downstream order, or none if the links are a forest. */
    public static int[] cycle(int[] down) {
        int[] walk = new int[down.length];
        for (int start = 0; start < down.length; start++) {
            int node = start;
            while (node != NONE && walk[node] == 0) {
                walk[node] = start + 1;
                node = down[node];
            }
            if (node != NONE && walk[node] == start + 1) {
                int first = node;
                IntStream rest = IntStream.iterate(down[first], next -> next != first, next -> down[next]);
                return IntStream.concat(IntStream.of(first), rest).toArray();
            }
        }
        return new int[0];
    }

    public int size() {
        return down.length;
    }

    public int down(int node) {
        return down[node];
    }

    /** All nodes, each after those upstream of it. */
    public int[] upstreamFirst() {
        return order.clone();
    }

    /** The next node downstream of each node. */
    public int[] links() {
        return down.clone();
    }

    /** The outlet that each node drains to. */
    public int[] outlets() {
        int[] outlets = new int[down.length];
        for (int i = order.length - 1; i >= 0; i--) {
            int node = order[i];
            outlets[node] = down[node] == NONE ? node : outlets[down[node]];
        }
        return outlets;
    }

    /** A node's place in {@link #upstreamFirst}. */
    public int rank(int node) {
        return position[node];
    }

    /** Which of some distinct, rising ranks are those of a node and all upstream: from the first index to before the second. */
    int[] upstreamAmong(int[] ranks, int node) {
        int from = Arrays.binarySearch(ranks, position[node] - basinSize[node] + 1);
        int to = Arrays.binarySearch(ranks, position[node] + 1);
        return new int[] {from < 0 ? -from - 1 : from, to < 0 ? -to - 1 : to};
    }

    /** Whether the first node is the second, or drains through it. */
    public boolean drainsThrough(int node, int outlet) {
        int before = position[outlet] - position[node];
        return before >= 0 && before < basinSize[outlet];
    }

    /** Whether two nodes are on one flow path. */
    public boolean nested(int a, int b) {
        return drainsThrough(a, b) || drainsThrough(b, a);
    }

    /** Each node's value plus the values of all nodes upstream. */
    public double[] accumulate(double[] own) {
        double[] sums = own.clone();
        for (int node : order) {
            if (down[node] != NONE) {
                sums[down[node]] += sums[node];
            }
        }
        return sums;
    }
}

package org.ungauged.network;

import java.util.stream.IntStream;

/** Disjoint sets of indices, each named by its least member. */
final class Groups {
    private final int[] parent;

    Groups(int size) {
        parent = IntStream.range(0, size).toArray();
    }

    int of(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    boolean together(int a, int b) {
        return of(a) == of(b);
    }

    /** Joins two groups, and says whether they were apart. */
    boolean join(int a, int b) {
        int first = of(a);
        int second = of(b);
        parent[Math.max(first, second)] = Math.min(first, second);
        return first != second;
    }
}

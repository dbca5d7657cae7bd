package org.ungauged.network;

/** The inverse of an index array: which items name each owner. */
final class Members {
    private Members() {}

    /** For each owner its items, in rising order. An item whose owner is negative belongs to none. */
    static int[][] of(int[] owners, int ownerCount) {
        int[] counts = new int[ownerCount];
        for (int owner : owners) {
            if (owner >= 0) {
                counts[owner]++;
            }
        }
        int[][] members = new int[ownerCount][];
        for (int owner = 0; owner < ownerCount; owner++) {
            members[owner] = new int[counts[owner]];
        }
        for (int item = owners.length - 1; item >= 0; item--) {
            if (owners[item] >= 0) {
                members[owners[item]][--counts[owners[item]]] = item;
            }
        }
        return members;
    }
}

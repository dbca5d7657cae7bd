package org.ungauged.stats;

import java.util.stream.IntStream;

/** A split of the rows for validation. Rows are dealt in turn, so that neighbours in a table fall in different folds. */
public record Folds(int rows, int count) {
    private static final int MOST_SINGLE = 100;
    private static final int FOLDS = 10;

    /** For a costly fit: a fold for each row up to 100 rows, and ten folds above. */
    public static Folds affordable(int rows) {
        return new Folds(rows, rows <= MOST_SINGLE ? rows : FOLDS);
    }

    public boolean isLeaveOneOut() {
        return count == rows;
    }

    public int[] held(int fold) {
        return IntStream.range(0, rows).filter(row -> row % count == fold).toArray();
    }

    public int[] kept(int fold) {
        return IntStream.range(0, rows).filter(row -> row % count != fold).toArray();
    }
}

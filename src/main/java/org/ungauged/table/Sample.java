package org.ungauged.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Ids;

/**
 * Some cells from all along a column, by which it is judged however long it is.
 *
 * @param cells those that are not missing
 * @param gaps how many are
 */
record Sample(List<Object> cells, int gaps) {
    private static final int RUNS = 25;
    // Rows that follow each other keep a table with a cycle, such as flow, level, flow, from showing only one side.
    private static final int RUN = 8;

    static Sample of(List<@Nullable Object> values) {
        List<Object> cells = new ArrayList<>();
        int size = Math.min(values.size(), RUNS * RUN);
        long spare = (long) values.size() - size;
        for (int i = 0; i < size; i++) {
            Object value = values.get(i + (int) (spare * (i / RUN) / (RUNS - 1)));
            if (value != null && !Cells.isMissing(value)) {
                cells.add(value);
            }
        }
        return new Sample(cells, size - cells.size());
    }

    /** Whether it holds of half of the cells or more. */
    boolean mostly(Predicate<Object> test) {
        return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
    }

    /** The distinct cells, as text. */
    List<String> texts() {
        return cells.stream().distinct().map(Ids::text).toList();
    }

    /** Whether it is filled throughout with a few values, each of which has one stretch of rows. */
    boolean comesInBlocks() {
        long blocks = 1
                + IntStream.range(1, cells.size())
                        .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
                        .count();
        return gaps == 0 && blocks > 1 && blocks == texts().size() && !changesOften();
    }

    boolean changesOften() {
        return 2 * texts().size() > cells.size() + 1;
    }
}

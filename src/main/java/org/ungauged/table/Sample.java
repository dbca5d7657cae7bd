package org.ungauged.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Ids;
import org.ungauged.run.Numbers;

/**
 * Some cells from all along a column, by which it is judged however long it is.
 *
 * @param cells those that are not missing
 * @param gaps how many are
 */
record Sample(List<Object> cells, int gaps) {
    static final int MOST_CODES = 6;

    private static final int FEWEST_FOR_CODES = 20;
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

    /** Whether a cell is text rather than a number that was mistyped. */
    static boolean isWords(@Nullable Object cell) {
        String text = Cells.text(cell);
        return text.chars().noneMatch(Character::isDigit) || Character.isLetter(text.charAt(0));
    }

    /** Whether a whole column holds a few whole numbers, over and over. */
    static boolean areCodes(List<@Nullable Object> cells, boolean rain) {
        Set<Object> seen = new HashSet<>();
        int count = 0;
        // A gauge shows itself within a few rows, so only a column of codes is read to its end.
        for (Object cell : cells) {
            if (cell != null) {
                count++;
                if (seen.add(cell)
                        && (seen.size() > MOST_CODES || !Ids.text(cell).matches("\\d++"))) {
                    return false;
                }
            }
        }
        boolean dry = seen.stream().anyMatch(cell -> Ids.text(cell).equals("0")) && (rain || seen.size() == 1);
        return !dry && count > 0 && count >= FEWEST_FOR_CODES * seen.size();
    }

    /** Whether it holds numbers that vary as no code and no station's number does. */
    boolean isMeasured() {
        boolean many = texts().size() > 2 * MOST_CODES;
        boolean decimals = mostly(cell -> Ids.text(cell).matches("\\d*+\\.\\d++"));
        return decimals
                ? (many || changesOften()) && !repeatsInRuns()
                : many
                        && changesOften()
                        && mostly(cell -> Numbers.parse(Ids.text(cell)).isPresent());
    }

    private boolean repeatsInRuns() {
        return 4
                        * IntStream.range(1, cells.size())
                                .filter(i -> cells.get(i).equals(cells.get(i - 1)))
                                .count()
                > 3L * cells.size();
    }

    boolean changesOften() {
        return 2 * texts().size() > cells.size() + 1;
    }
}

package org.ungauged.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ungauged.gis.Cells;
import org.ungauged.gis.DecimalMark;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;

/** Finds the rows of a spreadsheet that hold no data: blank ones, units, repeated headers and totals. */
final class StrayRows {
    private static final Pattern TOTAL =
            Pattern.compile("(?i)((grand )?totals?|totale|sum|summe|gesamt|mean|average|min(imum)?|max(imum)?):?");

    private static final int MOST_TOTALS = 4;

    private final Table table;
    private final Predicate<Column> isId;
    private final BiConsumer<Concern, String> notes;
    private final Map<String, String> units = new LinkedHashMap<>();
    private final BitSet kept = new BitSet();
    private boolean heldText;

    StrayRows(Table table, Predicate<Column> isId, BiConsumer<Concern, String> notes) {
        this.table = table;
        this.isId = isId;
        this.notes = notes;
        List<Integer> blank = new ArrayList<>();
        List<Integer> headers = new ArrayList<>();
        // Without an id, a feature that has nothing is still known by its number.
        boolean numbered = table.columns().stream().noneMatch(isId)
                && table.geometries().stream().anyMatch(shape -> !shape.isEmpty());
        for (int row = 0; row < table.geometries().size(); row++) {
            if (!isBare(row) || holdsNumber(row)) {
                kept.set(row);
            } else if (!numbered && holds(row, column -> "")) {
                blank.add(row);
            } else if (holds(row, Column::name)) {
                headers.add(row);
            } else {
                kept.set(row);
            }
        }
        if (!blank.isEmpty()) {
            notes.accept(Concern.ROWS_PASSED_OVER, "blank rows were left out: " + blank.size());
        }
        if (!headers.isEmpty()) {
            heldText = true;
            notes.accept(
                    Concern.ROWS_PASSED_OVER,
                    "these lines repeat the header, and were left out: "
                            + Notices.names(
                                    headers.stream().map(table.origin()::line).toList()));
        }
        int fewest = Math.max(2, kept.cardinality() - MOST_TOTALS);
        while (kept.cardinality() > fewest && isTotal(kept.length() - 1)) {
            heldText = true;
            int row = kept.length() - 1;
            kept.clear(row);
            notes.accept(
                    Concern.ROWS_PASSED_OVER,
                    "line " + table.origin().line(row) + " holds totals or means, and was left out");
        }
        int first = kept.nextSetBit(0);
        if (kept.cardinality() > 1 && isUnits(first)) {
            kept.clear(first);
            takeUnits(first);
        }
    }

    /** The table without them. */
    Table rest() {
        return kept.cardinality() == table.geometries().size()
                ? table
                : table.rows(kept.stream().toArray());
    }

    /** Whether one of them may have made text of a column of numbers. */
    boolean heldText() {
        return heldText;
    }

    /** The unit that is stated for each column that has one. */
    Map<String, String> units() {
        return units;
    }

    private boolean isBare(int row) {
        return !table.columns().isEmpty() && table.geometries().get(row).isEmpty();
    }

    /** A quick look at the last column, which settles nearly every row of a series. */
    private boolean holdsNumber(int row) {
        return table.columns().get(table.columns().size() - 1).values().get(row) instanceof Number;
    }

    private boolean holds(int row, Function<Column, String> text) {
        for (Column column : table.columns()) {
            Object value = column.values().get(row);
            if (value instanceof Number || !Cells.text(value).equals(text.apply(column))) {
                return false;
            }
        }
        return true;
    }

    private static String cell(Column column, int row) {
        return Cells.text(column.values().get(row));
    }

    private boolean isTotal(int row) {
        List<Column> labelled = table.columns().stream()
                .filter(column ->
                        !Cells.isMissing(column.values().get(row)) && !DecimalMark.isNumber(cell(column, row)))
                .toList();
        if (!isBare(row)
                || labelled.size() != 1
                || !TOTAL.matcher(cell(labelled.get(0), row)).matches()) {
            return false;
        }
        // A station may be called Mean; it then has an id of its own, or other rows.
        Column label = labelled.get(0);
        return table.columns().stream()
                        .noneMatch(column ->
                                isId.test(column) && !column.name().equals(label.name()) && isAnId(column, row))
                && IntStream.range(0, row).noneMatch(other -> cell(label, other).equals(cell(label, row)))
                && !isNamedSo(label, row);
    }

    /** Whether the word is one name among others, in a full row that sums up nothing above it. */
    private boolean isNamedSo(Column label, int row) {
        List<Integer> data = kept.stream()
                .filter(other -> !TOTAL.matcher(cell(label, other)).matches())
                .boxed()
                .toList();
        boolean names = isId.test(label) || table.columns().stream().noneMatch(isId);
        // Among numbers or dates, a word is no name.
        if (!names || data.stream().allMatch(other -> cell(label, other).matches("[\\d\\p{Punct}\\sT]*"))) {
            return false;
        }
        int last = data.get(data.size() - 1);
        for (Column column : table.columns()) {
            boolean lacking = cell(column, row).isEmpty() && DecimalMark.isNumber(cell(column, last));
            if (lacking
                    || Arrays.stream(DecimalMark.values())
                            .anyMatch(mark -> sumsUp(column, row, data, mark, cell(label, row)))) {
                return false;
            }
        }
        notes.accept(
                Concern.DOUBTFUL_VALUE,
                "line " + table.origin().line(row) + " is called " + cell(label, row)
                        + ", but does not sum up the rows above it, and was kept");
        return true;
    }

    private static boolean sumsUp(Column column, int row, List<Integer> data, DecimalMark mark, String word) {
        String plain = mark.plain(cell(column, row));
        DoubleSummaryStatistics above = data.stream()
                .map(other -> mark.plain(cell(column, other)))
                .filter(Objects::nonNull)
                .mapToDouble(Double::parseDouble)
                .summaryStatistics();
        if (plain == null || above.getCount() == 0) {
            return false;
        }
        double value = Double.parseDouble(plain);
        // A sheet saves what it shows, which is rounded.
        double slack = Math.pow(10, plain.contains(".") ? plain.indexOf('.') + 1 - plain.length() : 0) / 2
                + Math.abs(value) * 1e-4;
        DoubleStream expected = word.matches("(?i)m(in|ax).*")
                ? DoubleStream.of(above.getMin(), above.getMax())
                : DoubleStream.of(
                        above.getAverage(), word.matches("(?i)mean.*|average.*") ? Double.NaN : above.getSum());
        return expected.anyMatch(summary -> Math.abs(summary - value) <= slack);
    }

    private static boolean isAnId(Column column, int row) {
        return !Cells.isMissing(column.values().get(row)) && !Units.isUnit(cell(column, row));
    }

    /** Units stand above numbers, in a row that has no number, no date and no id. */
    private boolean isUnits(int row) {
        if (!isBare(row)) {
            return false;
        }
        boolean marked = false;
        boolean named = false;
        boolean identified = false;
        for (Column column : table.columns()) {
            String cell = cell(column, row);
            boolean unit = Units.isUnit(cell);
            if (!unit && !cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
                return false;
            }
            if (isId.test(column)) {
                identified = !cell.isEmpty() && (!unit || cell.matches("\\p{L}{1,2}"));
            } else if (!cell.isEmpty() && isAboveNumbers(column)) {
                marked |= unit;
                named |= unit && !Cells.saysMissing(cell);
                if (DecimalMark.isNumber(cell)) {
                    return false;
                }
            }
        }
        return named || (marked && !identified);
    }

    private boolean isAboveNumbers(Column column) {
        return kept.stream()
                .skip(1)
                .mapToObj(column.values()::get)
                .filter(value -> !Cells.isMissing(value))
                .findFirst()
                .filter(value -> DecimalMark.isNumber(Cells.text(value)))
                .isPresent();
    }

    private void takeUnits(int row) {
        heldText = true;
        List<String> stated = new ArrayList<>();
        for (Column column : table.columns()) {
            if (!Cells.isMissing(column.values().get(row)) && !isId.test(column)) {
                units.put(column.name(), cell(column, row));
                stated.add(column.name() + " in " + cell(column, row));
            }
        }
        notes.accept(
                Concern.TABLE_READ,
                "line " + table.origin().line(row) + " holds units, not data"
                        + (stated.isEmpty() ? "" : ": " + Notices.names(stated)));
    }
}

package org.ungauged.gis;

import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Table.Column;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;

/** Reads a column of a layer as numbers, whether it came as numbers or as text. */
record NumberColumn(Layer layer, Column column, Origin origin) {
    // Below this, losing the decimals of a measurement can change it by over 1 %.
    private static final double SMALL_WHOLE_NUMBER = 100;
    private static final Pattern COUNT = Pattern.compile("(?i)(.*_)?(years?|month|days?|min)(_equiv)?");

    /** The numbers, with NaN where one is missing. All cells that hold none are refused at once. */
    double[] read(String ours) {
        var faults = new Faults(layer);
        double[] numbers = read(ours, row -> faults.addNoNumber("", row, column.name(), text(row)));
        faults.refuse();
        return numbers;
    }

    /** The same, with NaN also for each cell that holds no number, whose row is passed on. */
    double[] read(String ours, IntConsumer unreadable) {
        List<@Nullable Object> values = column.values();
        Marks own = Marks.NONE;
        for (Object value : Number.class.isAssignableFrom(column.type()) ? List.of() : values) {
            Marks one = value instanceof Number ? null : Marks.ofCell(value);
            own = one == null ? own : own.plus(one);
        }
        DecimalMark mark = own.mark(origin.marks(), origin.pointIsUsual());
        if (mark == null) {
            throw unsettled(own);
        }
        boolean amounts = Units.ofColumn(ours).filter(Units::isOfAmounts).isPresent();
        double[] numbers = new double[values.size()];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = number(row, mark, unreadable);
            if (Cells.isFiller(numbers[row]) || (amounts && Cells.isGapCode(numbers[row]))) {
                warn(
                        Concern.MISSING_CODE,
                        "%s in column %s is taken as a missing value.",
                        Numbers.brief(numbers[row]),
                        column.name());
                numbers[row] = Double.NaN;
            }
        }
        if (origin.kind() == Origin.Kind.STOCK_JSON && !COUNT.matcher(ours).matches()) {
            warnIfCut(numbers);
            warnIfEmptied();
        }
        Units.mismatch(ours, column.name()).ifPresent(clause -> warn(Concern.DOUBTFUL_UNIT, "%s.", clause));
        return numbers;
    }

    private double number(int row, DecimalMark mark, IntConsumer unreadable) {
        Object value = column.values().get(row);
        if (value instanceof Double real && Double.isFinite(real)) {
            return real;
        }
        if (Cells.isMissing(value)) {
            if (value instanceof String text && Cells.saysMissing(Cells.text(text))) {
                warn(
                        Concern.MISSING_CODE,
                        "%s in column %s is taken as a missing value.",
                        Cells.text(text),
                        column.name());
            }
            return Double.NaN;
        }
        // Through its text, a float keeps the decimals that the user wrote.
        String plain = (value instanceof Number ? DecimalMark.POINT : mark).plain(Cells.text(value));
        if (plain == null) {
            unreadable.accept(row);
            return Double.NaN;
        }
        return Double.parseDouble(plain);
    }

    /** Warns if GeoServer's GeoJSON reader may have cut the decimals of these, the column's numbers. */
    void warnIfCut(double[] numbers) {
        if (column.type() == Integer.class
                && IntStream.range(0, numbers.length).anyMatch(row -> Math.abs(numbers[row]) < SMALL_WHOLE_NUMBER)) {
            warn(
                    Concern.DAMAGED_COLUMN,
                    "column %s arrived as whole numbers. GeoServer cuts the decimals of a GeoJSON column whose first"
                            + " value has none; if so, write 1.0 for 1, or send CSV, GML or a catalog layer.",
                    column.name());
        }
    }

    private void warnIfEmptied() {
        if (column.type() == String.class && column.values().stream().allMatch(Objects::isNull)) {
            warn(
                    Concern.DAMAGED_COLUMN,
                    "column %s arrived empty. GeoServer empties a GeoJSON column that starts with null; if so, send"
                            + " CSV, GML or a catalog layer.",
                    column.name());
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a run-time dependency of the plugin
    private void warn(Concern code, String format, Object... arguments) {
        layer.notices().add(code, layer.name(), "Input " + layer.name() + ": " + format, arguments);
    }

    private int first(Predicate<@Nullable Marks> test) {
        return IntStream.range(0, column.values().size())
                .filter(row -> test.test(Marks.ofCell(column.values().get(row))))
                .findFirst()
                .orElseThrow();
    }

    private String text(int row) {
        return Cells.text(column.values().get(row));
    }

    private InputException unsettled(Marks own) {
        if (own.points() > 0 && own.commas() > 0) {
            int point = first(cell -> cell != null && cell.points() > 0);
            int comma = first(cell -> cell != null && cell.commas() > 0);
            boolean commaIsOdd = own.commas() <= own.points();
            return layer.error(
                    commaIsOdd ? comma : point,
                    "column %s holds %s, but %s in row %d; write the whole column with one decimal mark",
                    column.name(),
                    text(commaIsOdd ? comma : point),
                    text(commaIsOdd ? point : comma),
                    (commaIsOdd ? point : comma) + 1);
        }
        boolean ofPoints = own.commas() > 0 || own.openCommas() == 0;
        int row = first(cell -> cell != null && (ofPoints ? cell.openPoints() : cell.openCommas()) > 0);
        String text = text(row);
        return layer.error(
                row,
                "column %s holds %s, which is ambiguous: its mark may part decimals or thousands, and the rest of the"
                        + " table does not settle which. Save the table with commas between the columns, decimal points"
                        + " and no thousands separators, as %s or %s",
                column.name(),
                text,
                text.replace(',', '.'),
                text.replaceAll("[.,]", ""));
    }
}

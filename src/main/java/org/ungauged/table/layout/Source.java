package org.ungauged.table.layout;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Cells;
import org.ungauged.gis.DecimalMark;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Marks;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.gis.Units;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;

/** A cursor over the lines of a text or the rows of a table. A text has no columns, and a table has no head. */
@SuppressWarnings("AnnotateFormatMethod") // the annotation would be a run-time dependency of the plugin
final class Source {
    private static final int HEAD_CHARACTERS = 8000;
    private static final Set<String> VALUES = Set.of("q", "q_peak", "depth_mm");
    private static final Table NO_TABLE = new Table(List.of(), List.of(), null);

    private final String place;
    private final String text;
    private final String head;
    private final Table table;
    private final List<String> keys;
    private final List<String> meanings;
    private final Map<Integer, Optional<DecimalMark>> marks = new HashMap<>();
    private Iterator<String> lines;
    private String line = "";
    private int row = -1;

    private Source(String place, String text, Table table, UnaryOperator<String> meaning) {
        this.place = place;
        this.text = text;
        this.table = table;
        head = StringUtils.left(text, HEAD_CHARACTERS).stripLeading();
        keys = table.names().stream().map(Source::key).toList();
        meanings = table.names().stream()
                .map(name -> Units.split(meaning.apply(name))[0].toLowerCase(Locale.ROOT))
                .toList();
        lines = text.lines().iterator();
    }

    static Source ofText(String file, String text) {
        return new Source(file, text, NO_TABLE, name -> name);
    }

    /** The place leads its errors, and the meaning is the name that the user's mapping gives a column. */
    static Source ofTable(String place, Table table, UnaryOperator<String> meaning) {
        return new Source(place, "", table, meaning);
    }

    static Source ofHeader(List<String> names) {
        List<Column> columns = names.stream()
                .map(name -> new Column(name, String.class, List.of()))
                .toList();
        return ofTable("", NO_TABLE.withColumns(columns), name -> name);
    }

    /** A name in lower-case letters and digits, since R, GeoServer and encodings each change all else. */
    static String key(String name) {
        var key = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .chars()
                .filter(c -> c < 128 && Character.isLetterOrDigit(c))
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    /** The name of the file or layer, without folder and extension. */
    String stem() {
        return text.isEmpty() ? table.origin().name() : FilenameUtils.getBaseName(place.replace('\0', ' '));
    }

    /** Whether the lines above a table's header have these words. */
    boolean isTitled(String words) {
        return table.origin().titles().stream().anyMatch(title -> title.contains(words));
    }

    String head() {
        return head;
    }

    String text() {
        return text;
    }

    /** Moves to the next line or row, past blank ones and repeated headers. */
    boolean next() {
        while (lines.hasNext()) {
            row++;
            line = lines.next();
            // A spreadsheet saves a blank line with its separators.
            if (!StringUtils.containsOnly(line, " \t,;\"") && !line.isBlank()) {
                return true;
            }
        }
        while (row + 1 < table.geometries().size()) {
            row++;
            for (Column column : table.columns()) {
                Object value = column.values().get(row);
                if (value instanceof Number
                        || !(Cells.isMissing(value) || Cells.text(value).equals(column.name()))) {
                    return true;
                }
            }
        }
        return false;
    }

    void rewind() {
        lines = text.lines().iterator();
        row = -1;
    }

    String line() {
        return line;
    }

    int lineNumber() {
        return text.isEmpty() ? table.origin().line(row) : row + 1;
    }

    /** Some fixed columns of the line, counted from 0. */
    String field(int from, int to) {
        return StringUtils.substring(line, from, to).strip();
    }

    /** The line's cells without spaces and quotes. Missing ones at its end are empty, up to so many. */
    String[] split(char separator, int least) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
                cells.add(StringUtils.strip(line.substring(from, i), " \t\""));
                from = i + 1;
            } else {
                quoted ^= line.charAt(i) == '"';
            }
        }
        while (cells.size() < least) {
            cells.add("");
        }
        return cells.toArray(String[]::new);
    }

    /** The columns' names, as keys. */
    List<String> keys() {
        return keys;
    }

    String header(int column) {
        return table.columns().get(column).name();
    }

    /** The first of these columns that the table has, or −1. Like all that follow, the names are keys. */
    int column(String... names) {
        return Arrays.stream(names)
                .mapToInt(keys::indexOf)
                .filter(i -> i >= 0)
                .findFirst()
                .orElse(-1);
    }

    boolean has(String... names) {
        return keys.containsAll(List.of(names));
    }

    /** The column that has one of our names, by the mapping or of itself, or else the first of the layout's own. */
    int columnFor(String ours, String... names) {
        return meanings.contains(ours) ? meanings.indexOf(ours) : column(names);
    }

    /** The column of the ids. An unmapped column named id only numbers the rows if the layout has its own. */
    int ids(String... names) {
        int mapped = meanings.indexOf("id");
        return mapped >= 0 && !keys.get(mapped).equals("id") ? mapped : column(names);
    }

    /** Whether there is such a column, and no other that has the name of our values. */
    boolean mayRead(int column) {
        return column >= 0
                && IntStream.range(0, keys.size()).noneMatch(i -> i != column && VALUES.contains(meanings.get(i)));
    }

    /** The header under which the mapping looks for one of our columns. */
    String mappedName(String ours) {
        int column = meanings.indexOf(ours);
        return column < 0 || key(Units.split(header(column))[0]).equals(key(ours)) ? ours : header(column);
    }

    /** Null where there is no such column. */
    @Nullable
    Object value(int column) {
        return column < 0 ? null : table.columns().get(column).values().get(row);
    }

    /** Empty where the cell or its column is missing. */
    String cell(int column) {
        Object value = value(column);
        if (value instanceof Long whole) {
            return whole.toString();
        }
        return Cells.isMissing(value) ? "" : Ids.text(value);
    }

    Geometry geometry() {
        return text.isEmpty() ? table.geometries().get(row) : Table.NO_GEOMETRY;
    }

    /** NaN for a gap. Agencies write decimal points, but a spreadsheet may have saved their tables otherwise. */
    double number(int column) {
        if (value(column) instanceof Number number) {
            return number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
        }
        String cell = cell(column);
        if (cell.isEmpty()) {
            return Double.NaN;
        }
        Optional<DecimalMark> mark = marks.computeIfAbsent(
                column,
                unused -> Optional.ofNullable(
                                Marks.of(table.columns().get(column).values()))
                        .map(own -> own.mark(table.origin().marks(), true)));
        return number(mark.map(known -> known.plain(cell)).orElse(cell));
    }

    /** Of a text with a decimal point; NaN if it is blank or says that it is missing. */
    double number(String cell) {
        return Cells.isMissing(cell)
                ? Double.NaN
                : Numbers.parse(cell).orElseThrow(() -> fault("%s is not a number; give the file as it came", cell));
    }

    int whole(String cell) {
        double number = number(cell);
        if (number != (int) number) {
            throw fault(
                    "%s; give the file as it came",
                    cell.isBlank() ? "a whole number is missing" : cell + " is not a whole number");
        }
        return (int) number;
    }

    LocalDate day(int year, int month, int day) {
        try {
            if (year >= 1 && year <= 9999) {
                return LocalDate.of(year, month, day);
            }
        } catch (DateTimeException none) {
            // The refusal below names the line.
        }
        throw fault("%d-%d-%d is no date; give the file as it came", year, month, day);
    }

    /** In ISO form. */
    String date(String year, String month, String day) {
        return day(whole(year), whole(month), whole(day)).toString();
    }

    /** The ISO form of yyyymmdd, which hh, mm and ss may follow. */
    String stamp(String digits) {
        int length = digits.length();
        if (length < 8 || length > 14 || length % 2 == 1 || !StringUtils.isNumeric(digits)) {
            throw fault("%s is no date; give the file as it came", digits);
        }
        String date = date(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6, 8));
        return length == 8
                ? date
                : date + "T" + digits.substring(8, 10) + ":" + (length > 10 ? digits.substring(10, 12) : "00");
    }

    InputException fault(String format, Object... arguments) {
        String line = row < 0 ? "" : ", line " + lineNumber();
        return new InputException("%s%s: %s", place, line, String.format(Locale.ROOT, format, arguments));
    }
}

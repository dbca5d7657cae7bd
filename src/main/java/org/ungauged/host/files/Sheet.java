package org.ungauged.host.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.ungauged.gis.Cells;
import org.ungauged.gis.DecimalMark;
import org.ungauged.gis.Marks;
import org.ungauged.gis.Origin;
import org.ungauged.gis.Packed;
import org.ungauged.gis.PackedLongs;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.gis.TableFeatures;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.table.layout.Layouts;

/** Lines of text cells, from a text file or a workbook, and the table that they make. */
final class Sheet {
    /** Title lines, and the lines from which the layout is judged. */
    static final int SAMPLE = 500;

    private static final Pattern GEOMETRY_NAME = Pattern.compile("(?i)(wkt|geometry|geom|the_geom)_*");
    private static final Pattern WKT_START =
            Pattern.compile("(?i)\\s*((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)[\\sZM]*(\\(|EMPTY)");

    private static final Pattern ENDS_IN_ZERO = Pattern.compile("\\s*\\d++\\.0*+[1-9]\\d*0\\s*");
    private static final int FEWEST_FOR_HABIT = 3;

    /** The cells of a line, which counts from 1. */
    record Line(int number, String[] cells) {
        String cell(int column) {
            return column < cells.length ? cells[column] : "";
        }

        boolean fills(int column) {
            return !Cells.text(cell(column)).isEmpty();
        }

        boolean isBlank() {
            return IntStream.range(0, cells.length).noneMatch(this::fills);
        }

        /** Whether two cells could be one number that was cut at its comma. */
        boolean hasHalves() {
            return IntStream.range(1, cells.length)
                    .anyMatch(i -> !cells[i].isEmpty() && DecimalMark.isNumber(cells[i - 1] + "," + cells[i]));
        }

        boolean isRemark() {
            return cell(0).startsWith("# ") || cell(0).matches("#|```");
        }

        boolean isComment() {
            return cell(0).startsWith("#");
        }
    }

    /** Where the cells come from. */
    enum Kind {
        COMMAS,
        /** Text that is parted by anything but commas, whose numbers are then written as in the writer's country. */
        OTHER_TEXT,
        /** Rows may end early, and true numbers tell nothing of how the text beside them is written. */
        WORKBOOK
    }

    private final String name;
    private final Kind kind;
    private final Notices notes;
    private final Lines lines;
    private final int mostRows = Limits.SERIES_ROWS.most();
    private final int mostColumns = Limits.COLUMNS.most();

    Sheet(String name, Kind kind, Notices notes) {
        this(name, kind, notes, new Packed());
    }

    /** A sheet that shares its texts with a column, and so with other sheets. */
    Sheet(String name, Kind kind, Notices notes, Packed texts) {
        this.name = name;
        this.kind = kind;
        this.notes = notes;
        lines = new Lines(name, texts);
    }

    void add(int number, String... cells) {
        if (lines.size() - SAMPLE > mostRows || cells.length > mostColumns) {
            throw (cells.length > mostColumns ? Limits.COLUMNS : Limits.SERIES_ROWS)
                    .exceeded()
                    .in(name);
        }
        lines.add(new Line(number, cells));
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    SimpleFeatureCollection features() {
        if (lines.stream().allMatch(Line::isBlank)) {
            throw new InputException("%s is empty; give a header line and rows", name);
        }
        int start = Header.find(lines.subList(0, Math.min(lines.size(), SAMPLE)));
        int end = kind == Kind.WORKBOOK ? lines.size() : endOfTable(start);
        boolean ragged = kind != Kind.WORKBOOK && endsEarly(start, end);
        Line whole = lines.get(start);
        // What stands in the header's line beyond all rows is a title.
        int reach = ragged
                ? Math.min(
                        whole.cells().length,
                        IntStream.range(start + 1, end).map(lines::width).max().orElse(0))
                : whole.cells().length;
        var header = new Line(whole.number(), Arrays.copyOf(whole.cells(), reach));
        List<String> titles = Stream.concat(
                        lines.subList(0, start).stream(),
                        lines.subList(end, Math.min(lines.size(), end + SAMPLE)).stream())
                .map(line -> String.join(" ", line.cells()))
                .collect(Collectors.toCollection(ArrayList::new));
        titles.addAll(List.of(whole.cells()).subList(reach, whole.cells().length));
        lines.subList(0, start).stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .ifPresent(title -> notes.add(
                        Concern.TABLE_READ,
                        "",
                        "the header is taken to be line %d, and what stands above it was left out, starting with: %s",
                        header.number(),
                        StringUtils.abbreviate(String.join(" ", title.cells()).strip(), 60)));
        PackedLongs rows = rows(header, start + 1, end, ragged);
        int width = kind == Kind.WORKBOOK
                ? IntStream.range(start, lines.size()).map(lines::width).max().orElse(0)
                : header.cells().length;
        return features(header, rows, width, titles);
    }

    private SimpleFeatureCollection features(Line header, PackedLongs rows, int width, List<String> titles) {
        lines.bookColumnsBeyond(width, rows.size());
        var table = new TableBuilder(name);
        Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();
        List<@Nullable Object> shapes = List.of();
        for (int i = 0; i < width; i++) {
            String title = title(header, i, columns.keySet());
            List<@Nullable Object> given = lines.column(i, rows);
            List<@Nullable Object> cells = kind == Kind.WORKBOOK && Cells.areCodes(title)
                    ? Packed.of(rows.size(), row -> label(String.valueOf(given.get(row))))
                    : given;
            if (shapes.isEmpty() && holdsGeometry(title, cells)) {
                shapes = cells;
            } else if (header.fills(i)
                    || !cells.stream().allMatch(cell -> String.valueOf(cell).isBlank())) {
                table.column(title);
                columns.put(title, cells);
            }
        }
        List<Column> typed = new ArrayList<>();
        Marks marks = type(columns, typed);
        Origin origin = new Origin(
                        kind == Kind.OTHER_TEXT ? Origin.Kind.LOCAL_TEXT : Origin.Kind.PLAIN,
                        notes.all(),
                        numbers(rows),
                        marks)
                .withTitles(titles);
        if (shapes.isEmpty() && TableFeatures.suits(rows.size(), typed.size())) {
            return new TableFeatures(
                    new Table(typed, Collections.nCopies(rows.size(), Table.NO_GEOMETRY), null, origin),
                    FilenameUtils.removeExtension(name));
        }
        for (int row = 0; row < rows.size(); row++) {
            typed.forEach(column -> table.set(column.name(), column.values().get(table.rowCount())));
            table.endRow(shapes.isEmpty() ? null : geometry(String.valueOf(shapes.get(row)), row));
        }
        SimpleFeatureCollection features = table.build(null);
        origin.attachTo(features.getSchema());
        return features;
    }

    private String title(Line header, int column, Set<String> taken) {
        // R and pandas leave the column of row names unnamed.
        String title = header.fills(column) ? label(Cells.text(header.cell(column))) : "column_" + (column + 1);
        // An agency may head the column of codes beside each of its values alike.
        return taken.contains(title) && Layouts.holdColumns(List.of(header.cells()))
                ? title + "_" + (column + 1)
                : title;
    }

    /** The numbers of some lines, or none if they simply follow a header on the first. */
    private int[] numbers(PackedLongs rows) {
        IntUnaryOperator number = row -> lines.number((int) rows.get(row));
        if (IntStream.range(0, rows.size()).allMatch(row -> number.applyAsInt(row) == row + 2)) {
            return new int[0];
        }
        Memory.take(name, (double) Integer.BYTES * rows.size());
        return IntStream.range(0, rows.size()).map(number).toArray();
    }

    private String label(String cell) {
        return kind == Kind.WORKBOOK ? Workbook.unpadded(cell) : cell;
    }

    /** A line of another length may have a decimal comma too many, so only blank cells at its end may differ. */
    private PackedLongs rows(Line header, int first, int end, boolean ragged) {
        var rows = new PackedLongs();
        if (kind == Kind.WORKBOOK) {
            IntStream.range(first, lines.size()).forEach(rows::add);
            return rows;
        }
        int width = header.cells().length;
        int named = ragged ? 2 : named(header);
        List<Integer> comments = new ArrayList<>();
        boolean mayBeSplit = mayBeSplit(first, width);
        for (int at = first; at < end; at++) {
            int size = lines.width(at);
            if (size >= named && size <= width && !(ragged && lines.get(at).isRemark())) {
                rows.add(at);
                continue;
            }
            Line line = lines.get(at);
            if (size > width
                    && !(mayBeSplit && line.hasHalves())
                    && IntStream.range(width, size).noneMatch(line::fills)) {
                rows.add(at);
            } else if (line.isRemark()) {
                comments.add(line.number());
            } else if (!line.isBlank()) {
                throw new InputException(
                        "%s, line %d has %d cells but the header has %d; give every row a cell for each column,"
                                + " with points as decimal marks and quotes around text that holds a comma",
                        name, line.number(), size, width);
            }
        }
        if (!comments.isEmpty()) {
            notes.add(
                    Concern.ROWS_PASSED_OVER,
                    "",
                    "these lines are comments, and were left out: %s",
                    Notices.names(comments));
        }
        return rows;
    }

    private boolean mayBeSplit(int first, int width) {
        return kind == Kind.COMMAS
                && IntStream.range(first, lines.size()).anyMatch(line -> lines.width(line) > width)
                && !endAlike(lines.subList(first, lines.size()));
    }

    private static int named(Line header) {
        return IntStream.range(0, header.cells().length)
                        .filter(header::fills)
                        .max()
                        .orElse(0)
                + 1;
    }

    /** Whether the writer leaves off empty cells at the end. Not if a decimal comma may have made the longer lines. */
    private boolean endsEarly(int start, int end) {
        int named = named(lines.get(start));
        int[] early = IntStream.range(start + 1, end)
                .filter(at -> lines.width(at) > 1
                        && lines.width(at) < named
                        && !lines.get(at).isComment()
                        && !lines.get(at).isBlank())
                .toArray();
        if (early.length < FEWEST_FOR_HABIT
                || (kind == Kind.COMMAS
                        && IntStream.range(start + 1, end)
                                .anyMatch(at -> lines.get(at).hasHalves()))) {
            return false;
        }
        notes.add(
                Concern.DOUBTFUL_VALUE,
                "",
                "%d lines, from line %d on, have fewer cells than the header, and the missing ones are taken to be the last; check that none lacks another",
                early.length,
                lines.number(early[0]));
        return true;
    }

    /** A disclaimer or the like may close a table of several columns: single cells, after a blank line or as a sentence. */
    private int endOfTable(int start) {
        int end = lines.size();
        while (end > start + 1
                && lines.width(end - 1) == 1
                && !StringUtils.isNumeric(StringUtils.left(lines.get(end - 1).cell(0), 1))) {
            end--;
        }
        if (lines.width(start) < 2
                || end == start + 1
                || end == lines.size()
                || lines.get(end).isBlank()) {
            return lines.size();
        }
        // A row that was typed with the wrong separator is one cell too, but has digits.
        String text = lines.get(end).cell(0);
        boolean sentence = StringUtils.split(text).length > 2
                && !text.startsWith("#")
                && !StringUtils.containsAny(text, "0123456789");
        if (lines.number(end) <= lines.number(end - 1) + 1 && !sentence) {
            return lines.size();
        }
        notes.add(
                Concern.ROWS_PASSED_OVER,
                "",
                "the text below the table was left out, from line %d on",
                lines.number(end));
        return end;
    }

    /** Whether surplus commas are the writer's habit: all lines have as many, and decimals have points. */
    private static boolean endAlike(List<Line> lines) {
        return lines.stream()
                                .filter(line -> !line.isBlank() && !line.isComment())
                                .mapToInt(line -> line.cells().length)
                                .distinct()
                                .count()
                        == 1
                && lines.stream()
                        .flatMap(line -> Arrays.stream(line.cells()))
                        .anyMatch(cell ->
                                cell.contains(".") && Numbers.parse(cell).isPresent());
    }

    /**
     * Types the columns of plain numbers, and gives what those show of the decimal mark. Other spellings stay text for
     * the process to read, and so does 1.234 unless its point is sure to part decimals.
     */
    private Marks type(Map<String, List<@Nullable Object>> columns, List<Column> typed) {
        Map<String, Marks> counts = new LinkedHashMap<>();
        columns.forEach((title, cells) -> {
            Marks own = kind == Kind.WORKBOOK || Cells.areCodes(title) ? null : Marks.of(cells);
            counts.put(title, own == null ? Marks.NONE : own);
        });
        Marks all = counts.values().stream().reduce(Marks.NONE, Marks::plus);
        Marks shown = Marks.NONE;
        for (var column : columns.entrySet()) {
            List<@Nullable Object> cells = column.getValue();
            Marks own = counts.getOrDefault(column.getKey(), Marks.NONE);
            boolean sure = own.openPoints() == 0 || own.mark(all, kind == Kind.COMMAS) == DecimalMark.POINT;
            // The stations 2.1 and 2.10 are two.
            boolean codes = Cells.areCodes(column.getKey())
                    && IntStream.range(0, cells.size())
                            .mapToObj(Packed.map(
                                    cells,
                                    cell -> ENDS_IN_ZERO
                                            .matcher(String.valueOf(cell))
                                            .matches()))
                            .anyMatch(ends -> ends);
            Column read = sure && !codes
                    ? Column.typed(column.getKey(), cells)
                    : new Column(column.getKey(), String.class, Cells.texts(cells));
            typed.add(read);
            shown = read.type() == String.class ? shown : shown.plus(own);
        }
        return shown;
    }

    private static boolean holdsGeometry(String header, List<@Nullable Object> cells) {
        return GEOMETRY_NAME.matcher(header).matches()
                && cells.stream()
                        .anyMatch(
                                cell -> WKT_START.matcher(String.valueOf(cell)).lookingAt());
    }

    private @Nullable Geometry geometry(String wkt, int row) {
        Limits.checkBrackets(name, wkt);
        try {
            return Cells.isMissing(wkt) ? null : new WKTReader().read(wkt);
        } catch (ParseException | RuntimeException e) {
            throw new InputException(
                    e,
                    "%s, row %d: its geometry is not valid WKT (%s); correct it",
                    name,
                    row + 1,
                    Unreadable.reason(e));
        }
    }
}

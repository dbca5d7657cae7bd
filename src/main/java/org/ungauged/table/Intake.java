package org.ungauged.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Columns;
import org.ungauged.gis.DecimalMark;
import org.ungauged.gis.FallbackCrs;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Marks;
import org.ungauged.gis.Packed;
import org.ungauged.gis.Plausibility;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.table.layout.Layouts;

/**
 * Makes of a user's table the one that a clean file would give, and warns of each thing that it decides. It works on
 * columns, not on files, so it does the same inside GeoServer. What it cannot settle it leaves as text, which is
 * refused if a process asks for it as numbers.
 */
public final class Intake {
    private final String input;
    private final Columns mapping;
    private final Notices notices;
    private final Progress progress;
    private final Map<String, String> units = new HashMap<>();
    private final Map<Map.Entry<Concern, String>, List<String>> decisions = new LinkedHashMap<>();
    private final Set<String> converted = new HashSet<>();
    private boolean wide;
    private Table table;

    private Intake(String input, Table table, Columns mapping, Notices notices, Progress progress) {
        this.input = input;
        this.table = table;
        this.mapping = mapping;
        this.notices = notices;
        this.progress = progress;
    }

    public static Layer layer(
            String input,
            Table table,
            Columns mapping,
            @Nullable FallbackCrs given,
            Notices notices,
            Progress progress) {
        var intake = new Intake(input, Layouts.plain(input, table, mapping), mapping, notices, progress);
        FallbackCrs crs = given == null ? FallbackCrs.NONE : given;
        Layer layer = crs.layer(input, intake.clean(crs), mapping, notices);
        intake.units.forEach(
                (column, unit) -> layer.stateUnit(column, new Units.Stated(unit, intake.converted.contains(column))));
        Plausibility.check(layer);
        return layer;
    }

    /** Whether a header is a usual one for the ids of stations. */
    public static boolean namesStation(String header) {
        return header.equalsIgnoreCase("id") || Spellings.namesStation(Heading.of(header));
    }

    private Table clean(FallbackCrs crs) {
        table.origin()
                .notes()
                .forEach(note -> notices.add(
                        new Notice(note.code(), input, note.ids(), "Input " + input + ": " + note.text() + ".")));
        requireSeparateColumns();
        mapping.resolve(input, table.names());
        Spellings.settle(input, table, mapping, crs.isProjected());
        wide = !has("id") && !Columns.ofDate(this::has).isEmpty();
        var stray = new StrayRows(table, column -> ours(column).equalsIgnoreCase("id"), this::note);
        table = stray.rest();
        units.putAll(stray.units());
        table = table.withOrigin(table.origin().withMarks(marks()));
        Set<String> loneNames = loneNames();
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            progress.at(0);
            Column named = withoutUnit(column, loneNames);
            columns.add(
                    isLabel(column)
                            ? label(column, stray.heldText())
                            : converted(numbers(named, stray.heldText() || units.containsKey(named.name()))));
        }
        List.copyOf(columns).forEach(column -> inOurUnit(column).ifPresent(columns::add));
        decisions.forEach(
                (decision, names) -> note(decision.getKey(), decision.getValue() + ": " + Notices.names(names)));
        return table.withColumns(columns);
    }

    private void note(Concern code, String clause) {
        notices.add(code, input, "Input %s: %s.", input, clause);
    }

    private void decide(Concern code, String decision, Column column) {
        decisions
                .computeIfAbsent(Map.entry(code, decision), unused -> new ArrayList<>())
                .add(column.name());
    }

    private String ours(Column column) {
        return Columns.words(mapping.meaning(input, column.name()));
    }

    private boolean has(String name) {
        return table.columns().stream().anyMatch(column -> ours(column).equalsIgnoreCase(name));
    }

    /** Ids, codes and dates are never numbers, however much they look like them. */
    private boolean isLabel(Column column) {
        return ours(column).matches("(?i)id|down_id|date|time")
                || (!wide && Cells.areCodes(ours(column)) && !units.containsKey(column.name()));
    }

    /** Its rows cannot be split here, since GeoServer may have cut them at a decimal comma. */
    private void requireSeparateColumns() {
        List<String> names = table.names();
        if (names.size() == 1 && names.get(0).matches("(?s).+[;\t].+")) {
            throw InputException.that(
                    input,
                    "has the single column %s, as GeoServer parts CSV only at commas; save it with commas"
                            + " between the columns and with decimal points",
                    names.get(0));
        }
    }

    private Marks marks() {
        Marks marks = table.origin().marks();
        for (Column column : table.columns()) {
            progress.at(0);
            Marks own = column.type() == String.class && !isLabel(column) ? Marks.of(column.values()) : null;
            marks = own == null ? marks : marks.plus(own);
        }
        // Typed decimals prove nothing about text beside them, but they do speak against points between thousands.
        boolean typed = table.columns().stream().anyMatch(column -> column.type() == Double.class);
        return typed && marks.commas() > 0 && table.origin().pointIsUsual() ? marks.plus(Marks.POINT) : marks;
    }

    private Column label(Column column, boolean retype) {
        if (column.type() != String.class) {
            return column;
        }
        boolean links = ours(column).equalsIgnoreCase("down_id");
        if (!links && !retype) {
            return column;
        }
        List<String> cells = IntStream.range(0, column.values().size())
                .mapToObj(Packed.map(column.values(), Cells::text))
                .toList();
        Set<String> outlets = links ? outletWords(cells) : Set.of();
        if (!outlets.isEmpty()) {
            decide(Concern.TABLE_READ, Notices.names(outlets) + " is taken as an outlet in the column", column);
            cells = cells.stream()
                    .map(cell -> outlets.contains(cell) ? "" : cell)
                    .toList();
        } else if (!retype) {
            return column;
        }
        Column typed = Column.typed(column.name(), cells);
        return typed.type() == Long.class ? typed : new Column(column.name(), String.class, Cells.texts(cells));
    }

    private Set<String> outletWords(List<String> cells) {
        Set<String> words =
                new TreeSet<>(cells.stream().filter(Cells::saysMissing).toList());
        table.columns().stream()
                .filter(column -> !words.isEmpty() && ours(column).equalsIgnoreCase("id"))
                .forEach(column -> column.values().forEach(id -> words.remove(Cells.text(id))));
        return words;
    }

    /** The names, without their units and in lower case, that only one column has. */
    private Set<String> loneNames() {
        Map<String, Integer> counts = new HashMap<>();
        table.names().forEach(name -> counts.merge(Units.split(name)[0].toLowerCase(Locale.ROOT), 1, Integer::sum));
        counts.values().removeIf(count -> count > 1);
        return counts.keySet();
    }

    /** A header such as {@code q_peak (cfs)} gives one of our names and a unit, unless a mapping names it whole. */
    private Column withoutUnit(Column column, Set<String> loneNames) {
        String[] parts = Units.split(column.name());
        if (Units.ofColumn(Columns.words(parts[0])).isEmpty()
                || !Units.isUnit(parts[1])
                || isLabel(column)
                || !mapping.meaning(input, column.name()).equals(column.name())
                || !loneNames.contains(parts[0].toLowerCase(Locale.ROOT))) {
            return column;
        }
        decide(Concern.COLUMN_MATCHED, "the unit was taken off the names of the columns", column);
        units.put(parts[0], parts[1]);
        return new Column(parts[0], column.type(), column.values());
    }

    /** A column such as {@code flow_cfs} that stands for one of ours stays as it is, and a converted copy takes its part. */
    private Optional<Column> inOurUnit(Column column) {
        String ours = mapping.meaning(input, column.name());
        Optional<Units> to = ours.equalsIgnoreCase(column.name()) ? Optional.empty() : Units.ofColumn(ours);
        String stated = to.map(unit -> Heading.unitLike(column.name(), unit)).orElse("");
        if (stated.isEmpty() || Units.of(stated).equals(to) || units.containsKey(column.name())) {
            return Optional.empty();
        }
        String name = table.names().stream().anyMatch(ours::equalsIgnoreCase) ? ours + "_converted" : ours;
        units.put(name, stated);
        mapping.settle(input, ours, name);
        note(Concern.COLUMN_MATCHED, "column " + name + " is made from " + column.name());
        return Optional.of(converted(numbers(new Column(name, column.type(), column.values()), true)));
    }

    /** Text that spells numbers in another way, as those numbers. Plain text stays text unless asked. */
    private Column numbers(Column column, boolean evenPlain) {
        Marks own = column.type() == String.class ? Marks.of(column.values()) : null;
        DecimalMark mark = own == null
                ? null
                : own.mark(table.origin().marks(), table.origin().pointIsUsual());
        if (own == null || mark == null || mayBeLists(column, own)) {
            return column;
        }
        List<@Nullable Object> cells = Packed.suiting(column.values().size());
        Set<String> found = new TreeSet<>();
        for (Object value : column.values()) {
            String text = Cells.text(value);
            String plain = Cells.isMissing(text) ? "" : Objects.requireNonNull(mark.plain(text));
            if (!plain.equals(text)) {
                found.add(difference(text, plain, mark));
            }
            cells.add(plain);
        }
        Column typed = found.isEmpty() && !evenPlain ? column : Column.typed(column.name(), cells);
        if (typed.type() == String.class
                && Units.of(units.getOrDefault(column.name(), "")).isPresent()) {
            // What has a unit is no code, even with leading zeros.
            typed = Column.ofNumbers(
                    column.name(),
                    cells.size(),
                    row -> Numbers.parse(String.valueOf(cells.get(row))).orElse(Double.NaN));
        }
        if (typed.type() == String.class) {
            return column;
        }
        found.forEach(decision -> decide(Concern.TABLE_READ, decision + " in the columns", column));
        return typed;
    }

    /** Among decimal points, 3,10 may name two gauges. It is still read as a number if a process asks for one. */
    private boolean mayBeLists(Column column, Marks own) {
        return own.commas() > 0
                && own.openPoints() == 0
                && !wide
                && table.origin().pointIsUsual()
                && table.origin().marks().points() > 0
                && !units.containsKey(column.name())
                && Units.ofColumn(ours(column)).isEmpty();
    }

    private static String difference(String text, String plain, DecimalMark mark) {
        if (plain.isEmpty()) {
            return text + " is taken as a missing value";
        } else if (plain.length() == text.length()) {
            return text.indexOf(',') < 0 ? "a dash is taken as a minus sign" : "a comma is taken as the decimal mark";
        } else if (text.indexOf(mark == DecimalMark.POINT ? ',' : '.') < 0) {
            return "spaces or apostrophes are taken to part thousands";
        }
        return (mark == DecimalMark.POINT ? "a comma" : "a point") + " is taken to part thousands";
    }

    /** In our unit, if the table states another. A discharge is converted under any name, as in a wide series. */
    private Column converted(Column column) {
        String stated = units.getOrDefault(column.name(), "");
        Optional<Units> from = Units.of(stated);
        Optional<Units> to = Units.ofColumn(ours(column))
                .or(() -> from.filter(Units.CUMECS::measuresAs).map(unit -> Units.CUMECS));
        if (Cells.isMissing(stated) || to.isEmpty() || to.equals(from)) {
            return column;
        }
        if (from.isEmpty() || !from.get().measuresAs(to.get())) {
            // The reader of a series may yet convert it with an area.
            if (!input.equals("series") || to.get() != Units.CUMECS || !Runoff.isUnit(stated)) {
                note(Concern.DOUBTFUL_UNIT, to.get().inPlaceOf(stated, List.of(column.name())));
            }
            return column;
        }
        if (!Number.class.isAssignableFrom(column.type())) {
            // Whatever kept it from being numbers is refused if it is used.
            return column;
        }
        decide(Concern.UNIT_CONVERTED, from.get() + " were converted to " + to.get() + " in the columns", column);
        converted.add(column.name());
        return Column.ofNumbers(column.name(), column.values().size(), row -> {
            double value = column.values().get(row) instanceof Number number ? number.doubleValue() : Double.NaN;
            return !Double.isFinite(value)
                            || Cells.isFiller(value)
                            || (to.get().isOfAmounts() && Cells.isGapCode(value))
                    ? value
                    : from.get().to(to.get(), value);
        });
    }
}

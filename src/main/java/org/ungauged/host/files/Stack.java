package org.ungauged.host.files;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Marks;
import org.ungauged.gis.Origin;
import org.ungauged.gis.Packed;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.table.Intake;
import org.ungauged.table.TitleUnit;

/** Tables with the same columns, one below the other, so that a mapping of columns reaches them all. */
final class Stack {
    private Stack() {}

    static boolean fits(Collection<Table> tables) {
        return tables.stream().map(Table::names).distinct().count() == 1
                && tables.stream()
                                .map(table -> TitleUnit.gist(table.origin().titles()))
                                .distinct()
                                .count()
                        == 1
                && tables.stream().allMatch(table -> table.crs() == null && hasNoUnitsRow(table));
    }

    /** A row of units is only looked for below the header, and may differ from file to file. */
    private static boolean hasNoUnitsRow(Table table) {
        return !table.geometries().isEmpty()
                && table.columns().stream()
                        .noneMatch(column ->
                                Units.of(Cells.text(column.values().get(0))).isPresent());
    }

    /** If they have no column of ids, each gets the name of its file. */
    static Table of(String name, List<Table> tables) {
        Table first = tables.get(0);
        List<Column> columns = new ArrayList<>();
        var notes = new Notices();
        if (first.names().stream().noneMatch(Intake::namesStation)) {
            var ids = new Packed();
            tables.forEach(table -> ids.addAll(Collections.nCopies(
                    table.geometries().size(), table.origin().name())));
            columns.add(new Column("id", String.class, ids));
            notes.add(Concern.TABLE_READ, "", "the name of each file is taken as its id");
        }
        int rows = tables.stream().mapToInt(table -> table.geometries().size()).sum();
        Limits.SERIES_ROWS.check(name, rows);
        Memory.take(name, (double) tables.stream().mapToLong(Table::bytes).sum() + (double) Integer.BYTES * rows);
        boolean bare =
                tables.stream().allMatch(table -> table.geometries().stream().allMatch(Geometry::isEmpty));
        List<Geometry> geometries = bare
                ? Collections.nCopies(rows, Table.NO_GEOMETRY)
                : tables.stream().flatMap(table -> table.geometries().stream()).toList();
        for (int i = 0; i < first.columns().size(); i++) {
            int index = i;
            columns.add(joined(
                    tables.stream().map(table -> table.columns().get(index)).toList()));
        }
        tables.forEach(table -> table.origin().notes().forEach(notes::add));
        int[] lines = new int[rows];
        int filled = 0;
        for (Table table : tables) {
            for (int row = 0; row < table.geometries().size(); row++) {
                lines[filled++] = table.origin().line(row);
            }
        }
        Marks marks = tables.stream().map(table -> table.origin().marks()).reduce(Marks.NONE, Marks::plus);
        return new Table(
                columns,
                geometries,
                null,
                new Origin(first.origin().kind(), notes.all(), lines, marks)
                        .withTitles(first.origin().titles()));
    }

    private static Column joined(List<Column> parts) {
        Set<Class<?>> types = parts.stream().map(Column::type).collect(Collectors.toSet());
        Class<?> type = types.size() == 1
                ? parts.get(0).type()
                : types.equals(Set.of(Long.class, Double.class)) ? Double.class : String.class;
        var values = parts.get(0).values() instanceof Packed first ? new Packed(first) : new Packed();
        for (Column part : parts) {
            if (part.type() == type) {
                values.append(part.values());
                continue;
            }
            for (Object value : part.values()) {
                values.add(
                        value == null || type.isInstance(value)
                                ? value
                                : type == String.class ? Ids.text(value) : (Object) ((Number) value).doubleValue());
            }
        }
        return new Column(parts.get(0).name(), type, values);
    }
}

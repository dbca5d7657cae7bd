package org.ungauged.gis;

import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.ungauged.run.Notice;

/**
 * What a reader knows of a table beyond its cells. It travels with the features' type.
 *
 * @param notes what the reader decided or left out, as notices whose texts are clauses and that name no input yet
 * @param lines the line of each row in its file; empty if the rows simply follow a header
 * @param marks what the table's numbers have shown of their decimal mark
 * @param name that of the file or layer, without its extension
 * @param titles the lines that stand above the header, which may state a unit
 * @param unit that from which a layout has converted the flows, or else ours
 */
public record Origin(
        Kind kind, List<Notice> notes, int[] lines, Marks marks, String name, List<String> titles, Units unit) {
    public static final Origin PLAIN = new Origin(Kind.PLAIN, List.of(), new int[0], Marks.NONE);

    /** How far the values can be taken at their word. */
    public enum Kind {
        PLAIN,
        /** Text parted by semicolons or tabs, whose writer may put a point between thousands. */
        LOCAL_TEXT,
        /** GeoServer's own GeoJSON reader, which types a column by its first value. */
        STOCK_JSON
    }

    public Origin(Kind kind, List<Notice> notes, int[] lines, Marks marks) {
        this(kind, notes, lines, marks, "", List.of(), Units.CUMECS);
    }

    public Origin withTitles(List<String> others) {
        return new Origin(kind, notes, lines, marks, name, others, unit);
    }

    public Origin convertedFrom(Units other) {
        return new Origin(kind, notes, lines, marks, name, titles, other);
    }

    public void attachTo(SimpleFeatureType type) {
        type.getUserData().put(Origin.class.getName(), this);
    }

    /** The origin of so many rows of a type, of which the first has this feature id. */
    static Origin of(SimpleFeatureType type, int rows, String firstId) {
        if (type.getUserData().get(Origin.class.getName()) instanceof Origin known) {
            // After a filter the lines are no longer those of the rows.
            return new Origin(
                    known.kind,
                    known.notes,
                    known.lines.length == rows ? known.lines : new int[0],
                    known.marks,
                    type.getTypeName(),
                    known.titles,
                    known.unit);
        }
        boolean stock = type.getTypeName().equals("features") || firstId.startsWith("fid-");
        return new Origin(
                stock ? Kind.STOCK_JSON : Kind.PLAIN,
                List.of(),
                new int[0],
                Marks.NONE,
                type.getTypeName(),
                List.of(),
                Units.CUMECS);
    }

    /** The line of a row, counted from 1 with the header. */
    public int line(int row) {
        return lines.length == 0 ? row + 2 : lines[row];
    }

    public Origin withLines(int[] others) {
        return new Origin(kind, notes, others, marks, name, titles, unit);
    }

    /** Of a table that was made from an earlier one, whose notes come first. */
    public Origin after(Origin earlier) {
        return new Origin(
                kind,
                Stream.concat(earlier.notes.stream(), notes.stream()).toList(),
                lines,
                marks,
                earlier.name,
                titles,
                unit);
    }

    public Origin withMarks(Marks others) {
        return new Origin(kind, notes, lines, others, name, titles, unit);
    }

    public boolean pointIsUsual() {
        return kind != Kind.LOCAL_TEXT;
    }
}

package org.ungauged.table;

import java.util.List;
import org.ungauged.gis.Layer;
import org.ungauged.run.Notices;

/**
 * What each column of a table of series or maxima is taken for. All of it is decided before any value is read.
 *
 * @param parts one for each column, in their order
 */
public record TableReading(Quantity quantity, List<Part> parts) {
    /** What a column is. */
    public enum Role {
        TIME,
        STATION,
        VALUE,
        UNIT,
        PARAMETER,
        QUALITY,
        REJECTED,
        /** Known to be none of these, such as a water level or a remark. */
        OTHER,
        /** Not used, though nothing tells what it is. */
        UNKNOWN
    }

    /**
     * One column.
     *
     * @param name the header without its unit, which in a wide table names a gauge, a year or a duration
     * @param unit of a column of values, as its header or the row below states it; empty if neither does
     */
    public record Part(String header, Role role, String name, String unit) {}

    /** Refuses a table in which the values cannot be told from the rest. */
    public static TableReading of(Layer layer, Quantity quantity) {
        return new ColumnJudge(layer, quantity).reading();
    }

    /** Of a table whose columns of values are known. */
    static TableReading of(Layer layer, Quantity quantity, List<String> values) {
        return new ColumnJudge(layer, quantity).reading(values);
    }

    public List<Part> values() {
        return with(Role.VALUE);
    }

    List<Part> with(Role role) {
        return parts.stream().filter(part -> part.role() == role).toList();
    }

    /** What to add to the refusal of two values for one time: a column that was not understood may part them. */
    String hint(Layer layer) {
        List<String> names = parts.stream()
                .filter(part -> part.role() == Role.UNKNOWN || part.role() == Role.OTHER)
                .map(Part::header)
                .toList();
        return names.isEmpty()
                ? ""
                : ". If one of the columns " + Notices.names(names) + " tells them apart, name it with columns="
                        + layer.name() + (layer.has("id") ? ".parameter" : ".id") + "=NAME";
    }
}

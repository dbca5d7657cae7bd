package org.ungauged.gis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Table.Column;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;

/** An input layer with result columns added, in the form that all of GeoServer's encoders accept. */
public final class FeatureOutput {

    private final String name;
    private final Layer layer;
    private final List<Column> added = new ArrayList<>();
    private List<Geometry> geometries;
    private @Nullable CoordinateReferenceSystem crs;

    public FeatureOutput(String name, Layer layer) {
        this.name = name;
        this.layer = layer;
        geometries = IntStream.range(0, layer.size()).mapToObj(layer::geometry).toList();
        crs = layer.crs();
        // CSV drops the geometry, so an output without an id could not be joined to anything.
        if (layer.columns().stream().noneMatch(column -> column.name().equalsIgnoreCase("id"))) {
            text("id", layer::label);
            if (!layer.has("id")) {
                layer.notices()
                        .add(
                                Concern.OUTPUT_NAMES,
                                layer.name(),
                                "The %s have no column id, so in the outputs id is the number of the row.",
                                layer.name());
            }
        }
    }

    /** An output whose rows are new: each has an id, and a geometry that may be {@link Table#NO_GEOMETRY}. */
    public static FeatureOutput of(
            String name,
            List<String> ids,
            List<Geometry> geometries,
            @Nullable CoordinateReferenceSystem crs,
            Notices notices) {
        var table = new Table(List.of(new Column("id", String.class, new ArrayList<>(ids))), geometries, crs);
        return new FeatureOutput(name, new Layer(name, table, Columns.none(), null, notices));
    }

    /** A new table without geometry, of at least one row. */
    public static FeatureOutput table(String name, List<String> ids, Notices notices) {
        return of(name, ids, Collections.nCopies(ids.size(), Table.NO_GEOMETRY), null, notices);
    }

    /** Gives the rows other geometries, which are in the CRS of a grid. */
    public FeatureOutput drawnAs(List<Geometry> others, Grid grid) {
        geometries = others;
        crs = grid.crs();
        return this;
    }

    /** Adds a column of numbers; one that is not finite becomes null. */
    public FeatureOutput number(String column, IntToDoubleFunction value) {
        book(0, layer.size());
        return add(Column.ofNumbers(column, layer.size(), value));
    }

    /** Adds a column of counts; NaN becomes null. They are longs, as a column of ints looks truncated to a reader. */
    public FeatureOutput count(String column, IntToDoubleFunction value) {
        return add(column, Long.class, row -> {
            double number = value.applyAsDouble(row);
            return Double.isFinite(number) ? Math.round(number) : null;
        });
    }

    /** Adds a column of text; an empty one becomes null. */
    public FeatureOutput text(String column, IntFunction<String> value) {
        return add(column, String.class, row -> {
            String text = value.apply(row);
            return text.isEmpty() ? null : text;
        });
    }

    private FeatureOutput add(String column, Class<?> type, IntFunction<@Nullable Object> value) {
        return add(Column.of(column, type, layer.size(), value));
    }

    private FeatureOutput add(Column column) {
        added.removeIf(earlier -> earlier.name().equals(column.name()));
        added.add(column);
        return this;
    }

    /**
     * Ends with the column {@code flags} . The input's own flags come first: a doubt about a catchment holds for every number that is derived from it.
     */
    public Table build(Flags flags) {
        var all = new Flags(layer.size());
        for (int row = 0; row < layer.size(); row++) {
            for (Column column : layer.columns()) {
                if (isFlags(column)) {
                    all.addAll(row, Ids.text(column.values().get(row)));
                }
            }
            all.addAll(row, flags.of(row));
        }
        add(Flags.COLUMN, String.class, all::of);
        List<Column> columns = new ArrayList<>(keptColumns());
        columns.addAll(added);
        // The values are shared with the columns, and only referred to.
        book(layer.size(), layer.size() * (columns.size() / 8.0));
        boolean located = geometries.stream().anyMatch(geometry -> !geometry.isEmpty());
        return new Table(
                columns,
                geometries.stream()
                        .map(shape -> shape.isEmpty() ? Table.NO_GEOMETRY : shape)
                        .toList(),
                located ? crs : null);
    }

    private void book(double rows, double values) {
        try {
            Memory.take(Memory.ofFeatures(rows, values, 0));
        } catch (InputException e) {
            throw new InputException(e, "Output %s: %s", name, e.getMessage());
        }
    }

    private static boolean isFlags(Column column) {
        return column.name().equalsIgnoreCase(Flags.COLUMN);
    }

    private List<Column> keptColumns() {
        List<Column> kept = new ArrayList<>();
        List<String> replaced = new ArrayList<>();
        for (Column column : layer.columns()) {
            if (isFlags(column)) {
                continue;
            }
            if (added.stream().anyMatch(ours -> ours.name().equalsIgnoreCase(column.name()))) {
                replaced.add(column.name());
            } else {
                kept.add(new Column(xmlName(column.name(), kept), column.type(), column.values()));
            }
        }
        if (!replaced.isEmpty()) {
            layer.notices()
                    .add(
                            Concern.COLUMN_REPLACED,
                            layer.name(),
                            "Output %s replaces these columns of the input %s with its own: %s.",
                            name,
                            layer.name(),
                            String.join(", ", replaced));
        }
        return kept;
    }

    /** GML breaks on a column whose name is not an XML name. */
    private String xmlName(String given, List<Column> kept) {
        String safe = given.replaceAll("[^\\p{L}\\d_.-]", "_").replaceFirst("^(?![\\p{L}_])", "_");
        if (safe.equals(given) && !safe.equals(Table.GEOMETRY)) {
            return given;
        }
        List<String> taken = new ArrayList<>(List.of(Table.GEOMETRY));
        List.of(layer.columns(), kept, added).forEach(all -> all.forEach(column -> taken.add(column.name())));
        while (taken.contains(safe)) {
            safe += "_";
        }
        layer.notices()
                .add(
                        Concern.OUTPUT_NAMES,
                        layer.name(),
                        "Column %s of the input %s is called %s in the outputs.",
                        given,
                        layer.name(),
                        safe);
        return safe;
    }
}

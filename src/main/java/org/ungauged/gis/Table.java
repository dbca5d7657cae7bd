package org.ungauged.gis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Progress;

/**
 * Features as plain columns, exactly as they came.
 *
 * @param geometries one for each row, empty where the row has none
 */
public record Table(
        List<Column> columns,
        List<Geometry> geometries,
        @Nullable CoordinateReferenceSystem crs,
        Origin origin) {
    /** Stands for a missing geometry. */
    public static final Geometry NO_GEOMETRY = new GeometryFactory().createGeometryCollection();

    /** An output that a run has nothing for. If it were null, GeoServer would lose a response that asks for it. */
    public static final Table NOTHING = new Table(List.of(new Column("id", String.class, List.of())), List.of(), null);

    static final String GEOMETRY = "the_geom";

    public Table(List<Column> columns, List<Geometry> geometries, @Nullable CoordinateReferenceSystem crs) {
        this(columns, geometries, crs, Origin.PLAIN);
    }

    /** A named column of values, with null for a missing one. */
    public record Column(String name, Class<?> type, List<@Nullable Object> values) {
        public static Column of(String name, Class<?> type, int size, IntFunction<@Nullable Object> value) {
            return new Column(name, type, Packed.of(size, value));
        }

        /** Of whole numbers, of numbers or of text, as all of the cells allow. */
        public static Column typed(String name, List<? extends @Nullable Object> cells) {
            List<@Nullable Object> values = Cells.typed(cells);
            Object first = values.stream().filter(Objects::nonNull).findFirst().orElse("");
            if (first instanceof Number && Packed.holds(values, Double.class)) {
                return !Packed.holds(values, Long.class)
                        ? new Column(name, Double.class, values)
                        : ofNumbers(
                                name,
                                cells.size(),
                                row -> values.get(row) instanceof Number n ? n.doubleValue() : Double.NaN);
            }
            return new Column(name, first.getClass(), values);
        }

        /** A number that is not finite becomes null. */
        public static Column ofNumbers(String name, int size, IntToDoubleFunction value) {
            return of(name, Double.class, size, row -> {
                double number = value.applyAsDouble(row);
                return Double.isFinite(number) ? number : null;
            });
        }
    }

    /** Reads the features once; a catalog layer is a query that would run again on each pass. */
    public static Table read(String input, SimpleFeatureCollection features, Progress progress) {
        SimpleFeatureType schema = features.getSchema();
        if (features instanceof TableFeatures view) {
            return view.table().withOrigin(Origin.of(schema, view.size(), ""));
        }
        // Only a table without geometry can be as long as a country's daily flows.
        boolean plain = schema.getGeometryDescriptor() == null;
        Limits most = plain ? Limits.SERIES_ROWS : Limits.ROWS;
        List<Column> columns = new ArrayList<>();
        List<Consumer<SimpleFeature>> readers = new ArrayList<>();
        for (AttributeDescriptor attribute : schema.getAttributeDescriptors()) {
            if (!(attribute instanceof GeometryDescriptor)) {
                boolean longs = NumberTypes.isNarrowed(attribute);
                var column = new Column(
                        attribute.getLocalName(),
                        longs ? Long.class : attribute.getType().getBinding(),
                        plain ? new Packed() : new ArrayList<>());
                columns.add(column);
                UnaryOperator<@Nullable Object> marking = longs ? NumberTypes::widened : StoredTime.marking(attribute);
                readers.add(feature -> column.values().add(marking.apply(feature.getAttribute(column.name()))));
            }
        }
        List<Geometry> shapes = new ArrayList<>();
        String firstId = "";
        int count = 0;
        long booked = 0;
        try (SimpleFeatureIterator rows = features.features()) {
            while (rows.hasNext()) {
                SimpleFeature feature = rows.next();
                firstId = count == 0 ? String.valueOf(feature.getID()) : firstId;
                readers.forEach(reader -> reader.accept(feature));
                if (!plain) {
                    shapes.add(feature.getDefaultGeometry() instanceof Geometry geometry ? geometry : NO_GEOMETRY);
                }
                if (++count % 100 == 0) {
                    most.check(input, count);
                    progress.at(0);
                    long bytes = plain ? bytes(columns) : 0;
                    Memory.take(input, (double) (bytes - booked));
                    booked = bytes;
                }
            }
        }
        most.check(input, count);
        List<Geometry> geometries = plain ? Collections.nCopies(count, NO_GEOMETRY) : shapes;
        LostGeometries.refuse(input, columns, geometries);
        return new Table(
                columns,
                geometries,
                schema.getCoordinateReferenceSystem(),
                Origin.of(schema, geometries.size(), firstId));
    }

    /** Filled at once, so that nothing can fail while they are encoded. */
    public SimpleFeatureCollection features(String name) {
        List<Class<?>> shapes = geometries.stream()
                .filter(geometry -> !geometry.isEmpty())
                .<Class<?>>map(Geometry::getClass)
                .distinct()
                .toList();
        var builder = new SimpleFeatureTypeBuilder();
        builder.setName(name);
        builder.setNamespaceURI("urn:ungauged:hydro");
        if (!shapes.isEmpty()) {
            builder.setCRS(crs);
            builder.add(GEOMETRY, shapes.size() == 1 ? shapes.get(0) : Geometry.class);
        }
        List<UnaryOperator<@Nullable Object>> writers = new ArrayList<>();
        columns.forEach(column -> writers.add(NumberTypes.add(column, builder)));
        SimpleFeatureType type = builder.buildFeatureType();
        var features = new ListFeatureCollection(type);
        var feature = new SimpleFeatureBuilder(type);
        for (int row = 0; row < geometries.size(); row++) {
            if (!shapes.isEmpty()) {
                feature.add(geometries.get(row).isEmpty() ? null : geometries.get(row));
            }
            for (int i = 0; i < columns.size(); i++) {
                feature.add(writers.get(i).apply(columns.get(i).values().get(row)));
            }
            features.add(feature.buildFeature(name + "." + (row + 1)));
        }
        return features;
    }

    /** About what it takes of the heap, without its geometries. */
    public long bytes() {
        return bytes(columns) + (long) Integer.BYTES * origin.lines().length;
    }

    private static long bytes(List<Column> columns) {
        return columns.stream()
                .mapToLong(column -> Packed.bytes(column.values()))
                .sum();
    }

    /** Books the bytes of work on so many features: index entries, our own columns, and projected copies. */
    public static void bookWork(String input, double rows, double values, double vertices) {
        Memory.take(input, 40 * rows + 6 * values + 24 * vertices);
    }

    /** Some of the rows, which remember their lines. */
    public Table rows(int[] rows) {
        boolean bare = geometries.stream().allMatch(NO_GEOMETRY::equals);
        return new Table(
                columns.stream()
                        .map(column -> Column.of(
                                column.name(),
                                column.type(),
                                rows.length,
                                i -> column.values().get(rows[i])))
                        .toList(),
                bare
                        ? Collections.nCopies(rows.length, NO_GEOMETRY)
                        : IntStream.of(rows).mapToObj(geometries::get).toList(),
                crs,
                origin.withLines(IntStream.of(rows).map(origin::line).toArray()));
    }

    public Table withColumns(List<Column> others) {
        return new Table(others, geometries, crs, origin);
    }

    Table withGeometries(List<Geometry> others, @Nullable CoordinateReferenceSystem theirCrs) {
        return new Table(columns, others, theirCrs, origin);
    }

    /** Other rows in the same CRS. */
    public Table withRows(List<Column> others, List<Geometry> theirGeometries, Origin theirOrigin) {
        return new Table(others, theirGeometries, crs, theirOrigin);
    }

    /** With its coordinates as they are, said to be in the CRS of this code. */
    public Table inCrs(String code) {
        return withGeometries(geometries, Crss.parse(code));
    }

    public Table withoutGeometry() {
        return withGeometries(Collections.nCopies(geometries.size(), NO_GEOMETRY), null);
    }

    public Table withOrigin(Origin other) {
        return new Table(columns, geometries, crs, other);
    }

    /** The columns, with one in place of that of its name, or else added. */
    List<Column> with(Column column) {
        List<Column> changed = new ArrayList<>(columns);
        changed.replaceAll(old -> old.name().equalsIgnoreCase(column.name()) ? column : old);
        if (names().stream().noneMatch(column.name()::equalsIgnoreCase)) {
            changed.add(column);
        }
        return changed;
    }

    /** The column of exactly this name, which has to be there. */
    Column column(String name) {
        return columns.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }
}

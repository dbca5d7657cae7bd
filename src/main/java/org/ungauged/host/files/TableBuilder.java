package org.ungauged.host.files;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.io.FilenameUtils;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Marks;
import org.ungauged.gis.Origin;
import org.ungauged.gis.TableFeatures;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;

/** Gathers the rows of any format, and types each column only once all of its values are known. */
final class TableBuilder {
    private static final String NAMESPACE = "urn:ungauged";
    private static final double CHARACTERS_PER_VALUE = 40;

    private final String name;
    private final Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();
    private final List<@Nullable Geometry> geometries = new ArrayList<>();

    private final int mostRows = Limits.ROWS.most();
    private final int mostVertices = Limits.VERTICES.most();
    private final Notices notes = new Notices();
    private long vertices;

    private double textValues;

    TableBuilder(String name) {
        this.name = name;
    }

    /** Refuses features that the memory cannot hold, before they are made. */
    static void requireRoom(String name, double rows, double values, double vertices) {
        try (Memory trial = Memory.open()) {
            Memory.takeFeatures(name, rows, values, vertices);
            trial.requireGranted();
        }
    }

    /** Books features that were made in an account of their own, with the scratch space that they needed. */
    static SimpleFeatureCollection booked(SimpleFeatureCollection features, String name) {
        if (features instanceof TableFeatures view) {
            Memory.take(name, (double) view.table().bytes());
            return view;
        }
        double vertices = 0;
        for (SimpleFeature feature : DataUtilities.list(features)) {
            vertices += feature.getDefaultGeometry() instanceof Geometry shape ? shape.getNumPoints() : 0;
        }
        Memory.takeFeatures(
                name,
                features.size(),
                (double) features.size() * features.getSchema().getAttributeCount(),
                vertices);
        return features;
    }

    /** Declares a column, which then exists even if no row has a value in it. */
    void column(String column) {
        if (columns.putIfAbsent(column, new ArrayList<>()) != null) {
            throw new InputException("%s has two columns named %s; rename one", name, column);
        }
        Limits.COLUMNS.check(name, columns.size());
    }

    /** Gives the row being read a Long, Double, Boolean or String. */
    void set(String column, @Nullable Object value) {
        if (!columns.containsKey(column)) {
            column(column);
            // The earlier rows get a gap in it.
            Memory.takeFeatures(name, 0, rowCount(), 0);
        }
        List<@Nullable Object> values = Objects.requireNonNull(columns.get(column));
        textValues += value instanceof String text ? text.length() / CHARACTERS_PER_VALUE : 0;
        if (values.size() > rowCount()) {
            throw new InputException("%s, row %d has two values named %s; remove one", name, rowCount() + 1, column);
        }
        while (values.size() < rowCount()) {
            values.add(null);
        }
        values.add(value instanceof Double number && !Double.isFinite(number) ? null : value);
    }

    void endRow(@Nullable Geometry geometry) {
        int points = geometry == null ? 0 : geometry.getNumPoints();
        vertices += points;
        if (rowCount() == mostRows || vertices > mostVertices) {
            throw (vertices > mostVertices ? Limits.VERTICES : Limits.ROWS)
                    .exceeded()
                    .in(name);
        }
        Memory.takeFeatures(name, 1, columns.size() + textValues, points);
        textValues = 0;
        geometries.add(geometry == null || geometry.isEmpty() ? null : geometry);
    }

    /** Records a decision of the reader, as a clause for the warnings. */
    void note(String clause) {
        notes.add(Concern.TABLE_READ, "", "%s", clause);
    }

    int rowCount() {
        return geometries.size();
    }

    SimpleFeatureCollection build(@Nullable CoordinateReferenceSystem crs) {
        SimpleFeatureType type = type(crs);
        List<List<@Nullable Object>> cells = List.copyOf(columns.values());
        List<SimpleFeature> features = new ArrayList<>(rowCount());
        for (int row = 0; row < rowCount(); row++) {
            @Nullable Object[] values = new Object[type.getAttributeCount()];
            for (int i = 0; i < cells.size(); i++) {
                Object value = row < cells.get(i).size() ? cells.get(i).get(row) : null;
                values[i] = value == null ? null : widen(value, type.getType(i).getBinding());
            }
            if (values.length > cells.size()) {
                values[cells.size()] = geometries.get(row);
            }
            var id = new FeatureIdImpl(type.getTypeName() + "." + (row + 1));
            features.add(new SimpleFeatureImpl(values, type, id, false));
        }
        new Origin(Origin.Kind.PLAIN, notes.all(), new int[0], Marks.NONE).attachTo(type);
        return new ListFeatureCollection(type, features);
    }

    private SimpleFeatureType type(@Nullable CoordinateReferenceSystem crs) {
        var type = new SimpleFeatureTypeBuilder();
        type.setName(FilenameUtils.getBaseName(name));
        type.setNamespaceURI(NAMESPACE);
        type.setCRS(crs);
        columns.forEach((column, values) -> type.add(column, binding(values)));
        Set<Class<?>> shapes = classes(geometries);
        if (!shapes.isEmpty()) {
            String column = "geometry";
            while (columns.containsKey(column)) {
                column += "_";
            }
            type.add(column, shapes.size() == 1 ? shapes.iterator().next() : Geometry.class);
        }
        return type.buildFeatureType();
    }

    private static Class<?> binding(List<@Nullable Object> values) {
        Set<Class<?>> classes = classes(values);
        if (classes.size() == 1) {
            return classes.iterator().next();
        }
        boolean numeric = classes.equals(Set.of(Long.class, Double.class))
                && values.stream().noneMatch(value -> value instanceof Long whole && !Cells.fitsDouble(whole));
        return numeric ? Double.class : String.class;
    }

    private static Set<Class<?>> classes(List<? extends @Nullable Object> values) {
        Set<Class<?>> classes = new HashSet<>();
        values.stream().filter(Objects::nonNull).forEach(value -> classes.add(value.getClass()));
        return classes;
    }

    private static Object widen(Object value, Class<?> binding) {
        if (binding.isInstance(value)) {
            return value;
        }
        return binding == Double.class ? (Object) ((Number) value).doubleValue() : value.toString();
    }
}

package org.ungauged.gis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;

/**
 * Features as plain columns, exactly as they came.
 *
 * @param geometries one for each row, empty where the row has none
 */
public record Table(
        List<Column> columns,
        List<Geometry> geometries,
        @Nullable CoordinateReferenceSystem crs) {
    /** Stands for a missing geometry. */
    public static final Geometry NO_GEOMETRY = new GeometryFactory().createGeometryCollection();

    /** A named column of values, with null for a missing one. */
    public record Column(String name, Class<?> type, List<@Nullable Object> values) {
        static Column of(String name, Class<?> type, int size, IntFunction<@Nullable Object> value) {
            List<@Nullable Object> values = new ArrayList<>(size);
            IntStream.range(0, size).forEach(row -> values.add(value.apply(row)));
            return new Column(name, type, values);
        }

        /** A number that is not finite becomes null. */
        static Column ofNumbers(String name, int size, IntToDoubleFunction value) {
            return of(name, Double.class, size, row -> {
                double number = value.applyAsDouble(row);
                return Double.isFinite(number) ? number : null;
            });
        }
    }

    /** Reads the features once; a catalog layer is a query that would run again on each pass. */
    public static Table read(String input, SimpleFeatureCollection features, Progress progress) {
        SimpleFeatureType schema = features.getSchema();
        List<Column> columns = new ArrayList<>();
        for (AttributeDescriptor attribute : schema.getAttributeDescriptors()) {
            if (!(attribute instanceof GeometryDescriptor)) {
                columns.add(
                        new Column(attribute.getLocalName(), attribute.getType().getBinding(), new ArrayList<>()));
            }
        }
        List<Geometry> geometries = new ArrayList<>();
        try (SimpleFeatureIterator rows = features.features()) {
            while (rows.hasNext()) {
                SimpleFeature feature = rows.next();
                columns.forEach(column -> column.values().add(feature.getAttribute(column.name())));
                geometries.add(feature.getDefaultGeometry() instanceof Geometry geometry ? geometry : NO_GEOMETRY);
                if (geometries.size() % 1000 == 0) {
                    Limits.ROWS.check(input, geometries.size());
                    progress.at(0);
                }
            }
        }
        Limits.ROWS.check(input, geometries.size());
        if (!geometries.isEmpty()
                && geometries.stream().allMatch(shape -> shape.isEmpty() && shape.getDimension() > 0)) {
            throw new InputException(
                    "Input %s: all of its geometries are empty. GeoServer reads them so from GML 2 that is embedded as XML;"
                            + " send it in CDATA, or as GML 3",
                    input);
        }
        return new Table(columns, geometries, schema.getCoordinateReferenceSystem());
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

    List<String> names() {
        return columns.stream().map(Column::name).toList();
    }
}

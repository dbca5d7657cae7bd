package org.ungauged.host.files;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Crss;
import org.ungauged.gis.Longitudes;
import org.ungauged.run.InputException;

/** Features as every writer wants them: one geometry to a row, and values that are Long, Double, Boolean or String. */
record FlatLayer(
        List<Column> columns,
        List<Row> rows,
        boolean spatial,
        @Nullable CoordinateReferenceSystem crs) {
    private static final List<Class<?>> WHOLE = List.of(Long.class, Integer.class, Short.class, Byte.class);

    record Column(String name, Class<?> type) {}

    record Row(List<@Nullable Object> values, @Nullable Geometry geometry) {}

    static FlatLayer of(SimpleFeatureCollection features) {
        SimpleFeatureType type = features.getSchema();
        List<Column> columns = new ArrayList<>();
        for (AttributeDescriptor attribute : type.getAttributeDescriptors()) {
            if (!attribute.equals(type.getGeometryDescriptor())) {
                columns.add(new Column(
                        attribute.getLocalName(), plainType(attribute.getType().getBinding())));
            }
        }
        List<Row> rows = new ArrayList<>();
        for (SimpleFeature feature : DataUtilities.list(features)) {
            List<@Nullable Object> values = new ArrayList<>(columns.size());
            columns.forEach(column -> values.add(plain(feature.getAttribute(column.name()))));
            rows.add(new Row(
                    values, feature.getDefaultGeometry() instanceof Geometry shape && !shape.isEmpty() ? shape : null));
        }
        return new FlatLayer(
                columns,
                rows,
                type.getGeometryDescriptor() != null,
                CrsText.known(type.getCoordinateReferenceSystem()));
    }

    /** In WGS 84, longitude first and cut at 180°. A layer without a CRS that can be converted stays as it is. */
    FlatLayer inWgs84() {
        if (crs == null || !Crss.isConvertible(crs)) {
            return this;
        }
        List<Row> moved = new ArrayList<>(rows.size());
        MathTransform transform = Crss.transform("result", crs, DefaultGeographicCRS.WGS84);
        try {
            for (Row row : rows) {
                Geometry shape = row.geometry();
                moved.add(
                        shape == null
                                ? row
                                : new Row(
                                        row.values(),
                                        Longitudes.cut(
                                                transform.isIdentity() ? shape : JTS.transform(shape, transform))));
            }
        } catch (TransformException e) {
            throw new InputException(
                    e,
                    "Row %d cannot be converted from %s to WGS 84 (%s); check that this is its CRS, or choose a"
                            + " format that keeps the CRS",
                    moved.size() + 1,
                    crs.getName().getCode(),
                    Unreadable.reason(e));
        }
        return new FlatLayer(columns, moved, spatial, DefaultGeographicCRS.WGS84);
    }

    /** A name for a column of the writer's own, which none of the layer's has in any letter case. */
    String freeName(String wanted) {
        return columns.stream().anyMatch(column -> column.name().equalsIgnoreCase(wanted))
                ? freeName(wanted + "_")
                : wanted;
    }

    private static Class<?> plainType(Class<?> binding) {
        if (WHOLE.contains(binding)) {
            return Long.class;
        }
        if (Number.class.isAssignableFrom(binding) && binding != BigInteger.class) {
            return Double.class;
        }
        return binding == Boolean.class ? Boolean.class : String.class;
    }

    @SuppressWarnings("JavaUtilDate") // GeoTools holds dates in that class
    private static @Nullable Object plain(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            return value;
        }
        if (value instanceof Number number && !(value instanceof BigInteger)) {
            if (WHOLE.contains(value.getClass())) {
                return number.longValue();
            }
            // Widening a float directly would turn 0.1 into 0.10000000149.
            double real = value instanceof Float ? Double.parseDouble(value.toString()) : number.doubleValue();
            return Double.isFinite(real) ? real : null;
        }
        // The subclasses of Date print in ISO form already.
        return value.getClass() == Date.class ? ((Date) value).toInstant().toString() : value.toString();
    }
}

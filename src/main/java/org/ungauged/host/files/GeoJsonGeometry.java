package org.ungauged.host.files;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.ungauged.run.Limits;

/** The geometry objects of GeoJSON, in two dimensions. */
final class GeoJsonGeometry {
    private static final GeometryFactory SHAPES = new GeometryFactory();
    private static final int CHECKED_EVERY = 100_000;

    private final String name;
    // With the lists round them. A single geometry can outgrow the memory before its row is counted.
    private int positions;

    GeoJsonGeometry(String name) {
        this.name = name;
    }

    /**
     * Reads the geometry at the current token.
     *
     * @throws IllegalArgumentException saying what is wrong with it
     */
    @Nullable
    Geometry read(JsonParser json) throws IOException {
        if (json.hasToken(JsonToken.VALUE_NULL)) {
            return null;
        }
        require(json.hasToken(JsonToken.START_OBJECT), "its geometry is not an object");
        String type = "";
        Object coordinates = null;
        List<Geometry> members = new ArrayList<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String member = json.currentName();
            json.nextToken();
            switch (member) {
                case "type" -> type = json.getText();
                case "coordinates" -> coordinates = nested(json);
                case "geometries" -> members = members(json);
                default -> {}
            }
            json.skipChildren();
        }
        if (type.equals("GeometryCollection")) {
            return SHAPES.createGeometryCollection(members.toArray(Geometry[]::new));
        }
        if (coordinates == null) {
            throw new IllegalArgumentException("its geometry has no coordinates");
        }
        return coordinates.equals(List.of()) ? null : build(type, coordinates);
    }

    private List<Geometry> members(JsonParser json) throws IOException {
        require(json.hasToken(JsonToken.START_ARRAY), "its geometries are not a list");
        List<Geometry> members = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            Geometry member = read(json);
            if (member != null) {
                members.add(member);
            }
        }
        return members;
    }

    /** A Coordinate, or a list of what this returns: the type that says which to expect may come later. */
    private Object nested(JsonParser json) throws IOException {
        require(json.hasToken(JsonToken.START_ARRAY), "its coordinates are not lists of numbers");
        if (json.nextToken().isNumeric()) {
            double x = json.getDoubleValue();
            require(json.nextToken().isNumeric(), "a position has fewer than two numbers");
            var position = new Coordinate(x, json.getDoubleValue());
            require(position.isValid(), "a coordinate is not finite");
            while (json.nextToken() != JsonToken.END_ARRAY) {
                json.skipChildren();
            }
            return position;
        }
        List<Object> parts = new ArrayList<>();
        for (; !json.hasToken(JsonToken.END_ARRAY); json.nextToken()) {
            parts.add(nested(json));
            if (++positions % CHECKED_EVERY == 0) {
                Limits.VERTICES.check(name, positions / 2.0);
                TableBuilder.requireRoom(name, 0, 0, positions);
            }
        }
        return parts;
    }

    private static Geometry build(String type, Object nested) {
        return switch (type) {
            case "Point" -> SHAPES.createPoint(position(nested));
            case "MultiPoint" -> SHAPES.createMultiPointFromCoords(positions(nested));
            case "LineString" -> SHAPES.createLineString(positions(nested));
            case "MultiLineString" ->
                SHAPES.createMultiLineString(
                        each(nested, line -> SHAPES.createLineString(positions(line)), LineString[]::new));
            case "Polygon" -> polygon(nested);
            case "MultiPolygon" -> SHAPES.createMultiPolygon(each(nested, GeoJsonGeometry::polygon, Polygon[]::new));
            default -> throw new IllegalArgumentException("its geometry has the unknown type " + type);
        };
    }

    private static Polygon polygon(Object nested) {
        LinearRing[] rings = each(nested, ring -> SHAPES.createLinearRing(positions(ring)), LinearRing[]::new);
        require(rings.length > 0, "a polygon has no ring");
        return SHAPES.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
    }

    private static Coordinate[] positions(Object nested) {
        return each(nested, GeoJsonGeometry::position, Coordinate[]::new);
    }

    private static Coordinate position(Object nested) {
        require(nested instanceof Coordinate, "its coordinates are nested too deeply for its type");
        return (Coordinate) nested;
    }

    private static <T> T[] each(Object nested, Function<Object, T> part, IntFunction<T[]> array) {
        require(nested instanceof List, "its coordinates are not nested deeply enough for its type");
        return ((List<?>) nested).stream().map(part).toArray(array);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalArgumentException(fault);
        }
    }

    static void write(@Nullable Geometry geometry, JsonGenerator json) throws IOException {
        if (geometry == null) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        json.writeStringField("type", geometry instanceof LineString ? "LineString" : geometry.getGeometryType());
        if (geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
            json.writeArrayFieldStart("geometries");
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                write(geometry.getGeometryN(i), json);
            }
            json.writeEndArray();
        } else {
            json.writeFieldName("coordinates");
            writeCoordinates(geometry, json);
        }
        json.writeEndObject();
    }

    private static void writeCoordinates(Geometry geometry, JsonGenerator json) throws IOException {
        if (geometry instanceof Point point && !point.isEmpty()) {
            writePosition(point.getCoordinateSequence(), 0, json);
            return;
        }
        json.writeStartArray();
        if (geometry instanceof LineString line) {
            for (int i = 0; i < line.getNumPoints(); i++) {
                writePosition(line.getCoordinateSequence(), i, json);
            }
        } else if (geometry instanceof Polygon polygon) {
            writeCoordinates(polygon.getExteriorRing(), json);
            for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
                writeCoordinates(polygon.getInteriorRingN(i), json);
            }
        } else {
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                if (!geometry.getGeometryN(i).isEmpty()) {
                    writeCoordinates(geometry.getGeometryN(i), json);
                }
            }
        }
        json.writeEndArray();
    }

    private static void writePosition(CoordinateSequence positions, int index, JsonGenerator json) throws IOException {
        json.writeStartArray();
        json.writeNumber(positions.getX(index));
        json.writeNumber(positions.getY(index));
        json.writeEndArray();
    }
}

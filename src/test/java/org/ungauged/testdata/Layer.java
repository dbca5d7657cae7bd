package org.ungauged.testdata;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** A committed GeoJSON file, read back without the generator or the product's readers. */
record Layer(Map<String, Row> byId) {
    static final Path DIRECTORY = Path.of("test-data");

    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    record Row(JsonNode properties, Geometry geometry) {
        String id() {
            return properties.required("id").textValue();
        }

        @Nullable
        String downId() {
            return properties.required("down_id").textValue();
        }

        double number(String name) {
            return properties.required(name).doubleValue();
        }

        @Override
        public String toString() {
            return id();
        }

        Geometry outlet() {
            return GEOMETRIES.createPoint(new Coordinate(number("x"), number("y")));
        }
    }

    static Layer read(String name) {
        Map<String, Row> rows = new LinkedHashMap<>();
        try {
            JsonNode root = new ObjectMapper()
                    .readTree(DIRECTORY.resolve(name + ".geojson").toFile());
            for (JsonNode feature : root.required("features")) {
                var row = new Row(feature.required("properties"), geometry(feature.required("geometry")));
                if (rows.put(row.id(), row) != null) {
                    throw new IllegalStateException(name + " has " + row.id() + " twice");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Layer(rows);
    }

    List<Row> rows() {
        return List.copyOf(byId.values());
    }

    Row get(String id) {
        return byId.get(id);
    }

    /** Whether {@code down_id} leads from one row to the other, in any number of steps or none. */
    boolean drains(Row from, Row to) {
        return from.id().equals(to.id()) || (from.downId() != null && drains(get(from.downId()), to));
    }

    private static Geometry geometry(JsonNode geometry) {
        JsonNode coordinates = geometry.required("coordinates");
        return switch (geometry.required("type").textValue()) {
            case "Point" -> GEOMETRIES.createPoint(coordinate(coordinates));
            case "LineString" -> GEOMETRIES.createLineString(coordinates(coordinates));
            default -> GEOMETRIES.createPolygon(coordinates(coordinates.required(0)));
        };
    }

    private static Coordinate[] coordinates(JsonNode pairs) {
        return pairs.valueStream().map(Layer::coordinate).toArray(Coordinate[]::new);
    }

    private static Coordinate coordinate(JsonNode pair) {
        return new Coordinate(pair.required(0).doubleValue(), pair.required(1).doubleValue());
    }
}

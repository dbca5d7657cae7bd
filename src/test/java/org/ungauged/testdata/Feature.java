package org.ungauged.testdata;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A GeoJSON feature on one line. Its texts are the generator's own and need no escaping. */
final class Feature {
    private final String geometry;
    private final StringJoiner properties = new StringJoiner(",", "{", "}");

    private Feature(String type, String coordinates) {
        geometry = "{\"type\":\"" + type + "\",\"coordinates\":" + coordinates + "}";
    }

    static Feature point(Position position) {
        return new Feature("Point", pair(position));
    }

    static Feature line(List<Position> vertices) {
        return new Feature("LineString", pairs(vertices.stream()));
    }

    static Feature polygon(List<Position> openRing) {
        return new Feature("Polygon", "[" + pairs(Stream.concat(openRing.stream(), Stream.of(openRing.get(0)))) + "]");
    }

    static String collection(List<Feature> features) {
        return "{\"type\":\"FeatureCollection\","
                + "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::32632\"}},"
                + "\"features\":[\n"
                + features.stream().map(Feature::json).collect(joining(",\n"))
                + "\n]}\n";
    }

    /** Keeps trailing zeros: GeoServer takes a column's type from the first feature, and would truncate the rest. */
    static String decimal(double value, int places) {
        return new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    }

    Feature text(String name, @Nullable String value) {
        properties.add("\"" + name + "\":" + (value == null ? "null" : "\"" + value + "\""));
        return this;
    }

    Feature number(String name, double value, int places) {
        properties.add("\"" + name + "\":" + decimal(value, places));
        return this;
    }

    private String json() {
        return "{\"type\":\"Feature\",\"properties\":" + properties + ",\"geometry\":" + geometry + "}";
    }

    private static String pairs(Stream<Position> positions) {
        return positions.map(Feature::pair).collect(joining(",", "[", "]"));
    }

    private static String pair(Position position) {
        return "[" + Math.round(position.x()) + "," + Math.round(position.y()) + "]";
    }
}

package org.ungauged.host.wps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Reads the geometries of GML 2 and 3 that are made of straight lines. */
final class GmlGeometry {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private final boolean northFirst;

    GmlGeometry(boolean northFirst) {
        this.northFirst = northFirst;
    }

    static double[] numbers(String text) {
        return Stream.of(StringUtils.split(text))
                .mapToDouble(GmlGeometry::number)
                .toArray();
    }

    Geometry read(Element element) {
        try {
            return geometry(element);
        } catch (IllegalArgumentException e) {
            // How JTS refuses an open ring or a line of one point.
            throw new InputException(
                    e, "its %s is malformed: %s", element.getLocalName(), String.valueOf(e.getMessage()));
        }
    }

    private Geometry geometry(Element element) {
        return switch (element.getLocalName()) {
            case "Point" -> point(element);
            case "LineString", "LinearRing" -> FACTORY.createLineString(coordinates(element));
            case "Polygon" -> polygon(element);
            case "MultiPoint" ->
                FACTORY.createMultiPoint(members(element, Point.class).toArray(Point[]::new));
            case "MultiLineString", "MultiCurve" ->
                FACTORY.createMultiLineString(members(element, LineString.class).toArray(LineString[]::new));
            case "MultiPolygon", "MultiSurface" ->
                FACTORY.createMultiPolygon(members(element, Polygon.class).toArray(Polygon[]::new));
            case "MultiGeometry" ->
                FACTORY.createGeometryCollection(
                        members(element, Geometry.class).toArray(Geometry[]::new));
            default ->
                throw new InputException(
                        "%s is not supported; give plain values, points, line strings and polygons",
                        element.getLocalName());
        };
    }

    private Point point(Element point) {
        Coordinate[] coordinates = coordinates(point);
        if (coordinates.length != 1) {
            throw new InputException("a Point has %d positions", coordinates.length);
        }
        return FACTORY.createPoint(coordinates[0]);
    }

    private Polygon polygon(Element polygon) {
        Xml.allowChildren(polygon, "outerBoundaryIs", "exterior", "innerBoundaryIs", "interior");
        return FACTORY.createPolygon(
                ring(Xml.require(polygon, "outerBoundaryIs", "exterior")),
                Xml.children(polygon, "innerBoundaryIs", "interior").stream()
                        .map(this::ring)
                        .toArray(LinearRing[]::new));
    }

    private LinearRing ring(Element boundary) {
        return FACTORY.createLinearRing(coordinates(Xml.require(boundary, "LinearRing")));
    }

    private <T extends Geometry> List<T> members(Element collection, Class<T> type) {
        var members = new ArrayList<T>();
        for (Element holder : Xml.children(collection)) {
            List<Element> parts = Xml.children(holder);
            if (parts.isEmpty()) {
                throw new InputException("%s holds no geometry; links are not followed", holder.getLocalName());
            }
            for (Element part : parts) {
                Geometry member = geometry(part);
                if (!type.isInstance(member)) {
                    throw new InputException("a %s cannot hold a %s", collection.getLocalName(), part.getLocalName());
                }
                members.add(type.cast(member));
            }
        }
        return members;
    }

    private Coordinate[] coordinates(Element geometry) {
        var coordinates = new ArrayList<Coordinate>();
        for (Element child : Xml.children(geometry)) {
            switch (child.getLocalName()) {
                case "pos" -> coordinates.add(coordinate(numbers(Xml.text(child))));
                case "coord" ->
                    coordinates.add(coordinate(Xml.children(child).stream()
                            .mapToDouble(axis -> number(Xml.text(axis)))
                            .toArray()));
                case "coordinates" -> addTuples(child, coordinates);
                case "posList" -> addList(child, coordinates);
                default ->
                    throw new InputException(
                            "%s is not supported in %s", child.getLocalName(), geometry.getLocalName());
            }
        }
        return coordinates.toArray(Coordinate[]::new);
    }

    private void addTuples(Element element, List<Coordinate> coordinates) {
        String decimal = Xml.attribute(element, "decimal").orElse(".");
        String withinTuple = Xml.attribute(element, "cs").orElse(element.hasAttribute("cs") ? " " : ",");
        String betweenTuples = Xml.attribute(element, "ts").orElse(" \t\r\n");
        for (String tuple : StringUtils.split(Xml.text(element), betweenTuples)) {
            coordinates.add(coordinate(numbers(tuple.replace(withinTuple, " ").replace(decimal, "."))));
        }
    }

    private void addList(Element posList, List<Coordinate> coordinates) {
        double[] numbers = numbers(Xml.text(posList));
        int dimension = dimension(posList);
        if (numbers.length % dimension != 0) {
            throw new InputException("a posList has %d numbers for %d dimensions", numbers.length, dimension);
        }
        for (int i = 0; i < numbers.length; i += dimension) {
            coordinates.add(coordinate(Arrays.copyOfRange(numbers, i, i + dimension)));
        }
    }

    /** Stated on the list or on any geometry around it. */
    private static int dimension(Element posList) {
        for (Node node = posList; node instanceof Element element; node = node.getParentNode()) {
            String stated = element.getAttribute("srsDimension");
            if (stated.equals("2") || stated.equals("3")) {
                return Integer.parseInt(stated);
            }
            if (!stated.isEmpty()) {
                throw new InputException("srsDimension is %s; give 2 or 3", stated);
            }
        }
        return 2;
    }

    private Coordinate coordinate(double[] position) {
        if (position.length != 2 && position.length != 3) {
            throw new InputException("a position has %d numbers; give 2 or 3", position.length);
        }
        int x = northFirst ? 1 : 0;
        return new Coordinate(position[x], position[1 - x], position.length == 3 ? position[2] : Double.NaN);
    }

    private static double number(String text) {
        return Numbers.parse(text).orElseThrow(() -> new InputException("the coordinate %s is not a number", text));
    }
}

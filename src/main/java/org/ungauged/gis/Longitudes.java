package org.ungauged.gis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Lineal;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Longitudes are written from −180 to 180 or from 0 to 360, so a region may lie across the place where they jump. We
 * work with longitudes that run on through it, and cut shapes there only for GeoJSON.
 */
public final class Longitudes {
    static final double TURN = 360;
    private static final double HALF = 180;

    private Longitudes() {}

    /** The same meridian, written within half a turn of another. */
    static double near(double longitude, double other) {
        return Math.abs(longitude - other) <= HALF
                ? longitude
                : longitude - TURN * Math.rint((longitude - other) / TURN);
    }

    /** A shape in one piece, written within half a turn of a meridian. */
    static Geometry near(Geometry shape, double meridian) {
        if (shape.isEmpty()) {
            return shape;
        }
        Geometry whole = whole(shape);
        double middle = whole.getEnvelopeInternal().centre().x;
        double turns = Math.rint((near(middle, meridian) - middle) / TURN);
        return turns == 0 ? whole : moved(whole, x -> x + turns * TURN);
    }

    /** The shapes of a layer side by side. Those of a layer that goes round the world stay where they are. */
    static List<Geometry> together(List<Geometry> shapes) {
        if (width(shapes) <= HALF
                || !shapes.stream().allMatch(shape -> Crss.couldBeDegrees(shape.getEnvelopeInternal()))) {
            return shapes;
        }
        for (double meridian : new double[] {HALF, 0}) {
            List<Geometry> moved =
                    shapes.stream().map(shape -> near(shape, meridian)).toList();
            if (width(moved) < HALF) {
                return moved;
            }
        }
        return shapes.stream().map(Longitudes::whole).toList();
    }

    private static double width(List<Geometry> shapes) {
        var extent = new Envelope();
        shapes.stream()
                .filter(shape -> !shape.isEmpty())
                .forEach(shape -> extent.expandToInclude(shape.getEnvelopeInternal()));
        return extent.getWidth();
    }

    /** No river or catchment is half a turn wide, so a shape that seems to be has been cut, or jumps. */
    private static Geometry whole(Geometry shape) {
        if (shape.getEnvelopeInternal().getWidth() <= HALF) {
            return shape;
        }
        for (double meridian : new double[] {HALF, 0}) {
            Geometry moved = moved(shape, x -> near(x, meridian));
            double width = moved.getEnvelopeInternal().getWidth();
            if (width > 0 && width < HALF) {
                return moved instanceof MultiPolygon
                        ? GeometryFixer.fix(moved)
                        : moved instanceof MultiLineString lines ? joined(lines) : moved;
            }
        }
        return shape;
    }

    private static Geometry joined(MultiLineString lines) {
        List<CoordinateList> parts = new ArrayList<>();
        Coordinate end = null;
        for (int i = 0; i < lines.getNumGeometries(); i++) {
            Coordinate[] points = lines.getGeometryN(i).getCoordinates();
            if (points.length > 0) {
                if (end == null || !points[0].equals2D(end)) {
                    parts.add(new CoordinateList());
                }
                parts.get(parts.size() - 1).add(points, false);
                end = points[points.length - 1];
            }
        }
        return lines(lines, parts);
    }

    /** A shape with longitudes from −180 to 180, in several parts if it crosses that meridian (RFC 7946, 3.1.9). */
    public static Geometry cut(Geometry shape) {
        if (!Crss.couldBeDegrees(shape.getEnvelopeInternal())) {
            return shape;
        }
        Geometry whole = near(shape, 0);
        Envelope extent = whole.getEnvelopeInternal();
        if (extent.isNull() || (extent.getMinX() >= -HALF && extent.getMaxX() <= HALF)) {
            return whole;
        }
        double seam = extent.getMaxX() > HALF ? HALF : -HALF;
        if (whole instanceof Lineal) {
            return cutLines(whole, seam);
        }
        if (!(whole instanceof Polygonal)) {
            return moved(whole, x -> near(x, 0));
        }
        Geometry valid = whole.isValid() ? whole : GeometryFixer.fix(whole);
        List<Geometry> parts = new ArrayList<>();
        for (double side : new double[] {seam - TURN, seam + TURN}) {
            Geometry half = whole.getFactory().toGeometry(new Envelope(seam, side, -HALF, HALF));
            PolygonExtracter.getPolygons(near(OverlayNGRobust.overlay(valid, half, OverlayNG.INTERSECTION), 0), parts);
        }
        return whole.getFactory().buildGeometry(parts);
    }

    /** An overlay would lose the order and the direction of the parts, which say how a river flows. */
    private static Geometry cutLines(Geometry lines, double seam) {
        List<CoordinateList> parts = new ArrayList<>();
        for (int i = 0; i < lines.getNumGeometries(); i++) {
            var part = new CoordinateList();
            Coordinate last = null;
            double side = 0;
            for (Coordinate point : lines.getGeometryN(i).getCoordinates()) {
                double here = Math.signum(point.x - seam);
                if (last != null && here * side < 0) {
                    var crossing =
                            new Coordinate(seam, last.y + (point.y - last.y) * (seam - last.x) / (point.x - last.x));
                    part.add(crossing, false);
                    parts.add(part);
                    part = new CoordinateList(new Coordinate[] {crossing});
                }
                part.add(point, false);
                side = here == 0 ? side : here;
                last = point;
            }
            parts.add(part);
        }
        Geometry cut = lines(lines, parts);
        List<Geometry> placed = new ArrayList<>();
        for (int i = 0; i < cut.getNumGeometries(); i++) {
            placed.add(near(cut.getGeometryN(i), 0));
        }
        return lines.getFactory().buildGeometry(placed);
    }

    private static Geometry lines(Geometry like, List<CoordinateList> parts) {
        List<LineString> lines = parts.stream()
                .filter(part -> part.size() > 1)
                .map(part -> like.getFactory().createLineString(part.toCoordinateArray()))
                .toList();
        return like.getFactory().buildGeometry(lines);
    }

    private static Geometry moved(Geometry shape, DoubleUnaryOperator longitude) {
        return new GeometryEditor().edit(shape, new GeometryEditor.CoordinateOperation() {
            @Override
            public Coordinate[] edit(Coordinate[] points, Geometry part) {
                return Arrays.stream(points)
                        .map(point -> new Coordinate(longitude.applyAsDouble(point.x), point.y))
                        .toArray(Coordinate[]::new);
            }
        });
    }
}

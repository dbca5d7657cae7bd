package org.ungauged.gis;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;

/** Where the rows of a layer lie, as points. */
final class Positions {
    private static final Pattern LONGITUDE = Pattern.compile("(?i)lon|lng|l(ae|\u00E4)nge");
    private static final Pattern LATITUDE = Pattern.compile("(?i)lat|breite");

    private Positions() {}

    /** From the columns {@code x} and {@code y}. */
    static List<Geometry> points(Layer layer) {
        double[] x = layer.numbers("x");
        double[] y = layer.numbers("y");
        return IntStream.range(0, x.length)
                .mapToObj(row -> Double.isNaN(x[row] + y[row])
                        ? Table.NO_GEOMETRY
                        : Table.NO_GEOMETRY.getFactory().createPoint(new Coordinate(x[row], y[row])))
                .toList();
    }

    /** The CRS of the points of a table that states none. Columns that are named for longitude and latitude are in degrees, whatever else is not. */
    static @Nullable CoordinateReferenceSystem crs(
            Layer layer, Table table, List<Geometry> points, @Nullable CoordinateReferenceSystem fallback) {
        boolean degrees = !(fallback instanceof GeographicCRS)
                && table.geometries().stream().allMatch(Geometry::isEmpty)
                && points.stream().anyMatch(point -> !point.isEmpty())
                && LONGITUDE.matcher(layer.header("x")).find()
                && LATITUDE.matcher(layer.header("y")).find()
                && points.stream().allMatch(point -> Crss.couldBeDegrees(point.getEnvelopeInternal()));
        if (!degrees) {
            return fallback;
        }
        layer.notices()
                .add(
                        Concern.CRS_ASSUMED,
                        layer.name(),
                        "Input %s: the columns %s and %s are taken as degrees on WGS 84.",
                        layer.name(),
                        layer.header("x"),
                        layer.header("y"));
        return Crss.eastFirst(Crss.parse("EPSG:4326"));
    }

    /** Shapes that may have north first in the CRS that they state, with east first and in one piece across 180°. */
    static List<Geometry> tidy(
            String input,
            List<Geometry> given,
            @Nullable CoordinateReferenceSystem stated,
            @Nullable CoordinateReferenceSystem crs) {
        List<Geometry> shapes = given;
        if (Crss.isNorthFirst(stated)) {
            MathTransform turn = Crss.transform(input, stated, crs);
            shapes = given.stream().map(shape -> Crss.apply(turn, shape)).toList();
        }
        return Crss.isDegrees(crs) ? Longitudes.together(shapes) : shapes;
    }

    static Layer sites(Layer layer) {
        if (!layer.hasDimension(1) && !layer.hasDimension(2)) {
            return layer;
        }
        boolean lines = !layer.hasDimension(2);
        List<Geometry> points = lines && !(layer.has("x") && layer.has("y")) ? List.of() : points(layer);
        if (Crss.isDegrees(layer.crs())
                && points.stream().allMatch(point -> Crss.couldBeDegrees(point.getEnvelopeInternal()))) {
            points = points.stream()
                    .map(point -> Longitudes.near(point, layer.extent().centre().x))
                    .toList();
        }
        // The columns keep their values when a layer is reprojected, so they need not be in its CRS.
        boolean alike = points.stream().anyMatch(point -> layer.extent().intersects(point.getEnvelopeInternal()));
        if (!alike && lines) {
            return layer.withGeometries(IntStream.range(0, layer.size())
                    .mapToObj(row -> lastPoint(layer.geometry(row)))
                    .toList());
        }
        if (!alike && !liesThereFromFallback(layer, points)) {
            throw InputException.of(
                    layer.name(),
                    "its columns x and y are not in the CRS of its geometry; give theirs in the input crs");
        }
        return layer.withPoints(points, alike ? layer.crs() : layer.fallbackCrs());
    }

    private static boolean liesThereFromFallback(Layer layer, List<Geometry> points) {
        CoordinateReferenceSystem fallback = layer.fallbackCrs();
        if (fallback == null) {
            return false;
        }
        MathTransform transform = Crss.transform(layer.name(), fallback, layer.crs());
        boolean degrees = Crss.isDegrees(layer.crs());
        return points.stream()
                .map(point -> Crss.apply(transform, point))
                .map(point -> degrees ? Longitudes.near(point, layer.extent().centre().x) : point)
                .anyMatch(point -> layer.extent().intersects(point.getEnvelopeInternal()));
    }

    private static Geometry lastPoint(Geometry line) {
        Coordinate[] points = line.getCoordinates();
        return points.length == 0 ? line : line.getFactory().createPoint(points[points.length - 1]);
    }
}

package org.ungauged.gis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.network.Basins;
import org.ungauged.network.Drainage;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.stats.Vectors;

/**
 * The centroid of each row's whole catchment, in the metres of a frame: from the columns {@code xc} and {@code yc},
 * else from polygons, else roughly from the river lines upstream or the site. It is NaN where a row has no position.
 *
 * @param rough whether a row's centroid is only that rough stand-in
 */
public record Centroids(double[] x, double[] y, boolean[] rough) {
    // A centroid lies within this many times the root of the area from its outlet, plus some slack.
    private static final double REACH = 4;
    private static final double SLACK_M = 5_000;
    private static final double LARGE_BASIN_KM2 = 10_000;
    // A position that nothing else confirms may lie this far beyond the gauges, plus the width of their region.
    private static final double BEYOND_M = 200_000;

    /**
     * What is known of a layer's catchments beside its columns.
     *
     * @param areasKm2 NaN where unknown
     * @param region the extent of the gauges' centroids; null for the gauges themselves
     */
    public record Known(
            double[] areasKm2,
            @Nullable Basins polygons,
            @Nullable Envelope region) {}

    /** The frame of the gauges' geometries, or of their centroids if those are all that they have. */
    public static MetricFrame frame(Layer gauges, Notices notices) {
        if (!gauges.extent().isNull() || !CentroidColumns.exist(gauges)) {
            return MetricFrame.of(gauges, notices);
        }
        double[] x = gauges.numbers("xc");
        double[] y = gauges.numbers("yc");
        List<Geometry> points = new ArrayList<>();
        for (int row = 0; row < x.length; row++) {
            var centroid = new Coordinate(x[row], y[row]);
            points.add(centroid.isValid() ? Table.NO_GEOMETRY.getFactory().createPoint(centroid) : Table.NO_GEOMETRY);
        }
        boolean degrees = points.stream().allMatch(point -> Crss.couldBeDegrees(point.getEnvelopeInternal()));
        CoordinateReferenceSystem crs = gauges.crs();
        if (degrees && crs != null && !(crs instanceof GeographicCRS)) {
            crs = DefaultGeographicCRS.WGS84;
        }
        var table = new Table(List.of(), points, null);
        return MetricFrame.of(new Layer(gauges.name(), table, Columns.none(), crs, notices), notices);
    }

    /** Refuses a row whose columns fit no CRS at hand, unless its polygon can stand in. */
    public static Centroids read(Layer layer, MetricFrame frame, Known known) {
        CoordinateReferenceSystem given = layer.fallbackCrs();
        Geometry[] shapes = frame.project(layer);
        Centroids centroids = ofGeometries(layer, shapes, known);
        if (CentroidColumns.exist(layer)) {
            centroids.takeColumns(layer, new CentroidColumns(layer, frame, given), shapes, known);
        }
        for (int row = 0; row < shapes.length; row++) {
            var centroid = new Coordinate(centroids.x[row], centroids.y[row]);
            if (frame.crs() == null && centroid.isValid() && !nearRegion(known).test(centroid)) {
                throw layer.error(
                        row, "it lies too far from the gauges to be in their CRS; give both layers their CRS");
            }
        }
        return centroids;
    }

    private void takeColumns(Layer layer, CentroidColumns columns, Geometry[] shapes, Known known) {
        List<Integer> replaced = new ArrayList<>();
        for (int row : IntStream.range(0, x.length).filter(columns::isGiven).toArray()) {
            Geometry shape = shapes[row];
            Predicate<Coordinate> plausible = shape.isEmpty() ? nearRegion(known) : near(shape, known.areasKm2()[row]);
            Optional<Coordinate> found = columns.read(row, plausible);
            if (found.isEmpty() && !shape.isEmpty() && shape.getDimension() == 2) {
                replaced.add(row);
                continue;
            }
            Coordinate centroid = found.or(() -> shape.isEmpty() ? found : columns.mend(row, shape, plausible))
                    .orElseThrow(() -> layer.error(
                            row,
                            "xc and yc do not lie near %s in any CRS at hand; give their CRS in the input crs, or"
                                    + " correct them",
                            shape.isEmpty() ? "the gauges" : "its geometry"));
            x[row] = centroid.x;
            y[row] = centroid.y;
            rough[row] = false;
        }
        if (!replaced.isEmpty()) {
            layer.warn(
                    Concern.VALUE_DERIVED,
                    replaced.stream().mapToInt(row -> row).toArray(),
                    "For these %s xc and yc are not in the CRS of the polygon, whose centroid is used instead: %s.",
                    layer.name());
        }
    }

    private static Predicate<Coordinate> near(Geometry shape, double areaKm2) {
        double reach = SLACK_M + REACH * 1000 * Math.sqrt(Double.isNaN(areaKm2) ? LARGE_BASIN_KM2 : areaKm2);
        return centroid -> shape.getEnvelopeInternal().distance(new Envelope(centroid)) <= reach;
    }

    private static Predicate<Coordinate> nearRegion(Known known) {
        Envelope region = known.region();
        return centroid -> region == null || region.distance(new Envelope(centroid)) <= BEYOND_M + region.getDiameter();
    }

    private static Centroids ofGeometries(Layer layer, Geometry[] shapes, Known known) {
        int size = shapes.length;
        var own = new Centroids(Vectors.filled(size, Double.NaN), Vectors.filled(size, Double.NaN), new boolean[size]);
        for (int row = 0; row < size; row++) {
            if (!shapes[row].isEmpty()) {
                Coordinate centre = shapes[row].getCentroid().getCoordinate();
                own.x[row] = centre.x;
                own.y[row] = centre.y;
                own.rough[row] = shapes[row].getDimension() < 2;
            }
        }
        Basins polygons = known.polygons();
        if (polygons != null) {
            double[] weights = new double[size];
            Arrays.setAll(weights, row -> polygons.part(row).area());
            own.sumDown(polygons.drainage(), weights);
        } else if (layer.hasDimension(1) && layer.has("id") && layer.has("down_id")) {
            Drainage drainage = new Links(List.of(layer), layer.notices()).drainage();
            own.sumDown(drainage, ownAreas(drainage, known.areasKm2()));
        }
        return own;
    }

    /** What each reach adds to the area of those that flow into it. */
    private static double[] ownAreas(Drainage drainage, double[] areas) {
        double[] own = areas.clone();
        for (int row = 0; row < own.length; row++) {
            if (drainage.down(row) != Drainage.NONE) {
                own[drainage.down(row)] -= areas[row];
            }
        }
        return own;
    }

    /** Replaces each position by the weighted mean of all that drain through it. */
    private void sumDown(Drainage drainage, double[] given) {
        double[] weights = new double[x.length];
        Arrays.setAll(weights, row -> given[row] > 0 && !Double.isNaN(x[row]) ? given[row] : 0);
        double[] totals = drainage.accumulate(weights);
        for (double[] axis : List.of(x, y)) {
            double[] moments = new double[axis.length];
            Arrays.setAll(moments, row -> weights[row] > 0 ? weights[row] * axis[row] : 0);
            double[] sums = drainage.accumulate(moments);
            Arrays.setAll(axis, row -> totals[row] > weights[row] ? sums[row] / totals[row] : axis[row]);
        }
    }

    /** The same as longitudes and latitudes; empty for a frame without a CRS. */
    public Optional<Centroids> inDegrees(String input, MetricFrame frame) {
        CoordinateReferenceSystem crs = frame.crs();
        if (crs == null) {
            return Optional.empty();
        }
        MathTransform toDegrees = Crss.roughlyToDegrees(input, crs);
        var degrees = new Centroids(x.clone(), y.clone(), rough);
        for (int row = 0; row < x.length; row++) {
            double[] pair = {x[row], y[row]};
            if (!Double.isNaN(pair[0] + pair[1])) {
                Crss.apply(toDegrees, pair);
                degrees.x[row] = pair[0];
                degrees.y[row] = pair[1];
            }
        }
        return Optional.of(degrees);
    }
}

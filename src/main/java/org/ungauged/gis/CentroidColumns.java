package org.ungauged.gis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;

/**
 * The columns {@code xc} and {@code yc}. They keep their values when a layer is reprojected, so their CRS is whichever
 * puts the centroid where it can be. Each row is judged alone, and any CRS but the layer's own is reported.
 */
final class CentroidColumns {
    private static final int UTM_ZONES = 60;

    /** One way to read the columns. */
    private record Reading(String name, boolean degrees, MathTransform toFrame, boolean expected) {}

    private final Layer layer;
    private final MetricFrame frame;
    private final double[] x;
    private final double[] y;
    private final List<Reading> stated = new ArrayList<>();
    private final Map<Integer, Reading> zones = new HashMap<>();
    private double @Nullable [][] outlets;
    private @Nullable MathTransform toDegrees;

    CentroidColumns(Layer layer, MetricFrame frame, @Nullable CoordinateReferenceSystem given) {
        this.layer = layer;
        this.frame = frame;
        x = layer.numbers("xc");
        y = layer.numbers("yc");
        CoordinateReferenceSystem own = layer.crs();
        if (own != null || frame.crs() == null) {
            stated.add(reading(own, true));
        }
        if (frame.isPlaced()) {
            if (given != null && Crss.isConvertible(given)) {
                stated.add(reading(given, true));
            }
            stated.add(reading(DefaultGeographicCRS.WGS84, false));
        }
    }

    static boolean exist(Layer layer) {
        return layer.has("xc") && layer.has("yc");
    }

    private Reading reading(@Nullable CoordinateReferenceSystem crs, boolean expected) {
        return new Reading(
                crs == null ? "metres" : Crss.name(crs),
                crs instanceof GeographicCRS,
                Crss.transform(layer.name(), crs, frame.crs()),
                expected);
    }

    boolean isGiven(int row) {
        return !Double.isNaN(x[row] + y[row]);
    }

    /** The centroid in the layer's CRS, in the input {@code crs} or in degrees, if one of these is plausible. */
    Optional<Coordinate> read(int row, Predicate<Coordinate> plausible) {
        return first(stated, row, plausible);
    }

    /** The centroid in a UTM zone near the row's geometry, or else as an offset from the columns x and y. */
    Optional<Coordinate> mend(int row, Geometry geometry, Predicate<Coordinate> plausible) {
        if (!frame.isPlaced() || couldBeDegrees(row)) {
            return Optional.empty();
        }
        Coordinate[] vertices = geometry.getCoordinates();
        Coordinate outlet = vertices[vertices.length - 1];
        return first(zonesNear(outlet), row, plausible).or(() -> offset(row, outlet, plausible));
    }

    private boolean couldBeDegrees(int row) {
        return Crss.couldBeDegrees(new Envelope(new Coordinate(x[row], y[row])));
    }

    private Optional<Coordinate> first(List<Reading> readings, int row, Predicate<Coordinate> plausible) {
        for (Reading reading : readings) {
            if (frame.crs() != null && reading.degrees() != couldBeDegrees(row)) {
                continue;
            }
            Optional<Coordinate> found =
                    convert(reading.toFrame(), x[row], y[row]).filter(plausible);
            if (found.isPresent()) {
                if (!reading.expected()) {
                    warn("read in " + reading.name());
                }
                return found;
            }
        }
        return Optional.empty();
    }

    private static Optional<Coordinate> convert(MathTransform transform, double east, double north) {
        double[] pair = {east, north};
        try {
            Crss.apply(transform, pair);
        } catch (InputException outside) {
            return Optional.empty();
        }
        return Optional.of(new Coordinate(pair[0], pair[1]));
    }

    private List<Reading> zonesNear(Coordinate site) {
        if (toDegrees == null) {
            toDegrees = Crss.transform(layer.name(), frame.crs(), DefaultGeographicCRS.WGS84);
        }
        List<Reading> near = new ArrayList<>();
        convert(toDegrees, site.x, site.y).ifPresent(degrees -> {
            for (int step : new int[] {0, -1, 1}) {
                int zone = Math.floorMod((int) Math.floor((degrees.x + 180) / 6) + step, UTM_ZONES) + 1;
                near.add(zones.computeIfAbsent(
                        (degrees.y < 0 ? 32_700 : 32_600) + zone, code -> reading(Crss.parse("EPSG:" + code), false)));
            }
        });
        return near;
    }

    private Optional<Coordinate> offset(int row, Coordinate outlet, Predicate<Coordinate> plausible) {
        if (!layer.has("x") || !layer.has("y")) {
            return Optional.empty();
        }
        if (outlets == null) {
            outlets = new double[][] {layer.numbers("x"), layer.numbers("y")};
        }
        var centroid = new Coordinate(outlet.x + x[row] - outlets[0][row], outlet.y + y[row] - outlets[1][row]);
        if (!centroid.isValid() || !plausible.test(centroid)) {
            return Optional.empty();
        }
        warn("taken as metres east and north of the columns x and y");
        return Optional.of(centroid);
    }

    private void warn(String how) {
        layer.notices()
                .add(
                        Concern.CRS_ASSUMED,
                        layer.name(),
                        "The columns xc and yc of the %s are not in the CRS of that layer, so they were %s, which"
                                + " fits. To be sure, give their CRS in the input crs.",
                        layer.name(),
                        how);
    }
}

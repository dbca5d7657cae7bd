package org.ungauged.gis;

import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;

/**
 * The plane in which a model measures metres. It is the gauges' own CRS where that is true to scale within 1 %, and
 * otherwise (degrees, feet, Web Mercator) an equal-area projection centred on them. Targets never influence it.
 */
public final class MetricFrame {
    /** In a frame's name, before that of a CRS that cannot be converted. Only layers in that CRS fit the frame. */
    static final String MADE_FROM = ", made from ";

    private static final double SCALE_TOLERANCE = 0.01;
    private static final double STEP_M = 100;

    private final @Nullable CoordinateReferenceSystem crs;
    private final String text;

    /** The frame that {@link #text()} described. Every frame is made this way, so a stored one behaves the same. */
    public MetricFrame(String text) {
        this.text = text;
        this.crs = text.isEmpty() ? null : Crss.parse(text);
    }

    public static MetricFrame of(Layer layer, Notices notices) {
        return of(layer.name(), layer.crs(), layer.extent(), notices);
    }

    public static MetricFrame of(Grid grid, Notices notices) {
        return of(grid.input(), grid.crs(), grid.extent(), notices);
    }

    private static MetricFrame of(
            String input, @Nullable CoordinateReferenceSystem crs, Envelope extent, Notices notices) {
        if (extent.isNull()) {
            throw InputException.that(input, "has no geometry; give a layer with one, or columns x and y");
        }
        if (crs == null) {
            if (Crss.couldBeDegrees(extent)) {
                throw InputException.that(
                        input, "has no CRS and its coordinates may be degrees; give its CRS in the input crs");
            }
            notices.add(
                    Concern.CRS_ASSUMED,
                    input,
                    "Input %s has no CRS, so its coordinates are taken as metres; if they are not, give crs.",
                    input);
            return new MetricFrame("");
        }
        double x = extent.centre().x;
        double y = extent.centre().y;
        double[] degrees = {x, y, x + STEP_M, y, x, y + STEP_M};
        if (!(crs instanceof ProjectedCRS)) {
            degrees = new double[] {x, y};
        }
        MathTransform toDegrees = Crss.roughlyToDegrees(input, crs);
        try {
            Crss.apply(toDegrees, degrees);
        } catch (InputException e) {
            throw e.in(input);
        }
        if (degrees.length > 2 && isTrueToScale(degrees, 2) && isTrueToScale(degrees, 4)) {
            return new MetricFrame(Crss.text(crs));
        }
        String origin = Crss.isConvertible(crs) ? "" : MADE_FROM + crs.getName().getCode();
        return new MetricFrame(equalArea(
                origin, Math.rint(Longitudes.near(degrees[0], 0) * 10) / 10, Math.rint(degrees[1] * 10) / 10));
    }

    private static boolean isTrueToScale(double[] degrees, int end) {
        double[] step = Ellipsoid.step(degrees, 0, end);
        return Math.abs(Math.hypot(step[0], step[1]) / STEP_M - 1) <= SCALE_TOLERANCE;
    }

    private static String equalArea(String origin, double longitude, double latitude) {
        return "PROJCS[\"Local equal-area" + origin + "\",GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\","
                + "SPHEROID[\"WGS 84\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],"
                + "UNIT[\"degree\",0.017453292519943295]],PROJECTION[\"Lambert_Azimuthal_Equal_Area\"],"
                + "PARAMETER[\"latitude_of_center\"," + latitude + "],"
                + "PARAMETER[\"longitude_of_center\"," + longitude + "],"
                + "PARAMETER[\"false_easting\",0],PARAMETER[\"false_northing\",0],UNIT[\"metre\",1]]";
    }

    /** Well-known text, or nothing for coordinates without a CRS. */
    public String text() {
        return text;
    }

    public String name() {
        return crs == null ? "none" : Crss.name(crs);
    }

    /** Whether its metres can be told as longitude and latitude. */
    boolean isPlaced() {
        return crs != null && Crss.isConvertible(crs);
    }

    @Nullable
    CoordinateReferenceSystem crs() {
        return crs;
    }

    /** The layer's geometries in metres; an empty one where a row has none. */
    public Geometry[] project(Layer layer) {
        return Projection.into(layer, crs);
    }

    /** Turns x, y pairs in the grid's CRS into metres, in place. It may be used from several threads. */
    public UnaryOperator<double[]> from(Grid grid) {
        MathTransform transform = Crss.transform(grid.input(), grid.crs(), crs);
        return pairs -> {
            try {
                Crss.apply(transform, pairs);
            } catch (InputException e) {
                throw e.in(grid.input());
            }
            return pairs;
        };
    }
}

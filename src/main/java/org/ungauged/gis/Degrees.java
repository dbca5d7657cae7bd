package org.ungauged.gis;

import java.util.Locale;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.locationtech.jts.geom.Coordinate;

/** Writes a position for people. */
public final class Degrees {
    private Degrees() {}

    /** Latitude and longitude on WGS 84, or the plain coordinates where the frame has no CRS that can be converted. */
    public static String text(MetricFrame frame, Coordinate metres) {
        if (!frame.isPlaced()) {
            return String.format(Locale.ROOT, "x %.0f, y %.0f", metres.x, metres.y);
        }
        double[] pair = {metres.x, metres.y};
        Crss.apply(Crss.transform("points", frame.crs(), DefaultGeographicCRS.WGS84), pair);
        pair[0] = Longitudes.near(pair[0], 0);
        return String.format(
                Locale.ROOT,
                "%.4f° %s, %.4f° %s",
                Math.abs(pair[1]),
                pair[1] < 0 ? "S" : "N",
                Math.abs(pair[0]),
                pair[0] < 0 ? "W" : "E");
    }
}

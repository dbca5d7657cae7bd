package org.ungauged.gis;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/** Starts outputs whose rows are new, but whose shapes are in the CRS of a layer or of a frame. */
public final class Excerpt {
    private Excerpt() {}

    public static FeatureOutput of(String name, List<String> ids, List<Geometry> shapes, Layer source) {
        return FeatureOutput.of(name, ids, shapes, source.crs(), source.notices());
    }

    /** With shapes in metres. Warnings go where those of the layer do. */
    public static FeatureOutput of(
            String name, List<String> ids, List<Geometry> shapes, MetricFrame frame, Layer source) {
        return FeatureOutput.of(name, ids, shapes, frame.crs(), source.notices());
    }
}

package org.ungauged.gis;

import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;

/** Takes the geometries of a layer into another CRS. A row without one has an empty one. */
public final class Projection {
    private Projection() {}

    /** Into a grid's CRS. Where only one of the two has a CRS, both are taken to be in it. */
    public static Geometry[] onto(Layer layer, Grid grid) {
        if ((grid.crs() == null) == (layer.crs() == null)) {
            return into(layer, grid.crs());
        }
        layer.notices()
                .add(
                        Concern.CRS_ASSUMED,
                        layer.name(),
                        "Of the inputs %s and %s only one has a CRS, so both are taken to be in it; if not, give crs.",
                        layer.name(),
                        grid.input());
        return IntStream.range(0, layer.size()).mapToObj(layer::geometry).toArray(Geometry[]::new);
    }

    static Geometry[] into(Layer layer, @Nullable CoordinateReferenceSystem crs) {
        var projected = new Geometry[layer.size()];
        MathTransform transform = Crss.transform(layer.name(), layer.extent().isNull() ? crs : layer.crs(), crs);
        CoordinateReferenceSystem from = layer.crs();
        if (from != null && crs != null && !transform.isIdentity() && Crss.lacksDatumShift(from, crs)) {
            layer.notices()
                    .add(
                            Concern.DOUBTFUL_CRS,
                            layer.name(),
                            "No datum shift is known between the CRS of the %s and %s, so layers in different CRSs may lie"
                                    + " some hundred metres apart.",
                            layer.name(),
                            Crss.name(crs));
        }
        if (from != null
                && crs != null
                && !transform.isIdentity()
                && (Crss.isMisplaced(from) || Crss.isMisplaced(crs))) {
            layer.notices()
                    .add(
                            Concern.DOUBTFUL_CRS,
                            layer.name(),
                            "The CRS %s can be converted with an error of kilometres, so layers in different CRSs may lie that"
                                    + " far apart; reproject it in a GIS.",
                            Crss.name(Crss.isMisplaced(from) ? from : crs));
        }
        for (int row = 0; row < projected.length; row++) {
            try {
                projected[row] = Crss.apply(transform, layer.geometry(row));
            } catch (InputException e) {
                throw layer.error(row, "%s", e.getMessage());
            }
        }
        return projected;
    }
}

package org.ungauged.gis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;

/** Takes the geometries of a layer into another CRS. A row without one has an empty one. */
public final class Projection {
    private Projection() {}

    /** Into a grid's CRS. Where only one of the two has a CRS, both are taken to be in it. */
    public static Geometry[] onto(Layer layer, Grid grid) {
        if ((grid.crs() == null) == (layer.crs() == null)) {
            return beside(into(layer, grid.crs()), grid);
        }
        layer.notices()
                .add(
                        Concern.CRS_ASSUMED,
                        layer.name(),
                        "Of the inputs %s and %s only one has a CRS, so both are taken to be in it; if not, give crs.",
                        layer.name(),
                        grid.input());
        return beside(IntStream.range(0, layer.size()).mapToObj(layer::geometry).toArray(Geometry[]::new), grid);
    }

    /** With longitudes written as the grid writes them. */
    private static Geometry[] beside(Geometry[] shapes, Grid grid) {
        if (Crss.isDegrees(grid.crs())) {
            Arrays.setAll(
                    shapes,
                    row -> Crss.couldBeDegrees(shapes[row].getEnvelopeInternal())
                            ? Longitudes.near(shapes[row], grid.extent().centre().x)
                            : shapes[row]);
        }
        return shapes;
    }

    /** Warns of what is uncertain in reading a raster in the cells of another. */
    public static void doubt(Grid raster, Grid cells, Notices notices) {
        doubt(raster.input(), raster.crs(), cells.crs(), notices);
    }

    private static void doubt(
            String input,
            @Nullable CoordinateReferenceSystem from,
            @Nullable CoordinateReferenceSystem to,
            Notices notices) {
        if (from == null || to == null || Crss.isSame(from, to)) {
            return;
        }
        if (Placement.lacksShift(from, to)) {
            notices.add(
                    Concern.DOUBTFUL_CRS,
                    input,
                    "No datum shift is known between the CRS of the %s and %s, so layers in different CRSs may lie"
                            + " some hundred metres apart.",
                    input,
                    Crss.name(to));
        }
        if (Placement.isDisputed(from) != Placement.isDisputed(to)) {
            notices.add(
                    Concern.DOUBTFUL_CRS,
                    input,
                    "%s is converted as PROJ and GDAL do it, 750 m from where EPSG defines it. If the coordinates are"
                            + " Belgium's official Lambert 72, label them EPSG:31370.",
                    Crss.name(Placement.isDisputed(from) ? from : to));
        }
    }

    static Geometry[] into(Layer layer, @Nullable CoordinateReferenceSystem crs) {
        var projected = new Geometry[layer.size()];
        MathTransform transform = Crss.transform(layer.name(), layer.extent().isNull() ? crs : layer.crs(), crs);
        if (!transform.isIdentity()) {
            doubt(layer.name(), layer.crs(), crs, layer.notices());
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

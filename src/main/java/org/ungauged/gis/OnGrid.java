package org.ungauged.gis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Table.Column;

/** Takes layers into the coordinates of a DEM, and makes outputs in them. */
public final class OnGrid {
    private OnGrid() {}

    /** The layer's geometries in the grid's CRS. Where only one of the two has a CRS, both are taken to be in it. */
    public static Geometry[] project(Layer layer, Grid grid) {
        CoordinateReferenceSystem crs = grid.crs();
        if (crs != null && layer.crs() != null) {
            return new MetricFrame(Crss.text(crs)).project(layer);
        }
        if (crs != null || layer.crs() != null) {
            layer.warnings()
                    .add(
                            "Of the inputs %s and %s only one has a CRS, so both are taken to be in it; if not, give crs.",
                            layer.name(), grid.input());
        }
        return IntStream.range(0, layer.size()).mapToObj(layer::geometry).toArray(Geometry[]::new);
    }

    /** The layer's rows with other geometries, which are in the grid's CRS. */
    public static FeatureOutput output(String name, Layer layer, List<Geometry> geometries, Grid grid) {
        List<Column> columns = new ArrayList<>(layer.columns());
        columns.removeIf(column -> column.name().equalsIgnoreCase("x"));
        var table = new Table(columns, geometries, grid.crs());
        return new FeatureOutput(name, new Layer(layer.name(), table, Columns.none(), null, layer.warnings()));
    }
}

package org.ungauged.process;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Lineal;
import org.ungauged.gis.CellSizes;
import org.ungauged.gis.Crss;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Projection;
import org.ungauged.gis.RasterInput;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.terrain.Burning;
import org.ungauged.terrain.Cells;
import org.ungauged.terrain.Flow;
import org.ungauged.terrain.Voids;

/**
 * The input {@code dem}, read, mended and routed.
 *
 * @param voids the cells whose elevations were interpolated
 */
record Routed(Grid grid, float[] elevations, BitSet voids, Flow flow) {
    static final String DEM = "Elevations in m, projected or in longitude and latitude. The sea should be nodata";
    static final String VOIDS =
            "Whether holes of nodata inside the dem are interpolated, or take water as the sea does";
    static final String RIVERS = "River lines to burn into the dem, so that the water follows them";
    static final String BURN_DEPTH = "How far the cells under those lines are lowered for routing, in m";
    static final String DEFAULT_BURN_DEPTH = "30";
    static final String CHANNEL_AREA = "Area at which a channel starts, in km2";

    /** Burns in the input {@code rivers}, if the call has one. */
    static Routed of(Call call, GridCoverage2D dem, VoidRule rule, double burnDepth, Progress progress) {
        var raster = RasterInput.dem(dem, call.crs(), call.notices(), progress.task("Reading the DEM", 0, 0.1));
        Grid grid = raster.grid();
        Cells cells = CellSizes.of(grid, call.notices());
        float[] elevations = raster.values();
        long missing = IntStream.range(0, elevations.length)
                .filter(cell -> Float.isNaN(elevations[cell]))
                .count();
        if (missing == elevations.length) {
            throw InputException.that("dem", "has no cell with an elevation; check the file and its nodata value");
        }
        BitSet voids = Voids.find(cells, elevations);
        Cells.Size size = cells.size(cells.height() / 2);
        Json summary = new Json()
                .put("crs", grid.crs() == null ? "none" : Crss.name(grid.crs()))
                .put("columns", grid.width())
                .put("rows", grid.height())
                .put("cell_width_m", size.width())
                .put("cell_height_m", size.height())
                .put("nodata_cells", (int) missing)
                .put("void_cells", voids.cardinality());
        call.report().put("dem", summary);
        if (!voids.isEmpty()) {
            call.notices()
                    .add(
                            Concern.DEM_VOIDS,
                            "dem",
                            rule == VoidRule.INTERPOLATE
                                    ? "%d cells in voids of the dem were interpolated. If they are sea or true sinks, set voids to DRAIN."
                                    : "%d cells in voids of the dem take water as the sea does, so rivers end in them.",
                            voids.cardinality());
        }
        if (rule == VoidRule.DRAIN) {
            voids.clear();
        }
        Voids.interpolate(cells, elevations, voids, progress.task("Interpolating voids", 0.1, 0.15));
        Layer rivers = call.layer("rivers");
        float[] surface = elevations;
        if (rivers != null) {
            Burning burning = burn(rivers, grid, cells, progress.task("Burning the rivers", 0.15, 0.2));
            summary.put("burnt_cells", burning.count());
            surface = burning.lower(elevations, burnDepth);
        }
        return new Routed(grid, elevations, voids, new Flow(cells, surface, progress.task("Routing", 0.2, 1)));
    }

    private static Burning burn(Layer rivers, Grid grid, Cells cells, Progress progress) {
        Geometry[] lines = Projection.onto(rivers, grid);
        var burning = new Burning(cells);
        IntStream.Builder beside = IntStream.builder();
        for (int row = 0; row < lines.length; row++) {
            progress.at((double) row / lines.length);
            if (!lines[row].isEmpty() && !(lines[row] instanceof Lineal)) {
                throw rivers.error(row, "its geometry is a %s; give river lines", lines[row].getGeometryType());
            }
            if (!burning.add(lines[row])) {
                beside.add(row);
            }
        }
        if (burning.count() == 0) {
            throw InputException.of("rivers", "no line lies on the dem; check the CRS of both");
        }
        int[] rows = beside.build().toArray();
        rivers.warn(Concern.DOUBTFUL_CRS, rows, "These rivers do not lie on the dem, and were not burnt in: %s.");
        return burning;
    }
}

package org.ungauged.study.basin;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Lineal;
import org.ungauged.gis.CellSizes;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Projection;
import org.ungauged.gis.Raster;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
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
public record RoutedDem(Grid grid, float[] elevations, BitSet voids, Flow flow, Summary summary) {
    /** What the DEM holds. Only with rivers are any cells burnt. */
    public record Summary(
            String crs,
            int columns,
            int rows,
            double cellWidthM,
            double cellHeightM,
            int nodataCells,
            int voidCells,
            Optional<Integer> burntCells) {}

    static RoutedDem of(
            Raster dem, @Nullable Layer rivers, BasinStudy.Settings settings, Notices notices, Progress progress) {
        VoidRule rule = settings.voids();
        var raster = dem.elevations(notices, progress.task("Reading the DEM", 0, 0.1));
        Grid grid = raster.grid();
        Cells cells = CellSizes.of(grid, notices);
        float[] elevations = raster.values();
        long missing = IntStream.range(0, elevations.length)
                .filter(cell -> Float.isNaN(elevations[cell]))
                .count();
        if (missing == elevations.length) {
            throw InputException.that("dem", "has no cell with an elevation; check the file and its nodata value");
        }
        BitSet voids = Voids.find(cells, elevations);
        int voidCells = voids.cardinality();
        if (!voids.isEmpty()) {
            notices.add(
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
        Optional<Integer> burnt = Optional.empty();
        float[] surface = elevations;
        if (rivers != null) {
            Burning burning = burn(rivers, grid, cells, progress.task("Burning the rivers", 0.15, 0.2));
            burnt = Optional.of(burning.count());
            surface = burning.lower(elevations, settings.burnDepthM());
        }
        Cells.Size size = cells.size(cells.height() / 2);
        var summary = new Summary(
                grid.crsName(),
                grid.width(),
                grid.height(),
                size.width(),
                size.height(),
                (int) missing,
                voidCells,
                burnt);
        return new RoutedDem(
                grid, elevations, voids, new Flow(cells, surface, progress.task("Routing", 0.2, 1)), summary);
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

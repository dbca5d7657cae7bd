package org.ungauged.study.basin;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.CellSizes;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterInput;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.terrain.Cells;
import org.ungauged.terrain.Flow;
import org.ungauged.terrain.Voids;

/** The input {@code flowDirection}, with the elevations that a {@code dem} gives to its cells. */
final class GivenDirections {
    private static final double MOST_UPHILL = 0.35;

    private GivenDirections() {}

    static RoutedDem route(Raster directions, @Nullable Raster dem, VoidRule rule, Notices notices, Progress progress) {
        RasterInput codes = directions.onlyBand(notices, progress.task("Reading the directions", 0, 0.2));
        Grid grid = codes.grid();
        Cells cells = CellSizes.of(grid, notices);
        Flow flow;
        try {
            flow = Flow.ofEsriCodes(cells, codes.values(), progress.task("Routing", 0.2, 0.7));
        } catch (InputException e) {
            throw e.in("flowDirection");
        }
        // The codes have been read, so their array can hold the elevations.
        float[] elevations = codes.values();
        Arrays.fill(elevations, Float.NaN);
        var voids = new BitSet();
        if (dem != null) {
            copy(dem.elevations(notices, progress.task("Reading the DEM", 0.7, 0.8)), grid, elevations, notices);
            voids = rule == VoidRule.INTERPOLATE ? Voids.find(cells, elevations) : voids;
            Voids.interpolate(cells, elevations, voids, progress.task("Interpolating voids", 0.8, 1));
        }
        int voidCells = (int) voids.stream().filter(cell -> flow.area(cell) > 0).count();
        if (voidCells > 0) {
            notices.add(Concern.DEM_VOIDS, "dem", "%d cells in voids of the dem were interpolated.", voidCells);
        }
        int missing = 0;
        for (int cell = 0; cell < elevations.length; cell++) {
            if (Double.isNaN(flow.area(cell))) {
                elevations[cell] = Float.NaN;
                missing++;
            }
        }
        if (missing == elevations.length) {
            throw InputException.that(
                    "flowDirection", "has no cell with a direction; check the file and its nodata value");
        }
        if (dem == null) {
            notices.add(
                    Concern.SCOPE,
                    "flowDirection",
                    "Without a dem, the descriptors of elevation and slope are empty; give one beside flowDirection.");
        } else {
            compare(flow, elevations, elevations.length - missing, notices);
        }
        return new RoutedDem(
                grid, elevations, voids, flow, RoutedDem.Summary.of(grid, cells, missing, voidCells, Optional.empty()));
    }

    /** Each cell takes the elevation under its centre. */
    private static void copy(RasterInput dem, Grid grid, float[] elevations, Notices notices) {
        UnaryOperator<double[]> sampler = dem.sampler(grid);
        Grid own = dem.grid();
        double ratio = own.extent().getWidth() / own.width() / (grid.extent().getWidth() / grid.width());
        if (Math.abs(ratio - 1) > 0.01) {
            notices.add(
                    Concern.SCOPE,
                    "dem",
                    "The dem is not on the grid of flowDirection, whose cells take the elevations under their centres. That"
                            + " changes the slopes, so give a model the same two rasters that it was made with.");
        }
        for (int row = 0; row < grid.height(); row++) {
            double[] sampled = sampler.apply(grid.centres(row));
            for (int column = 0; column < sampled.length; column++) {
                elevations[row * grid.width() + column] = (float) sampled[column];
            }
        }
    }

    private static void compare(Flow flow, float[] elevations, int land, Notices notices) {
        int covered = 0;
        int up = 0;
        int down = 0;
        for (int cell = 0; cell < elevations.length; cell++) {
            int next = flow.next(cell);
            covered += Float.isNaN(elevations[cell]) ? 0 : 1;
            up += next != Cells.NONE && elevations[next] > elevations[cell] ? 1 : 0;
            down += next != Cells.NONE && elevations[next] < elevations[cell] ? 1 : 0;
        }
        if (covered == 0) {
            throw InputException.that("dem", "has no elevation on any cell of flowDirection; check the CRS of both");
        }
        if (covered < land) {
            notices.add(
                    Concern.NO_ESTIMATE,
                    "dem",
                    "Cells of flowDirection have no elevation in the dem: %d. The descriptors of elevation and slope are"
                            + " empty for the basins that hold them.",
                    land - covered);
        }
        if (up > MOST_UPHILL * (up + down)) {
            notices.add(
                    Concern.DOUBTFUL_VALUE,
                    "flowDirection",
                    "On the dem, %.0f %% of the directions lead uphill; check the CRS of both, and that 1 stands for east.",
                    100.0 * up / (up + down));
        }
    }
}

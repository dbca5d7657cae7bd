package org.ungauged.study.basin;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Lineal;
import org.ungauged.gis.CellSizes;
import org.ungauged.gis.Fills;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Projection;
import org.ungauged.gis.Raster;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.terrain.Burning;
import org.ungauged.terrain.Cells;
import org.ungauged.terrain.Flow;
import org.ungauged.terrain.Sea;
import org.ungauged.terrain.Voids;

/**
 * The input {@code dem}, read, mended and routed, or the input {@code flowDirection}.
 *
 * @param elevations NaN on land too, where directions are given without them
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
            Optional<Integer> burntCells) {
        static Summary of(Grid grid, Cells cells, int nodataCells, int voidCells, Optional<Integer> burntCells) {
            Cells.Size size = cells.size(cells.height() / 2);
            return new Summary(
                    grid.crsName(),
                    grid.width(),
                    grid.height(),
                    size.width(),
                    size.height(),
                    nodataCells,
                    voidCells,
                    burntCells);
        }
    }

    static RoutedDem of(
            DemSource source,
            @Nullable Layer rivers,
            BasinStudy.Settings settings,
            Notices notices,
            Progress progress) {
        Raster directions = source.flowDirection();
        if (directions == null) {
            return of(Objects.requireNonNull(source.dem()), rivers, settings, notices, progress);
        }
        if (rivers != null) {
            notices.add(
                    Concern.UNUSED_INPUT,
                    "rivers",
                    "The water follows flowDirection, so the rivers were not burnt in.");
        }
        return GivenDirections.route(directions, source.dem(), settings.voids(), notices, progress);
    }

    private static RoutedDem of(
            Raster dem, @Nullable Layer rivers, BasinStudy.Settings settings, Notices notices, Progress progress) {
        var raster = dem.elevationsWithFill(notices, progress.task("Reading the DEM", 0, 0.1));
        Grid grid = raster.grid();
        Cells cells = CellSizes.of(grid, notices);
        float[] elevations = raster.values();
        BitSet voids = Voids.find(cells, elevations);
        if (removeSea(cells, elevations, voids, notices)) {
            voids = Voids.find(cells, elevations);
        }
        Fills.warnOfDem(elevations, grid.width(), notices);
        int missing = (int) IntStream.range(0, elevations.length)
                .filter(cell -> Float.isNaN(elevations[cell]))
                .count();
        if (missing == elevations.length) {
            throw InputException.that("dem", "has no cell with an elevation; check the file and its nodata value");
        }
        int voidCells = voids.cardinality();
        mend(cells, elevations, voids, settings.voids(), notices, progress.task("Interpolating voids", 0.1, 0.15));
        Optional<Integer> burnt = Optional.empty();
        float[] surface = elevations;
        if (rivers != null) {
            Burning burning = burn(rivers, grid, cells, progress.task("Burning the rivers", 0.15, 0.2));
            burnt = Optional.of(burning.count());
            surface = burning.lower(elevations, settings.burnDepthM());
        }
        var flow = new Flow(cells, surface, elevations, progress.task("Routing", 0.2, 1));
        tellOfDepressions(flow, notices);
        return new RoutedDem(grid, elevations, voids, flow, Summary.of(grid, cells, missing, voidCells, burnt));
    }

    /** Whether there was any. */
    private static boolean removeSea(Cells cells, float[] elevations, BitSet voids, Notices notices) {
        Sea sea = Sea.find(cells, elevations, voids);
        if (sea.doubtful() > 0) {
            notices.add(
                    Concern.DOUBTFUL_VALUE,
                    "dem",
                    "Level cells at exactly 0 m reach the edge of the dem, and are taken as low land: %d. If they are sea,"
                            + " make them nodata.",
                    sea.doubtful());
        }
        if (sea.cells().isEmpty()) {
            return false;
        }
        sea.cells().stream().forEach(cell -> elevations[cell] = Float.NaN);
        notices.add(
                Concern.SEA_ASSUMED,
                "dem",
                "Level cells at exactly 0 m reach the edge of the dem, and are taken as sea or nodata, so rivers end at"
                        + " them: %d. If they are land, raise the dem by a centimetre.",
                sea.cells().cardinality());
        return true;
    }

    /** Leaves only the voids that it has interpolated. */
    private static void mend(
            Cells cells, float[] elevations, BitSet voids, VoidRule rule, Notices notices, Progress progress) {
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
        Voids.interpolate(cells, elevations, voids, progress);
    }

    private static void tellOfDepressions(Flow flow, Notices notices) {
        List<String> described = flow.depressions().all().stream()
                .map(one -> String.format(
                        Locale.ROOT,
                        "%s km2 and up to %.0f m deep at (%.8g, %.8g)",
                        Numbers.brief(one.area() / 1e6),
                        one.depth(),
                        flow.cells().centreX(one.deepest()),
                        flow.cells().centreY(one.deepest())))
                .toList();
        if (!described.isEmpty()) {
            notices.add(
                    Concern.DEM_DEPRESSION,
                    "dem",
                    "Large depressions of the dem were filled until they spill: %s. To keep a closed basin, make its lowest"
                            + " cell nodata and set voids to DRAIN, or give flowDirection.",
                    Notices.names(described));
        }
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

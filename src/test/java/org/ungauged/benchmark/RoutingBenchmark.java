package org.ungauged.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.geotools.coverage.grid.GridCoverage2D;
import org.ungauged.gis.CellSizes;
import org.ungauged.gis.RasterInput;
import org.ungauged.host.files.Layers;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.terrain.Cells;
import org.ungauged.terrain.Flow;
import org.ungauged.terrain.Parts;
import org.ungauged.terrain.Voids;

/** Directions, accumulation and streams of the DEM that the argument names, beside GRASS's r.watershed -s. */
public final class RoutingBenchmark {
    private static final double CHANNEL_AREA_M2 = 0.9e6;

    private RoutingBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        GridCoverage2D coverage = Layers.readRaster(Path.of(arguments[0]));
        Cells cells = CellSizes.of(read(coverage).grid(), new Notices());
        Timing cold = Timing.of(0, 1, () -> route(coverage, cells));
        Timing warm = Timing.of(0, 3, () -> route(coverage, cells));
        System.out.printf(
                Locale.ROOT,
                "%d cells, in a heap of at most %.1f bytes a cell%n",
                cells.count(),
                (double) Runtime.getRuntime().maxMemory() / cells.count());
        long channelCells = Math.round(CHANNEL_AREA_M2 / cells.size(0).area());
        Timing grass = Timing.ofPeer("src/benchmark/watershed.sh", arguments[0], String.valueOf(channelCells));
        cold.printBeside("First run", "r.watershed", grass);
        warm.printBeside("Later runs", "r.watershed", grass);
    }

    private static RasterInput read(GridCoverage2D coverage) {
        return RasterInput.dem(coverage, null, new Notices(), Progress.NONE);
    }

    private static void route(GridCoverage2D coverage, Cells cells) {
        float[] elevations = read(coverage).values();
        Voids.interpolate(cells, elevations, Voids.find(cells, elevations), Progress.NONE);
        new Parts(new Flow(cells, elevations, Progress.NONE), CHANNEL_AREA_M2, new int[0], Progress.NONE);
    }
}

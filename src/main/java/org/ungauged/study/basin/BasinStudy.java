package org.ungauged.study.basin;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterOutput;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** A DEM that has been routed once, and is then asked for its reaches or for the basins of any outlets. */
public record BasinStudy(RoutedDem dem, BasinRasters rasters, double channelAreaKm2) {
    public static final int USUAL_BURN_DEPTH_M = 30;

    /** How the water is routed. A channel starts where the given area drains through a cell. */
    public record Settings(double channelAreaKm2, VoidRule voids, double burnDepthM) {
        public Settings {
            if (!(channelAreaKm2 > 0 && burnDepthM >= 0)) {
                throw new InputException("a channel needs an area above 0, and rivers a depth of 0 or more");
            }
        }

        public static Settings usual(double channelAreaKm2) {
            return new Settings(channelAreaKm2, VoidRule.INTERPOLATE, USUAL_BURN_DEPTH_M);
        }
    }

    /** Rasters to summarise over each basin, with a name and a kind for each band or none, and twelve monthly bands or none. */
    public record Overlays(List<Raster> rasters, List<String> names, List<RasterKind> kinds, List<Raster> monthly) {
        public static final Overlays NONE = ofValues(List.of(), List.of());

        public static Overlays ofValues(List<Raster> rasters, List<String> names) {
            return new Overlays(rasters, names, List.of(RasterKind.VALUES), List.of());
        }
    }

    /** Any rivers are burnt into the DEM first. */
    public static BasinStudy route(
            DemSource dem,
            @Nullable Layer rivers,
            Overlays overlays,
            Settings settings,
            Notices notices,
            Progress progress) {
        RoutedDem routed = RoutedDem.of(dem, rivers, settings, notices, progress.part(0, 0.9));
        BasinRasters rasters = new BasinRasters(routed.grid(), notices)
                .add(
                        overlays.rasters(),
                        overlays.names(),
                        overlays.kinds(),
                        progress.task("Reading the rasters", 0.9, 0.96))
                .addMonthly(overlays.monthly(), progress.task("Reading the rasters", 0.96, 1));
        return new BasinStudy(routed, rasters, settings.channelAreaKm2());
    }

    public DemReaches reaches(Notices notices, Progress progress) {
        return new DemReaches(dem, channelAreaKm2, rasters, notices, progress);
    }

    /** The whole catchments of outlets, each of which may move so far to its river. */
    public OutletBasins basins(Layer outlets, double snapM, Progress progress) {
        double channelM2 = channelAreaKm2 * 1e6;
        var snapped =
                new Outlets(outlets, dem, snapM, channelM2, progress.task("Snapping the " + outlets.name(), 0, 0.1));
        return new OutletBasins(dem, snapped, channelM2, rasters, progress.part(0.1, 1));
    }

    /** Where each cell drains, in Esri's codes. */
    public RasterOutput flowDirection(Progress progress) {
        return raster("flowDirection", dem.flow()::esriCode, progress);
    }

    /** The area that drains through each cell, in km². */
    public RasterOutput accumulation(Progress progress) {
        return raster("accumulation", cell -> dem.flow().area(cell) / 1e6, progress);
    }

    private RasterOutput raster(String name, IntToDoubleFunction value, Progress progress) {
        Grid grid = dem.grid();
        var raster = new RasterOutput(name, grid, name);
        progress.forEach(grid.height(), row -> {
            for (int cell = row * grid.width(); cell < (row + 1) * grid.width(); cell++) {
                raster.set(0, cell, value.applyAsDouble(cell));
            }
        });
        return raster;
    }

    public Json report() {
        return new Json().put("dem", dem.summary()).putAll(rasters.report());
    }
}

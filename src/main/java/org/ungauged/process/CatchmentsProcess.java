package org.ungauged.process;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.run.Progress;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.DemSource;
import org.ungauged.study.basin.OutletBasins;
import org.ungauged.study.basin.RasterKind;
import org.ungauged.study.basin.VoidRule;

@DescribeProcess(
        title = "Catchments from a DEM",
        description = "Snaps outlets, such as gauges, to the rivers of a DEM, and finds their whole catchments, their"
                + " descriptors and how they nest. They go into the other processes as gauges or targets.")
final class CatchmentsProcess {

    @Output(
            name = "result",
            about =
                    "The outlets' rows as whole catchments, with down_id, area_stated_km2, snap_m, area_km2, h_mean, ldp_km, the other descriptors and flags")
    @Output(name = "outlets", about = "The same rows as the snapped points")
    public Map<String, Object> execute(
            Call call,
            @Shared(SharedInputs.Terrain.class) @Nullable Raster dem,
            @Input(
                            value =
                                    "Points, or a table with x and y. With area_km2, each snaps to the cell that fits it best; without, to the nearest channel",
                            required = true)
                    Layer outlets,
            @Input(value = "How far an outlet may move, in m", orElse = "500", least = 0, most = 50000)
                    Double snapDistance,
            @Shared Double channelArea,
            @Shared(SharedInputs.Terrain.class) List<Raster> rasters,
            @Shared List<String> rasterNames,
            @Shared(SharedInputs.Terrain.class) List<RasterKind> rasterKinds,
            @Shared(SharedInputs.Terrain.class) List<Raster> monthly,
            @Shared(SharedInputs.Terrain.class) VoidRule voids,
            @Shared(SharedInputs.Terrain.class) @Nullable Layer rivers,
            @Shared(SharedInputs.Terrain.class) Double burnDepth,
            @Shared(SharedInputs.Terrain.class) @Nullable Raster flowDirection) {
        Progress progress = call.progress();
        BasinStudy study = BasinStudy.route(
                new DemSource(dem, flowDirection),
                rivers,
                new BasinStudy.Overlays(rasters, rasterNames, rasterKinds, monthly),
                new BasinStudy.Settings(channelArea, voids, burnDepth),
                call.notices(),
                progress.part(0, 0.5));
        call.report(study.report());
        OutletBasins basins = study.basins(outlets, snapDistance, progress.part(0.5, 0.9));
        call.report(basins.report());
        return Map.of(
                "result",
                basins.catchments("result", progress.task("Drawing the catchments", 0.9, 1)),
                "outlets",
                basins.points("outlets"));
    }
}

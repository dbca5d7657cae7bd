package org.ungauged.process;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterOutput;
import org.ungauged.run.Progress;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.DemReaches;
import org.ungauged.study.basin.DemSource;
import org.ungauged.study.basin.RasterKind;
import org.ungauged.study.basin.VoidRule;

@DescribeProcess(
        title = "River network from a DEM",
        description = "Finds the reaches of a DEM, each with the descriptors of its whole upstream basin and its own"
                + " catchment. They go into the other processes as targets.")
final class RiverNetworkProcess {

    @Output(
            name = "result",
            about =
                    "The reaches, drawn downstream, with id, down_id, length_km, strahler, area_km2, h_mean, the other descriptors and flags")
    @Output(
            name = "catchments",
            about = "The same rows, each with the polygon that drains to the reach and to none upstream of it")
    @Output(
            name = "flowDirection",
            type = RasterOutput.class,
            about = "Where each cell drains: 1 east, 2 south-east, 4 south, and so on to 128 north-east")
    @Output(
            name = "accumulation",
            type = RasterOutput.class,
            about = "The area that drains through each cell, its own included, in km2")
    public Map<String, Object> execute(
            Call call,
            @Shared(SharedInputs.Terrain.class) @Nullable Raster dem,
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
        Map<String, Object> outputs = new HashMap<>(features(call, study));
        outputs.put("flowDirection", study.flowDirection(progress.task("Making the rasters", 0.96, 0.98)));
        outputs.put("accumulation", study.accumulation(progress.task("Making the rasters", 0.98, 1)));
        return outputs;
    }

    /** Apart from the rasters, so that the labels of the cells are freed before those are made. */
    private static Map<String, Object> features(Call call, BasinStudy study) {
        Progress progress = call.progress();
        DemReaches reaches = study.reaches(call.notices(), progress.part(0.5, 0.88));
        call.report(reaches.report());
        return Map.of(
                "result",
                reaches.lines("result", progress.task("Drawing the reaches", 0.88, 0.91)),
                "catchments",
                reaches.ownCatchments("catchments", progress.task("Drawing the catchments", 0.91, 0.96)));
    }
}

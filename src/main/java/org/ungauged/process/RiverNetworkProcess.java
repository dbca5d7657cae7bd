package org.ungauged.process;

import static org.ungauged.process.Declared.JSON;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Grid;
import org.ungauged.gis.RasterOutput;
import org.ungauged.run.Progress;

@DescribeProcess(
        title = "River network from a DEM",
        description = "Finds the reaches of a DEM, each with the descriptors of its whole upstream basin and its own"
                + " catchment. They go into the other processes as targets.")
final class RiverNetworkProcess {
    private final Call call;

    RiverNetworkProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The reaches, drawn downstream, with id, down_id, length_km, strahler, area_km2, h_mean, the other descriptors and flags"),
        @DescribeResult(
                name = "catchments",
                type = SimpleFeatureCollection.class,
                primary = true,
                description =
                        "The same rows, each with the polygon that drains to the reach and to none upstream of it"),
        @DescribeResult(
                name = "flowDirection",
                type = GridCoverage2D.class,
                primary = true,
                description = "Where each cell drains: 1 east, 2 south-east, 4 south, and so on to 128 north-east"),
        @DescribeResult(
                name = "accumulation",
                type = GridCoverage2D.class,
                primary = true,
                description = "The area that drains through each cell, its own included, in km2"),
        @DescribeResult(
                name = "report",
                type = String.class,
                primary = true,
                meta = JSON,
                description = "JSON: the settings, what the dem holds, what was found, and warnings")
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "dem", description = Routed.DEM) GridCoverage2D dem,
            @DescribeParameter(
                            name = "channelArea",
                            min = 0,
                            defaultValue = "1",
                            minValue = 0.000001,
                            description = Routed.CHANNEL_AREA)
                    Double channelArea,
            @DescribeParameter(
                            name = "rasters",
                            min = 0,
                            collectionType = GridCoverage2D.class,
                            description = BasinRasters.RASTERS)
                    List<GridCoverage2D> rasters,
            @DescribeParameter(
                            name = "rasterNames",
                            min = 0,
                            collectionType = String.class,
                            description = BasinRasters.NAMES)
                    List<String> rasterNames,
            @DescribeParameter(
                            name = "rasterKinds",
                            min = 0,
                            collectionType = RasterKind.class,
                            description = BasinRasters.KINDS)
                    List<RasterKind> rasterKinds,
            @DescribeParameter(
                            name = "monthly",
                            min = 0,
                            collectionType = GridCoverage2D.class,
                            description = BasinRasters.MONTHLY)
                    List<GridCoverage2D> monthly,
            @DescribeParameter(name = "voids", min = 0, defaultValue = "INTERPOLATE", description = Routed.VOIDS)
                    VoidRule voids,
            @DescribeParameter(name = "rivers", min = 0, description = Routed.RIVERS) @Nullable
                    SimpleFeatureCollection rivers,
            @DescribeParameter(
                            name = "burnDepth",
                            min = 0,
                            defaultValue = Routed.DEFAULT_BURN_DEPTH,
                            minValue = 0,
                            maxValue = 10000,
                            description = Routed.BURN_DEPTH)
                    Double burnDepth,
            @DescribeParameter(name = "columns", min = 0, collectionType = String.class, description = Declared.COLUMNS)
                    List<String> columns,
            @DescribeParameter(name = "crs", min = 0, description = Declared.CRS) @Nullable
                    CoordinateReferenceSystem crs) {
        Progress progress = call.progress();
        Routed routed = Routed.of(call, dem, voids, burnDepth, progress.part(0, 0.45));
        BasinRasters overlays = new BasinRasters(call, routed.grid())
                .add(rasters, rasterNames, rasterKinds, progress.task("Reading the rasters", 0.45, 0.48))
                .addMonthly(monthly, progress.task("Reading the rasters", 0.48, 0.5));

        Map<String, Object> outputs = new HashMap<>(features(routed, channelArea, overlays));
        outputs.put(
                "flowDirection",
                raster(
                        "flowDirection",
                        routed.grid(),
                        routed.flow()::esriCode,
                        progress.task("Making the rasters", 0.96, 0.98)));
        outputs.put(
                "accumulation",
                raster(
                        "accumulation",
                        routed.grid(),
                        cell -> routed.flow().area(cell) / 1e6,
                        progress.task("Making the rasters", 0.98, 1)));
        return outputs;
    }

    /** Apart from the rasters, so that the labels of the cells are freed before those are made. */
    private Map<String, Object> features(Routed routed, double channelArea, BasinRasters overlays) {
        var reaches = new DemReaches(
                call, routed, channelArea, overlays, call.progress().part(0.5, 0.88));
        return Map.of(
                "result", reaches.lines("result", call.progress().task("Drawing the reaches", 0.88, 0.91)),
                "catchments",
                        reaches.ownCatchments(
                                "catchments", call.progress().task("Drawing the catchments", 0.91, 0.96)));
    }

    private static GridCoverage2D raster(String name, Grid grid, IntToDoubleFunction value, Progress progress) {
        var raster = new RasterOutput(name, grid, name);
        progress.forEach(grid.height(), row -> {
            for (int cell = row * grid.width(); cell < (row + 1) * grid.width(); cell++) {
                raster.set(0, cell, value.applyAsDouble(cell));
            }
        });
        return raster.build();
    }
}

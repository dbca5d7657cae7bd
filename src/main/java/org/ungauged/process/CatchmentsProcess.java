package org.ungauged.process;

import static org.ungauged.process.Declared.JSON;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Progress;

@DescribeProcess(
        title = "Catchments from a DEM",
        description = "Snaps outlets, such as gauges, to the rivers of a DEM, and finds their whole catchments, their"
                + " descriptors and how they nest. They go into the other processes as gauges or targets.")
final class CatchmentsProcess {
    private final Call call;

    CatchmentsProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The outlets' rows as whole catchments, with down_id, area_stated_km2, snap_m, area_km2, h_mean, ldp_km, the other descriptors and flags"),
        @DescribeResult(
                name = "outlets",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = "The same rows as the snapped points"),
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
                            name = "outlets",
                            description =
                                    "Points, or a table with x and y. With area_km2, each snaps to the cell that fits it best; without, to the nearest channel")
                    SimpleFeatureCollection outlets,
            @DescribeParameter(
                            name = "snapDistance",
                            min = 0,
                            defaultValue = "500",
                            minValue = 0,
                            maxValue = 50000,
                            description = "How far an outlet may move, in m")
                    Double snapDistance,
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

        var snapped = new Outlets(
                Objects.requireNonNull(call.layer("outlets")),
                routed,
                snapDistance,
                channelArea * 1e6,
                progress.task("Snapping the outlets", 0.5, 0.55));
        var basins = new OutletBasins(call, routed, snapped, channelArea * 1e6, overlays, progress.part(0.55, 0.9));
        return Map.of(
                "result", basins.catchments("result", progress.task("Drawing the catchments", 0.9, 1)),
                "outlets", basins.points("outlets"));
    }
}

package org.ungauged.process;

import static org.ungauged.table.MaximaTable.LONGEST_H;
import static org.ungauged.table.MaximaTable.SHORTEST_H;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterOutput;
import org.ungauged.process.SharedInputs.Rain;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Distribution;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.rain.DepthMap;
import org.ungauged.study.rain.DepthMap.Quantity;
import org.ungauged.study.rain.DesignRain;
import org.ungauged.study.rain.MapExtent;
import org.ungauged.study.rain.RainfallGround;
import org.ungauged.study.rain.RainfallKind;
import org.ungauged.study.rain.RainfallModel;
import org.ungauged.study.rain.RainfallStudy;
import org.ungauged.study.rain.RainfallStudy.Suspects;
import org.ungauged.study.rain.StationReach.Mask;
import org.ungauged.table.MaximaTable;

@DescribeProcess(
        title = "Rainfall hazard",
        description = "Maps the rainfall depth of durations and return periods from the annual maxima of stations."
                + " One fit serves every duration and return period.")
final class RainfallHazardProcess {
    @Output(
            name = "result",
            type = RasterOutput.class,
            about =
                    "The depth in mm, or the intensity in mm/h. The bands are the first duration with each return period, then the second, and so on, in the order given")
    @Output(name = "lower", type = RasterOutput.class, about = "The lower end of its interval")
    @Output(name = "upper", type = RasterOutput.class, about = "The upper end of its interval")
    @Output(
            name = "parameters",
            type = RasterOutput.class,
            about =
                    "Five bands: a, n, theta (h), L-CV and L-CA. With maxima of one duration, a is their mean, and n and theta are nodata")
    @Output(
            name = "validation",
            about =
                    "The stations with their own idf_a and idf_n, their mean maximum at the first duration as observed, and loo, loo_sd, loo_lower and loo_upper: what the others predict for it. loo_depth is their depth of the first band")
    @Output(name = "statistics", about = "A row for each station and duration_h: years, mean_mm, lcv, lca and lkur")
    public Map<String, Object> execute(
            Call call,
            @Shared(Rain.class) @Nullable Layer stations,
            @Shared(Rain.class) @Nullable Layer maxima,
            @Shared(Rain.class) @Nullable Layer series,
            @Input(
                            value = "In hours; by default 24, or the nearest that the maxima cover",
                            hours = true,
                            least = SHORTEST_H,
                            most = LONGEST_H,
                            times = MaximaTable.MOST_DURATIONS,
                            single = true)
                    List<Double> duration,
            @Input(
                            value = "In years",
                            orElse = "100",
                            least = DepthLaw.SHORTEST,
                            most = DepthLaw.LONGEST,
                            times = QuantileColumns.MOST_PERIODS,
                            single = true)
                    List<Double> returnPeriod,
            @Input(value = "Depth in mm, or intensity in mm/h", orElse = "DEPTH") Quantity quantity,
            @Input("Elevations in m, for a trend with elevation. Its cells are the map's unless others are given")
                    @Nullable
                    Raster dem,
            @Input("Extent and CRS of the map; by default those of the dem or the grid, or else around the stations")
                    @Nullable
                    Grid envelope,
            @Input(
                            value = "In m; by default that of the dem or the grid, or 250 cells along the longer side",
                            least = 1)
                    @Nullable
                    Double cellSize,
            @Input(value = "Columns of the map, in place of cellSize, as a WMS request has them", least = 1) @Nullable
                    Integer width,
            @Input(value = "Rows of the map, with width", least = 1) @Nullable Integer height,
            @Shared(Rain.class) @Nullable Mask mask,
            @Shared(Rain.class) @Nullable Double maxDistance,
            @Shared(Rain.class) @Nullable Raster grid,
            @Shared(Rain.class) List<Double> gridDurations,
            @Shared(Rain.class) List<Double> fitDurations,
            @Shared(Rain.class) Double completeness,
            @Shared(Rain.class) Double fixedInterval,
            @Shared(Rain.class) Distribution distribution,
            @Shared(Rain.class) GrowthCurve growthCurve,
            @Shared(Rain.class) Suspects suspects,
            @Shared(Rain.class) Depths.Correction correction,
            @Shared Double confidence) {
        var extent = new MapExtent(envelope, cellSize, width, height);
        Notices notices = call.notices();
        Progress progress = call.progress();
        var settings = new RainfallStudy.Settings(
                gridDurations,
                fitDurations,
                completeness,
                fixedInterval,
                distribution,
                growthCurve,
                suspects,
                correction);
        var ground = new RainfallGround(dem, grid, gridDurations, notices, progress.part(0, 0.02));
        Function<Progress, RainfallModel> fitting = share -> RainfallStudy.fit(
                Objects.requireNonNull(stations), maxima, series, ground, settings, extent.isTile(), notices, share);
        RainfallModel model = call.fit(RainfallKind.KIND, progress.part(0.02, 0.4), fitting);
        DesignRain rain = model.on(ground, mask, maxDistance, confidence, notices, progress.part(0.4, 1));
        var map = new DepthMap(rain, duration, returnPeriod, quantity, extent);
        call.report(map.report());
        Map<String, Object> others =
                Map.of("parameters", map.parameters(), "validation", map.validation(), "statistics", rain.statistics());
        return map.rasters().outputs("result", others);
    }
}

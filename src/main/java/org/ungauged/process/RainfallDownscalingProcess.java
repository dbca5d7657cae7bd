package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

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
import org.ungauged.gis.Table;
import org.ungauged.process.SharedInputs.Rain;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.WetDays;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.rain.DownscaledDepths;
import org.ungauged.study.rain.DownscalingKind;
import org.ungauged.study.rain.DownscalingModel;
import org.ungauged.study.rain.DownscalingStudy;
import org.ungauged.study.rain.MapExtent;
import org.ungauged.study.rain.RainfallGround;
import org.ungauged.study.rain.StationReach.Mask;

@DescribeProcess(
        title = "Rainfall downscaling",
        description = "Estimates the daily rainfall of any return period from monthly totals and counts of wet days, at"
                + " stations and as a raster. Daily records at some of the stations calibrate it.")
final class RainfallDownscalingProcess {
    @Output(
            name = "result",
            about =
                    "The stations with the daily depth in mm of each return period, as h100, h100_lo and h100_hi, the mean annual maximum mean_mm, and lambda, alpha and k")
    @Output(
            name = "depth",
            type = RasterOutput.class,
            about = "That depth as a raster, with a band for each return period from the shortest")
    @Output(name = "lower", type = RasterOutput.class, about = "The lower end of its interval, in mm")
    @Output(name = "upper", type = RasterOutput.class, about = "The upper end of its interval, in mm")
    @Output(
            name = "validation",
            about =
                    "The stations with the mean of their daily annual maxima as observed, and loo, loo_sd, loo_lower and loo_upper: what their totals give with the factor of the others")
    public Map<String, Object> execute(
            Call call,
            @Input(
                            value =
                                    "A row for each station and month: id, year and month (or date), the total depth_mm, and wet_days",
                            fit = NEEDED)
                    @Nullable
                    Layer monthly,
            @Input(
                            value =
                                    "Points with id, and perhaps altitude_m, for the rasters. Without it, the monthly rows may have the positions",
                            fit = STORED)
                    @Nullable
                    Layer stations,
            @Input(
                            value =
                                    "Daily rain at some of the stations, to fit the factor: id, date and depth_mm, or date and a column for each station",
                            fit = STORED)
                    @Nullable
                    Layer series,
            @Input(
                            value = "Annual maxima of 24 hours, in place of series or beside it, as for RainfallHazard",
                            fit = STORED)
                    @Nullable
                    Layer maxima,
            @Input(
                            value = "In years",
                            orElse = "100",
                            least = DepthLaw.SHORTEST,
                            most = DepthLaw.LONGEST,
                            times = QuantileColumns.MOST_PERIODS)
                    List<Double> returnPeriod,
            @Input(
                            value = "Of the depth of a storm day. PARETO has a shape, which takes long records",
                            orElse = "EXPONENTIAL",
                            fit = STORED)
                    WetDays.Law distribution,
            @Input(
                            value =
                                    "The share of the wet days that count as storms. By default it is fitted to series or maxima, and without them it is 1",
                            least = Downscaling.LEAST_FACTOR,
                            most = Downscaling.MOST_FACTOR,
                            fit = STORED)
                    @Nullable
                    Double factor,
            @Shared(Rain.class) Double completeness,
            @Input("Elevations in m, for a trend with elevation") @Nullable Raster dem,
            @Input("Extent and CRS of the rasters; by default those of the dem, or else around the stations") @Nullable
                    Grid envelope,
            @Input(value = "In m; by default that of the dem, or 250 cells along the longer side", least = 1) @Nullable
                    Double cellSize,
            @Shared(Rain.class) @Nullable Mask mask,
            @Shared(Rain.class) @Nullable Double maxDistance,
            @Shared Double confidence) {
        Notices notices = call.notices();
        Progress progress = call.progress();
        var settings = new DownscalingStudy.Settings(distribution, factor, completeness);
        var ground = new RainfallGround(dem, null, List.of(), notices, progress.part(0, 0.02));
        Function<Progress, DownscalingModel> fitting = share -> DownscalingStudy.fit(
                Objects.requireNonNull(monthly), stations, series, maxima, ground, settings, notices, share);
        DownscalingModel model = call.fit(DownscalingKind.KIND, progress.part(0.02, 0.35), fitting);
        DownscaledDepths depths = model.at(returnPeriod, confidence, notices);
        Table result = depths.table(progress.part(0.35, 0.6));
        var extent = new MapExtent(envelope, cellSize, null, null);
        DownscaledDepths.Rasters map = depths.map(ground, extent, mask, maxDistance, progress.part(0.6, 1));
        call.report(depths.report(map));
        return map.depths().outputs("depth", Map.of("result", result, "validation", depths.validation()));
    }
}

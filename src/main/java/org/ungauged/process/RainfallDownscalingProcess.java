package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterOutput;
import org.ungauged.gis.Table;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.WetDays;
import org.ungauged.report.Json;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.rain.DownscaledMap;
import org.ungauged.study.rain.DownscaledRows;
import org.ungauged.study.rain.DownscaledStations;
import org.ungauged.study.rain.DownscalingFit;
import org.ungauged.study.rain.Mask;
import org.ungauged.study.rain.RainfallGround;
import org.ungauged.study.rain.RainfallInputs;
import org.ungauged.study.rain.RainfallMaps;

@DescribeProcess(
        title = "Rainfall downscaling",
        description = "Estimates the daily rainfall of any return period from monthly totals and counts of wet days, at"
                + " stations and as a raster. Daily records at some of the stations calibrate it.")
final class RainfallDownscalingProcess {
    private final Call call;

    RainfallDownscalingProcess(Call call) {
        this.call = call;
    }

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
            @Shared(SharedInputs.Rain.class) Double completeness,
            @Input("Elevations in m, for a trend with elevation") @Nullable Raster dem,
            @Input("Extent and CRS of the rasters; by default those of the dem, or else around the stations") @Nullable
                    Grid envelope,
            @Input(value = "In m; by default that of the dem, or 250 cells along the longer side", least = 1) @Nullable
                    Double cellSize,
            @Shared(SharedInputs.Rain.class) @Nullable Mask mask,
            @Shared(SharedInputs.Rain.class) @Nullable Double maxDistance,
            @Shared Double confidence) {
        RainfallInputs inputs = RainfallInputs.plain(completeness, dem);
        var ground = new RainfallGround(call, inputs);
        Json fit = call.fit(() -> {
            List<Json> records = DownscalingFit.records(call, inputs);
            var found = DownscaledStations.open(call, records);
            double fitted = DownscalingFit.factor(call, found, distribution, factor);
            Json map = new DownscaledMap(call, found, downscaling(found, distribution, fitted, factor), ground).fit();
            return new Json().put("factor", fitted).put("stations", records).put("map", map);
        });
        var found = DownscaledStations.open(call, fit.objects("stations"));
        Downscaling downscaling = downscaling(found, distribution, fit.number("factor"), factor);
        double[] periods = QuantileColumns.periods(returnPeriod);
        var rows = new DownscaledRows(call, found, downscaling);
        double[] shared = rows.sharedVariances(periods, factor != null);
        Table validation = rows.validation(confidence);
        Table result = rows.result(periods, shared, confidence);
        var cells = new DownscaledMap.Cells(new RainfallMaps.Frame(envelope, cellSize, null, null), mask, maxDistance);
        Map<String, Object> outputs = new HashMap<>(new DownscaledMap(call, found, downscaling, ground)
                .draw(fit.object("map"), cells, periods, shared, confidence));
        outputs.put("result", result);
        outputs.put("validation", validation);
        return outputs;
    }

    private static Downscaling downscaling(
            DownscaledStations stations, WetDays.Law law, double factor, @Nullable Double given) {
        if (!(factor > 0)) {
            throw Json.damaged("its factor is out of range");
        }
        List<Downscaling.Check> checks = stations.checks();
        return new Downscaling(law, factor, given == null && !checks.isEmpty(), checks);
    }
}

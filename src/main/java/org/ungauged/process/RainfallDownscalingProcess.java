package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.FIT_REQUIRED;
import static org.ungauged.process.Declared.JSON;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.process.RainfallHazardProcess.Mask;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.WetDays;
import org.ungauged.report.Json;

@DescribeProcess(
        title = "Rainfall downscaling",
        description = "Estimates the daily rainfall of any return period from monthly totals and counts of wet days, at"
                + " stations and as a raster. Daily records at some of the stations calibrate it.")
final class RainfallDownscalingProcess {
    private final Call call;

    RainfallDownscalingProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The stations with the daily depth in mm of each return period, as h100, h100_lo and h100_hi, the mean annual maximum mean_mm, and lambda, alpha and k"),
        @DescribeResult(
                name = "depth",
                type = GridCoverage2D.class,
                primary = true,
                description = "That depth as a raster, with a band for each return period from the shortest"),
        @DescribeResult(
                name = "lower",
                type = GridCoverage2D.class,
                primary = true,
                description = "The lower end of its interval, in mm"),
        @DescribeResult(
                name = "upper",
                type = GridCoverage2D.class,
                primary = true,
                description = "The upper end of its interval, in mm"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description =
                        "The stations with the mean of their daily annual maxima as observed, and loo, loo_sd, loo_lower and loo_upper: what their totals give with the factor of the others"),
        @DescribeResult(
                name = "model",
                type = String.class,
                primary = true,
                meta = JSON,
                description = Declared.MODEL_OUT),
        @DescribeResult(
                name = "report",
                type = String.class,
                primary = true,
                meta = JSON,
                description = Declared.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(
                            name = "monthly",
                            min = 0,
                            meta = FIT_REQUIRED,
                            description =
                                    "A row for each station and month: id, year and month (or date), the total depth_mm, and wet_days")
                    @Nullable
                    SimpleFeatureCollection monthly,
            @DescribeParameter(
                            name = "stations",
                            min = 0,
                            meta = FIT,
                            description =
                                    "Points with id, and perhaps altitude_m, for the rasters. Without it, the monthly rows may have the positions")
                    @Nullable
                    SimpleFeatureCollection stations,
            @DescribeParameter(
                            name = "series",
                            min = 0,
                            meta = FIT,
                            description =
                                    "Daily rain at some of the stations, to fit the factor: id, date and depth_mm, or date and a column for each station")
                    @Nullable
                    SimpleFeatureCollection series,
            @DescribeParameter(
                            name = "maxima",
                            min = 0,
                            meta = FIT,
                            description =
                                    "Annual maxima of 24 hours, in place of series or beside it, as for RainfallHazard")
                    @Nullable
                    SimpleFeatureCollection maxima,
            @DescribeParameter(
                            name = "returnPeriod",
                            min = 0,
                            max = QuantileColumns.MOST_PERIODS,
                            collectionType = Double.class,
                            defaultValue = "100",
                            minValue = DepthLaw.SHORTEST,
                            maxValue = DepthLaw.LONGEST,
                            description = "In years")
                    List<Double> returnPeriod,
            @DescribeParameter(
                            name = "distribution",
                            min = 0,
                            defaultValue = "EXPONENTIAL",
                            meta = FIT,
                            description = "Of the depth of a storm day. PARETO has a shape, which takes long records")
                    WetDays.Law distribution,
            @DescribeParameter(
                            name = "factor",
                            min = 0,
                            minValue = Downscaling.LEAST_FACTOR,
                            maxValue = Downscaling.MOST_FACTOR,
                            meta = FIT,
                            description =
                                    "The share of the wet days that count as storms. By default it is fitted to series or maxima, and without them it is 1")
                    @Nullable
                    Double factor,
            @DescribeParameter(
                            name = "completeness",
                            min = 0,
                            defaultValue = "0.9",
                            minValue = 0.1,
                            maxValue = 1,
                            meta = FIT,
                            description = RainfallInputs.COMPLETENESS)
                    Double completeness,
            @DescribeParameter(name = "dem", min = 0, description = RainfallInputs.DEM) @Nullable GridCoverage2D dem,
            @DescribeParameter(
                            name = "envelope",
                            min = 0,
                            description =
                                    "Extent and CRS of the rasters; by default those of the dem, or else around the stations")
                    @Nullable
                    ReferencedEnvelope envelope,
            @DescribeParameter(
                            name = "cellSize",
                            min = 0,
                            minValue = 1,
                            description = "In m; by default that of the dem, or 250 cells along the longer side")
                    @Nullable
                    Double cellSize,
            @DescribeParameter(name = "mask", min = 0, description = RainfallInputs.MASK) @Nullable Mask mask,
            @DescribeParameter(name = "maxDistance", min = 0, minValue = 1, description = RainfallInputs.MAX_DISTANCE)
                    @Nullable
                    Double maxDistance,
            @DescribeParameter(
                            name = "confidence",
                            min = 0,
                            defaultValue = "0.9",
                            minValue = 0.5,
                            maxValue = 0.999,
                            description = Declared.CONFIDENCE)
                    Double confidence,
            @DescribeParameter(name = "model", min = 0, meta = JSON, description = Declared.MODEL_IN) @Nullable
                    String model,
            @DescribeParameter(name = "columns", min = 0, collectionType = String.class, description = Declared.COLUMNS)
                    List<String> columns,
            @DescribeParameter(name = "crs", min = 0, description = Declared.CRS) @Nullable
                    CoordinateReferenceSystem crs) {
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
        SimpleFeatureCollection validation = rows.validation(confidence);
        SimpleFeatureCollection result = rows.result(periods, shared, confidence);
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

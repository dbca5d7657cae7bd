package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.FIT_REQUIRED;
import static org.ungauged.process.Declared.JSON;
import static org.ungauged.process.RainfallInputs.LONGEST_H;
import static org.ungauged.process.RainfallInputs.SHORTEST_H;

import java.util.Arrays;
import java.util.HashMap;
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
import org.ungauged.gis.Layer;
import org.ungauged.process.RainfallHazardProcess.Suspects;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.DesignDepth;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.stats.Distribution;

@DescribeProcess(
        title = "Rainfall at a site",
        description = "Gives the table and the chart of rainfall depth by duration and return period, at points or"
                + " averaged over basins. It shares its fit and its model with RainfallHazard.")
final class RainfallAtSiteProcess {
    private static final List<Double> USUAL_PERIODS = List.of(2.0, 5.0, 10.0, 20.0, 50.0, 100.0);

    private final Call call;

    RainfallAtSiteProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The targets with idf_a and idf_n, of the mean annual maximum a d^n in mm from 1 to 24 h, and"
                                + " station_km, the distance to the nearest station"),
        @DescribeResult(
                name = "table",
                type = SimpleFeatureCollection.class,
                primary = true,
                description =
                        "A row for each target, duration_h and period: depth_mm with lower and upper, and intensity in mm/h"),
        @DescribeResult(
                name = "chart",
                type = String.class,
                primary = true,
                meta = Declared.SVG,
                description = "SVG: depth against duration for each return period, with intervals, at one target"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = RainfallInputs.VALIDATION),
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
                            name = "targets",
                            min = 0,
                            description = "Points, or the polygons of basins; by default the stations")
                    @Nullable
                    SimpleFeatureCollection targets,
            @DescribeParameter(name = "stations", min = 0, meta = FIT_REQUIRED, description = RainfallInputs.STATIONS)
                    @Nullable
                    SimpleFeatureCollection stations,
            @DescribeParameter(name = "maxima", min = 0, meta = FIT, description = RainfallInputs.MAXIMA) @Nullable
                    SimpleFeatureCollection maxima,
            @DescribeParameter(name = "series", min = 0, meta = FIT, description = RainfallInputs.SERIES) @Nullable
                    SimpleFeatureCollection series,
            @DescribeParameter(
                            name = "duration",
                            min = 0,
                            max = MaximaTable.MOST_DURATIONS,
                            collectionType = Double.class,
                            minValue = SHORTEST_H,
                            maxValue = LONGEST_H,
                            description = "In hours; by default those of the fit")
                    List<Double> duration,
            @DescribeParameter(
                            name = "returnPeriod",
                            min = 0,
                            max = QuantileColumns.MOST_PERIODS,
                            collectionType = Double.class,
                            minValue = DepthLaw.SHORTEST,
                            maxValue = DepthLaw.LONGEST,
                            description = "In years; by default 2, 5, 10, 20, 50 and 100")
                    List<Double> returnPeriod,
            @DescribeParameter(
                            name = "site",
                            min = 0,
                            description = "The id of the target to chart; by default the first")
                    @Nullable
                    String site,
            @DescribeParameter(
                            name = "dem",
                            min = 0,
                            description = RainfallInputs.DEM + ". Off it, or without it, a point needs altitude_m")
                    @Nullable
                    GridCoverage2D dem,
            @DescribeParameter(name = "maxDistance", min = 0, minValue = 1, description = RainfallInputs.MAX_DISTANCE)
                    @Nullable
                    Double maxDistance,
            @DescribeParameter(name = "grid", min = 0, description = RainfallInputs.GRID) @Nullable GridCoverage2D grid,
            @DescribeParameter(
                            name = "gridDurations",
                            min = 0,
                            max = RainfallInputs.MOST_BANDS,
                            collectionType = Double.class,
                            minValue = SHORTEST_H,
                            maxValue = LONGEST_H,
                            meta = FIT,
                            description = RainfallInputs.GRID_DURATIONS)
                    List<Double> gridDurations,
            @DescribeParameter(
                            name = "fitDurations",
                            min = 0,
                            max = MaximaTable.MOST_DURATIONS,
                            collectionType = Double.class,
                            minValue = SHORTEST_H,
                            maxValue = LONGEST_H,
                            meta = FIT,
                            description = RainfallInputs.FIT_DURATIONS)
                    List<Double> fitDurations,
            @DescribeParameter(
                            name = "completeness",
                            min = 0,
                            defaultValue = "0.9",
                            minValue = 0.1,
                            maxValue = 1,
                            meta = FIT,
                            description = RainfallInputs.COMPLETENESS)
                    Double completeness,
            @DescribeParameter(
                            name = "fixedInterval",
                            min = 0,
                            defaultValue = "1",
                            minValue = 1,
                            maxValue = 1.5,
                            meta = FIT,
                            description = RainfallInputs.FIXED_INTERVAL)
                    Double fixedInterval,
            @DescribeParameter(
                            name = "distribution",
                            min = 0,
                            defaultValue = "GEV",
                            meta = FIT,
                            description = RainfallInputs.DISTRIBUTION)
                    Distribution distribution,
            @DescribeParameter(
                            name = "growthCurve",
                            min = 0,
                            defaultValue = "AUTO",
                            meta = FIT,
                            description = RainfallInputs.GROWTH_CURVE)
                    GrowthCurve growthCurve,
            @DescribeParameter(
                            name = "suspects",
                            min = 0,
                            defaultValue = "LEAVE_OUT",
                            meta = FIT,
                            description = RainfallInputs.SUSPECTS)
                    Suspects suspects,
            @DescribeParameter(
                            name = "correction",
                            min = 0,
                            defaultValue = "AUTO",
                            meta = FIT,
                            description = RainfallInputs.CORRECTION)
                    Depths.Correction correction,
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
        var inputs = new RainfallInputs(
                fitDurations,
                completeness,
                fixedInterval,
                dem,
                grid,
                gridDurations,
                distribution,
                growthCurve,
                suspects,
                correction);
        RainfallModel fitted = RainfallModel.of(call, inputs, false);
        var laws = new RainfallLaws(call, fitted, distribution);
        double[] hours = duration.isEmpty() ? fitted.region().durations() : QuantileColumns.periods(duration);
        List<DesignDepth> designs = laws.designs(
                Arrays.stream(hours).boxed().toList(),
                (returnPeriod.isEmpty() ? USUAL_PERIODS : returnPeriod)
                        .stream().distinct().sorted().toList());
        Layer layer =
                Objects.requireNonNullElse(call.layer("targets"), fitted.rows().layer());
        var sites = new RainfallSites(call, fitted, layer, maxDistance);
        List<DepthLaw> idf = RainfallTables.idfLaws(laws, fitted.region(), call);
        Map<String, Object> outputs =
                new HashMap<>(new RainfallTables(call, layer, sites, designs, idf, confidence).outputs(site));
        DepthLaw validated = laws.of(duration.isEmpty() ? laws.usualHours() : duration.get(0));
        outputs.put(
                "validation",
                laws.validation(validated, confidence).build(fitted.rows().flags()));
        return outputs;
    }
}

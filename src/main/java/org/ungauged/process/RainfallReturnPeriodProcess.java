package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.FIT_REQUIRED;
import static org.ungauged.process.Declared.JSON;
import static org.ungauged.process.RainfallInputs.LONGEST_H;
import static org.ungauged.process.RainfallInputs.SHORTEST_H;

import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.process.RainfallHazardProcess.Mask;
import org.ungauged.process.RainfallHazardProcess.Suspects;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.run.InputException;
import org.ungauged.stats.Distribution;

@DescribeProcess(
        title = "Return period of a storm",
        description = "Says how rare an observed storm was at each place. It shares its fit and its model with"
                + " RainfallHazard.")
final class RainfallReturnPeriodProcess {

    private final Call call;

    RainfallReturnPeriodProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = GridCoverage2D.class,
                description = "The return period in years, from 1 to 100000, in the cells of the storm"),
        @DescribeResult(
                name = "lower",
                type = GridCoverage2D.class,
                primary = true,
                description = "The lower end of its interval"),
        @DescribeResult(
                name = "upper",
                type = GridCoverage2D.class,
                primary = true,
                description = "The upper end of its interval"),
        @DescribeResult(
                name = "points",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = "The points with period, period_lo and period_hi"),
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
                            name = "storm",
                            min = 0,
                            description = "The storm's largest depth in mm over the duration")
                    @Nullable
                    GridCoverage2D storm,
            @DescribeParameter(
                            name = "points",
                            min = 0,
                            description = "Points with that depth as depth_mm, or at which to read it from the storm")
                    @Nullable
                    SimpleFeatureCollection points,
            @DescribeParameter(
                            name = "duration",
                            minValue = SHORTEST_H,
                            maxValue = LONGEST_H,
                            description = "Of those depths, in hours")
                    Double duration,
            @DescribeParameter(name = "stations", min = 0, meta = FIT_REQUIRED, description = RainfallInputs.STATIONS)
                    @Nullable
                    SimpleFeatureCollection stations,
            @DescribeParameter(name = "maxima", min = 0, meta = FIT, description = RainfallInputs.MAXIMA) @Nullable
                    SimpleFeatureCollection maxima,
            @DescribeParameter(name = "series", min = 0, meta = FIT, description = RainfallInputs.SERIES) @Nullable
                    SimpleFeatureCollection series,
            @DescribeParameter(
                            name = "dem",
                            min = 0,
                            description = RainfallInputs.DEM + ". Off it, or without it, a point needs altitude_m")
                    @Nullable
                    GridCoverage2D dem,
            @DescribeParameter(name = "mask", min = 0, description = RainfallInputs.MASK) @Nullable Mask mask,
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
        if (storm == null && points == null) {
            throw InputException.that("storm", "is missing; give it, or points with depth_mm");
        }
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
        DepthLaw law = laws.asked(duration);
        call.report().put("duration_h", law.hours());
        var periods = new StormPeriods(call, fitted, law, storm, confidence);
        Map<String, Object> outputs = periods.outputs(mask, maxDistance);
        laws.warnOfGrowth(law, Math.max(DepthLaw.SHORTEST, periods.rarest()));
        outputs.put(
                "validation",
                laws.validation(law, confidence).build(fitted.rows().flags()));
        return outputs;
    }
}

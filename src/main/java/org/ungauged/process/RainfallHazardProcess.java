package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.FIT_REQUIRED;
import static org.ungauged.process.Declared.JSON;
import static org.ungauged.process.RainfallInputs.LONGEST_H;
import static org.ungauged.process.RainfallInputs.SHORTEST_H;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Grid;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.DesignDepth;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.report.Json;
import org.ungauged.stats.Distribution;

@DescribeProcess(
        title = "Rainfall hazard",
        description = "Maps the rainfall depth of durations and return periods from the annual maxima of stations."
                + " One fit serves every duration and return period.")
final class RainfallHazardProcess {
    private static final String SINGLE = "single=true";

    /** What becomes of records that look like a faulty gauge. Public for GeoServer, which reads it by reflection. */
    public enum Suspects {
        LEAVE_OUT,
        KEEP
    }

    /** What a raster holds. */
    public enum Quantity {
        DEPTH,
        INTENSITY
    }

    /** Which cells are nodata although they have an estimate. */
    public enum Mask {
        NONE,
        FAR
    }

    private final Call call;

    RainfallHazardProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = GridCoverage2D.class,
                description =
                        "The depth in mm, or the intensity in mm/h. The bands are the first duration with each return"
                                + " period, then the second, and so on, in the order given"),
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
                name = "parameters",
                type = GridCoverage2D.class,
                primary = true,
                description =
                        "Five bands: a, n, theta (h), L-CV and L-CA. With maxima of one duration, a is their mean, and n"
                                + " and theta are nodata"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = RainfallInputs.VALIDATION + ". loo_depth is their depth of the first band"),
        @DescribeResult(
                name = "statistics",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = "A row for each station and duration_h: years, mean_mm, lcv, lca and lkur"),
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
                            meta = SINGLE,
                            description = "In hours; by default 24, or the nearest that the maxima cover")
                    List<Double> duration,
            @DescribeParameter(
                            name = "returnPeriod",
                            min = 0,
                            max = QuantileColumns.MOST_PERIODS,
                            collectionType = Double.class,
                            defaultValue = "100",
                            minValue = DepthLaw.SHORTEST,
                            maxValue = DepthLaw.LONGEST,
                            meta = SINGLE,
                            description = "In years")
                    List<Double> returnPeriod,
            @DescribeParameter(
                            name = "quantity",
                            min = 0,
                            defaultValue = "DEPTH",
                            description = "Depth in mm, or intensity in mm/h")
                    Quantity quantity,
            @DescribeParameter(
                            name = "dem",
                            min = 0,
                            description = RainfallInputs.DEM + ". Its cells are the map's unless others are given")
                    @Nullable
                    GridCoverage2D dem,
            @DescribeParameter(
                            name = "envelope",
                            min = 0,
                            description =
                                    "Extent and CRS of the map; by default those of the dem or the grid, or else around the stations")
                    @Nullable
                    ReferencedEnvelope envelope,
            @DescribeParameter(
                            name = "cellSize",
                            min = 0,
                            minValue = 1,
                            description =
                                    "In m; by default that of the dem or the grid, or 250 cells along the longer side")
                    @Nullable
                    Double cellSize,
            @DescribeParameter(
                            name = "width",
                            min = 0,
                            minValue = 1,
                            description = "Columns of the map, in place of cellSize, as a WMS request has them")
                    @Nullable
                    Integer width,
            @DescribeParameter(name = "height", min = 0, minValue = 1, description = "Rows of the map, with width")
                    @Nullable
                    Integer height,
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
        var frame = new RainfallMaps.Frame(envelope, cellSize, width, height);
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
        RainfallModel fitted = RainfallModel.of(call, inputs, width != null);
        var laws = new RainfallLaws(call, fitted, distribution);
        List<DesignDepth> designs =
                laws.designs(duration.isEmpty() ? List.of(laws.usualHours()) : duration, returnPeriod);
        DesignDepth first = designs.get(0);
        call.report()
                .putAll(band(first).without("period"))
                .put("bands", designs.stream().map(RainfallHazardProcess::band).toList());
        GaugeRows rows = fitted.rows();
        Grid cells = frame.grid(call, fitted.ground().cells(), rows.layer(), fitted.frame());
        var places = RainfallCells.of(call, fitted, cells, mask, maxDistance);
        var maps = new RainfallMaps(cells, designs, quantity, confidence);
        // A tile of a web map may well be empty.
        places.forEach(cell -> true, width != null, maps::set);
        double[] leftOut = rows.byRow(IntStream.range(0, rows.rows().length)
                .mapToDouble(first::without)
                .toArray());
        Map<String, Object> outputs = new HashMap<>(maps.build());
        outputs.put(
                "validation",
                laws.validation(first.law(), confidence)
                        .number("loo_depth", row -> leftOut[row])
                        .build(rows.flags()));
        outputs.put("statistics", laws.statistics());
        return outputs;
    }

    private static Json band(DesignDepth design) {
        return new Json()
                .put("duration_h", design.law().hours())
                .put("period", design.period())
                .put("growth_factor", design.law().regionalGrowth(design.period()));
    }
}

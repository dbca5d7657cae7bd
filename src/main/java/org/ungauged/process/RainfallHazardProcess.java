package org.ungauged.process;

import static org.ungauged.process.Input.Fit.STORED;
import static org.ungauged.study.rain.RainfallInputs.LONGEST_H;
import static org.ungauged.study.rain.RainfallInputs.SHORTEST_H;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterOutput;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.DesignDepth;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.report.Json;
import org.ungauged.stats.Distribution;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.rain.Mask;
import org.ungauged.study.rain.Quantity;
import org.ungauged.study.rain.RainfallCells;
import org.ungauged.study.rain.RainfallInputs;
import org.ungauged.study.rain.RainfallLaws;
import org.ungauged.study.rain.RainfallMaps;
import org.ungauged.study.rain.RainfallModel;
import org.ungauged.study.rain.Suspects;
import org.ungauged.table.MaximaTable;

@DescribeProcess(
        title = "Rainfall hazard",
        description = "Maps the rainfall depth of durations and return periods from the annual maxima of stations."
                + " One fit serves every duration and return period.")
final class RainfallHazardProcess {

    private final Call call;

    RainfallHazardProcess(Call call) {
        this.call = call;
    }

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
            @Shared(SharedInputs.Rain.class) @Nullable Layer stations,
            @Shared(SharedInputs.Rain.class) @Nullable Layer maxima,
            @Shared(SharedInputs.Rain.class) @Nullable Layer series,
            @Input(
                            value = "In hours; by default 24, or the nearest that the maxima cover",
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
            @Shared(SharedInputs.Rain.class) @Nullable Mask mask,
            @Shared(SharedInputs.Rain.class) @Nullable Double maxDistance,
            @Shared(SharedInputs.Rain.class) @Nullable Raster grid,
            @Input(
                            value =
                                    "The duration in hours of each band of the grid, or one for all. Bands of one duration are years, and are averaged",
                            least = SHORTEST_H,
                            most = LONGEST_H,
                            times = RainfallInputs.MOST_BANDS,
                            fit = STORED)
                    List<Double> gridDurations,
            @Input(
                            value =
                                    "The durations to fit, in hours. By default all of the maxima, and from a series the usual ones from 5 minutes to 5 days",
                            least = SHORTEST_H,
                            most = LONGEST_H,
                            times = MaximaTable.MOST_DURATIONS,
                            fit = STORED)
                    List<Double> fitDurations,
            @Shared(SharedInputs.Rain.class) Double completeness,
            @Shared(SharedInputs.Rain.class) Double fixedInterval,
            @Shared(SharedInputs.Rain.class) Distribution distribution,
            @Shared(SharedInputs.Rain.class) GrowthCurve growthCurve,
            @Shared(SharedInputs.Rain.class) Suspects suspects,
            @Shared(SharedInputs.Rain.class) Depths.Correction correction,
            @Shared Double confidence) {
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

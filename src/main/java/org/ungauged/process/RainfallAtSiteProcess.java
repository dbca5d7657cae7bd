package org.ungauged.process;

import static org.ungauged.process.Input.Fit.STORED;
import static org.ungauged.study.rain.RainfallInputs.LONGEST_H;
import static org.ungauged.study.rain.RainfallInputs.SHORTEST_H;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.DesignDepth;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.stats.Distribution;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.rain.RainfallInputs;
import org.ungauged.study.rain.RainfallLaws;
import org.ungauged.study.rain.RainfallModel;
import org.ungauged.study.rain.RainfallSites;
import org.ungauged.study.rain.RainfallTables;
import org.ungauged.study.rain.Suspects;
import org.ungauged.table.MaximaTable;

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

    @Output(
            name = "result",
            about =
                    "The targets with idf_a and idf_n, of the mean annual maximum a d^n in mm from 1 to 24 h, and station_km, the distance to the nearest station")
    @Output(
            name = "table",
            about =
                    "A row for each target, duration_h and period: depth_mm with lower and upper, and intensity in mm/h")
    @Output(
            name = "chart",
            type = String.class,
            document = "svg",
            about = "SVG: depth against duration for each return period, with intervals, at one target")
    @Output(
            name = "validation",
            about =
                    "The stations with their own idf_a and idf_n, their mean maximum at the first duration as observed, and loo, loo_sd, loo_lower and loo_upper: what the others predict for it")
    public Map<String, Object> execute(
            @Input("Points, or the polygons of basins; by default the stations") @Nullable Layer targets,
            @Shared(SharedInputs.Rain.class) @Nullable Layer stations,
            @Shared(SharedInputs.Rain.class) @Nullable Layer maxima,
            @Shared(SharedInputs.Rain.class) @Nullable Layer series,
            @Input(
                            value = "In hours; by default those of the fit",
                            least = SHORTEST_H,
                            most = LONGEST_H,
                            times = MaximaTable.MOST_DURATIONS)
                    List<Double> duration,
            @Input(
                            value = "In years; by default 2, 5, 10, 20, 50 and 100",
                            least = DepthLaw.SHORTEST,
                            most = DepthLaw.LONGEST,
                            times = QuantileColumns.MOST_PERIODS)
                    List<Double> returnPeriod,
            @Input("The id of the target to chart; by default the first") @Nullable String site,
            @Shared(SharedInputs.Rain.class) @Nullable Raster dem,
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

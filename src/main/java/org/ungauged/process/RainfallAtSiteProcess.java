package org.ungauged.process;

import static org.ungauged.table.MaximaTable.LONGEST_H;
import static org.ungauged.table.MaximaTable.SHORTEST_H;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.process.SharedInputs.Rain;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Distribution;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.rain.DesignRain;
import org.ungauged.study.rain.RainfallGround;
import org.ungauged.study.rain.RainfallKind;
import org.ungauged.study.rain.RainfallModel;
import org.ungauged.study.rain.RainfallStudy;
import org.ungauged.study.rain.RainfallStudy.Suspects;
import org.ungauged.study.rain.SiteDepths;
import org.ungauged.table.MaximaTable;

@DescribeProcess(
        title = "Rainfall at a site",
        description = "Gives the table and the chart of rainfall depth by duration and return period, at points or"
                + " averaged over basins. It shares its fit and its model with RainfallHazard.")
final class RainfallAtSiteProcess {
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
            Call call,
            @Input("Points, or the polygons of basins; by default the stations") @Nullable Layer targets,
            @Shared(Rain.class) @Nullable Layer stations,
            @Shared(Rain.class) @Nullable Layer maxima,
            @Shared(Rain.class) @Nullable Layer series,
            @Input(
                            value = "In hours; by default those of the fit",
                            hours = true,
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
            @Shared(Rain.class) @Nullable Raster dem,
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
                Objects.requireNonNull(stations), maxima, series, ground, settings, false, notices, share);
        RainfallModel model = call.fit(RainfallKind.KIND, progress.part(0.02, 0.4), fitting);
        DesignRain rain = model.on(ground, null, maxDistance, confidence, notices, progress.part(0.4, 1));
        SiteDepths depths = rain.at(targets, duration, returnPeriod);
        call.report(depths.report());
        return Map.of(
                "result", depths.result(),
                "table", depths.table(),
                "chart", depths.chart(site),
                "validation", depths.validationTable());
    }
}

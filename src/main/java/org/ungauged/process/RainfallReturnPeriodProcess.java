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
import org.ungauged.gis.RasterOutput;
import org.ungauged.process.SharedInputs.Rain;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Distribution;
import org.ungauged.study.rain.DesignRain;
import org.ungauged.study.rain.RainfallGround;
import org.ungauged.study.rain.RainfallKind;
import org.ungauged.study.rain.RainfallModel;
import org.ungauged.study.rain.RainfallStudy;
import org.ungauged.study.rain.RainfallStudy.Suspects;
import org.ungauged.study.rain.StationReach.Mask;
import org.ungauged.study.rain.StormPeriods;

@DescribeProcess(
        title = "Return period of a storm",
        description = "Says how rare an observed storm was at each place. It shares its fit and its model with"
                + " RainfallHazard.")
final class RainfallReturnPeriodProcess {
    @Output(
            name = "result",
            type = RasterOutput.class,
            about = "The return period in years, from 1 to 100000, in the cells of the storm")
    @Output(name = "lower", type = RasterOutput.class, about = "The lower end of its interval")
    @Output(name = "upper", type = RasterOutput.class, about = "The upper end of its interval")
    @Output(name = "points", about = "The points with period, period_lo and period_hi")
    @Output(
            name = "validation",
            about =
                    "The stations with their own idf_a and idf_n, their mean maximum at the first duration as observed, and loo, loo_sd, loo_lower and loo_upper: what the others predict for it")
    public Map<String, Object> execute(
            Call call,
            @Input("The storm's largest depth in mm over the duration") @Nullable Raster storm,
            @Input("Points with that depth as depth_mm, or at which to read it from the storm") @Nullable Layer points,
            @Input(
                            value = "Of those depths, in hours",
                            hours = true,
                            required = true,
                            least = SHORTEST_H,
                            most = LONGEST_H)
                    Double duration,
            @Shared(Rain.class) @Nullable Layer stations,
            @Shared(Rain.class) @Nullable Layer maxima,
            @Shared(Rain.class) @Nullable Layer series,
            @Shared(Rain.class) @Nullable Raster dem,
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
        var observed = new StormPeriods.Storm(storm, points, duration);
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
        DesignRain rain = model.on(ground, mask, maxDistance, confidence, notices, progress.part(0.4, 1));
        var periods = new StormPeriods(rain, observed);
        call.report(periods.report());
        return periods.rasters()
                .outputs("result", Map.of("points", periods.points(), "validation", periods.validation()));
    }
}

package org.ungauged.process;

import static org.ungauged.process.Input.Fit.STORED;
import static org.ungauged.study.rain.RainfallInputs.LONGEST_H;
import static org.ungauged.study.rain.RainfallInputs.SHORTEST_H;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterOutput;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.run.InputException;
import org.ungauged.stats.Distribution;
import org.ungauged.study.rain.Mask;
import org.ungauged.study.rain.RainfallInputs;
import org.ungauged.study.rain.RainfallLaws;
import org.ungauged.study.rain.RainfallModel;
import org.ungauged.study.rain.StormPeriods;
import org.ungauged.study.rain.Suspects;
import org.ungauged.table.MaximaTable;

@DescribeProcess(
        title = "Return period of a storm",
        description = "Says how rare an observed storm was at each place. It shares its fit and its model with"
                + " RainfallHazard.")
final class RainfallReturnPeriodProcess {

    private final Call call;

    RainfallReturnPeriodProcess(Call call) {
        this.call = call;
    }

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
            @Input("The storm's largest depth in mm over the duration") @Nullable Raster storm,
            @Input("Points with that depth as depth_mm, or at which to read it from the storm") @Nullable Layer points,
            @Input(value = "Of those depths, in hours", required = true, least = SHORTEST_H, most = LONGEST_H)
                    Double duration,
            @Shared(SharedInputs.Rain.class) @Nullable Layer stations,
            @Shared(SharedInputs.Rain.class) @Nullable Layer maxima,
            @Shared(SharedInputs.Rain.class) @Nullable Layer series,
            @Shared(SharedInputs.Rain.class) @Nullable Raster dem,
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

package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveScaling;
import org.ungauged.flow.Spacing;
import org.ungauged.gis.Layer;
import org.ungauged.run.Notices;
import org.ungauged.study.flow.CurveKrigingKind;
import org.ungauged.study.flow.CurveKrigingModel;
import org.ungauged.study.flow.CurveKrigingStudy;
import org.ungauged.study.flow.CurvePoints;
import org.ungauged.study.flow.CurveValidation;
import org.ungauged.table.GivenCurves;

@DescribeProcess(
        title = "Flow-curve kriging",
        description = "Estimates whole flow-duration curves at ungauged catchments (TNDTK). The Top-kriging weights of"
                + " the total negative deviation blend the gauges' curves, and validation gives the band.")
final class FlowCurveKrigingProcess {
    @Output(
            name = "result",
            about = "A row for each target and duration, with id, exceeded, q, lower, upper, q_mean and flags")
    @Output(name = "statistics", about = "The targets with q_mean, q95, q95_lo, q95_hi, tnd and flags")
    @Output(
            name = "validation",
            about =
                    "Each gauge at 100 durations evenly spaced in the normal variate, with observed, and with loo, loo_sd, loo_lower and loo_upper: what the other gauges predict for it")
    public Map<String, Object> execute(
            Call call,
            @Input(value = "Polygons of the gauged catchments, with id", fit = NEEDED) @Nullable Layer gauges,
            @Shared(SharedInputs.Curves.class) @Nullable Layer series,
            @Input(
                            value =
                                    "Duration curves in place of series, such as the result of FlowCurves: id, exceeded (a fraction of time), q in m3/s and optionally q_mean",
                            fit = STORED)
                    @Nullable
                    Layer curves,
            @Shared @Nullable Layer targets,
            @Input(
                            value =
                                    "What gives a curve its size: mean flow, kriged over a fitted power of the area or over the area; or the area times the precipitation in map_mm",
                            orElse = "FITTED",
                            fit = STORED)
                    CurveScaling scaling,
            @Input(
                            value =
                                    "A fixed point variogram as in TopKriging, such as Exp(0.1,30000,0), for both TND and mean flow. By default each has its own fitted",
                            fit = STORED)
                    @Nullable
                    String variogram,
            @Shared Integer neighbours,
            @Shared Double weightLimit,
            @Input(
                            value = "Axis along which the total negative deviation is integrated",
                            orElse = "NORMAL",
                            fit = STORED)
                    Spacing tndAxis,
            @Shared(SharedInputs.Curves.class) Integer points,
            @Shared(SharedInputs.Curves.class) Spacing spacing,
            @Shared(SharedInputs.Curves.class) List<Double> exceeded,
            @Shared Double confidence) {
        var settings = new CurveKrigingStudy.Settings(scaling, variogram, neighbours, weightLimit, tndAxis);
        var wanted = new CurvePoints(points, spacing, exceeded);
        Notices notices = call.notices();
        CurveKrigingModel model =
                call.fit(CurveKrigingKind.KIND, call.progress().part(0, 0.6), share -> {
                    Layer gauged = Objects.requireNonNull(gauges);
                    wanted.requireFeasible(CurveKind.DURATION, (targets == null ? gauged : targets).size());
                    return CurveKrigingStudy.fit(gauged, GivenCurves.either(series, curves), settings, notices, share);
                });
        var found =
                model.at(targets, wanted, confidence, notices, call.progress().part(0.6, 0.95));
        CurveValidation validation = model.validation(confidence);
        call.report(model.report(validation));
        return Map.of(
                "result", found.table(), "statistics", found.statistics(), "validation", validation.table(notices));
    }
}

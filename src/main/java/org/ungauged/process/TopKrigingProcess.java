package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.Scaling;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFit.Transform;
import org.ungauged.stats.BackTransform;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.statistic.StatisticKind;
import org.ungauged.study.statistic.StatisticModel;
import org.ungauged.study.statistic.StatisticResults;
import org.ungauged.study.statistic.TopKrigingStudy;

@DescribeProcess(
        title = "Top-kriging",
        description = "Interpolates a runoff statistic from gauged catchments to others, and to their river lines."
                + " A value belongs to a whole catchment, so gauges on the same river weigh more than neighbours.")
final class TopKrigingProcess {
    @Output(name = "result", about = "The targets with estimate, sd, lower, upper and flags")
    @Output(name = "reaches", about = "The rivers with the same columns; empty without rivers")
    @Output(name = "validation", about = SharedInputs.VALIDATION)
    public Map<String, Object> execute(
            Call call,
            @Input(value = "Polygons of the gauged catchments, with the value", fit = NEEDED) @Nullable Layer gauges,
            @Input(value = "Column to estimate. A discharge needs scaling", fit = NEEDED) String value,
            @Shared @Nullable Layer targets,
            @Input("River lines, which take the estimate of their catchment: by id, or else by position") @Nullable
                    Layer rivers,
            @Input(
                            value =
                                    "What the value is divided by for kriging: nothing, the area (mean flow), or a fitted power of the area (floods)",
                            orElse = "NONE",
                            fit = STORED)
                    Scaling scaling,
            @Input(
                            value =
                                    "Columns of gauges and targets whose logarithms are an external drift; area_km2 is taken from the polygon",
                            fit = STORED)
                    List<String> descriptors,
            @Input(
                            value =
                                    "Whether logarithms are kriged. AUTO lets validation choose, and means NONE beside a fixed variogram",
                            orElse = "AUTO",
                            fit = STORED)
                    Transform transform,
            @Input(
                            value =
                                    "How the variogram is fitted: by restricted maximum likelihood or by least squares. AUTO lets validation choose",
                            orElse = "AUTO",
                            fit = STORED)
                    Method fit,
            @Input(
                            value =
                                    "A fixed point variogram as in rtop, such as Ex1(1e-5,30000,50,0.1,0.75): Exp, Ex1, Gau, Ga1, Sph, Sp1 or Fra of sill, range in m, nugget times m2, power and shape",
                            fit = STORED)
                    @Nullable
                    String variogram,
            @Input(value = SharedInputs.ERROR_SD + ". Without it, REML fits one error for all gauges", fit = STORED)
                    @Nullable
                    String errorSd,
            @Shared Integer neighbours,
            @Shared Double weightLimit,
            @Shared BackTransform backTransform,
            @Shared Double confidence) {
        TopKrigingStudy.requireAreas(targets);
        var settings = new TopKrigingStudy.Settings(
                value,
                scaling,
                descriptors,
                transform,
                fit,
                variogram,
                errorSd,
                neighbours,
                weightLimit,
                backTransform);
        StatisticModel model = call.fit(
                StatisticKind.TOP_KRIGING,
                call.progress().part(0, 0.6),
                share -> TopKrigingStudy.fit(Objects.requireNonNull(gauges), settings, call.notices(), share));
        var results = StatisticResults.of(
                model,
                targets,
                new GaugePlacements(rivers),
                call.notices(),
                call.progress().part(0.6, 1));
        call.report(results.report(confidence));
        return results.tablesWithReaches(confidence, null);
    }
}

package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.kriging.Kriging;
import org.ungauged.kriging.Scaling;
import org.ungauged.kriging.TopKriging;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.kriging.TopKrigingFit;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFit.Transform;
import org.ungauged.network.Basins;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.TargetRows;
import org.ungauged.study.statistic.ReachJoin;
import org.ungauged.study.statistic.TopKrigingChoice;
import org.ungauged.study.statistic.TopKrigingGauges;
import org.ungauged.study.statistic.TopKrigingValidation;

@DescribeProcess(
        title = "Top-kriging",
        description = "Interpolates a runoff statistic from gauged catchments to others, and to their river lines."
                + " A value belongs to a whole catchment, so gauges on the same river weigh more than neighbours.")
final class TopKrigingProcess {
    // A catchment this many times smaller or larger than any gauged one is beyond what validation can vouch for.
    private static final double AREA_MARGIN = 3;

    private final Call call;

    TopKrigingProcess(Call call) {
        this.call = call;
    }

    @Output(name = "result", about = "The targets with estimate, sd, lower, upper and flags")
    @Output(name = "reaches", about = "The rivers with the same columns; empty without rivers")
    @Output(name = "validation", about = SharedInputs.VALIDATION)
    public Map<String, Object> execute(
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
        Layer sites = call.layer("targets");
        if (sites != null && sites.hasDimension(1) && !sites.hasDimension(2)) {
            throw InputException.that(
                    "targets",
                    "holds lines, but Top-kriging estimates for areas; give the lines as"
                            + " rivers and their catchments as targets, such as the output catchments of RiverNetwork");
        }
        var search = new Kriging.Search(neighbours, weightLimit);
        if (!descriptors.isEmpty() && (neighbours > 0 || weightLimit > 0)) {
            throw InputException.of(
                    "descriptors", "the drift needs all gauges and free weights; leave out neighbours and weightLimit");
        }
        var gauged = TopKrigingGauges.read(call, value, errorSd, scaling, transform == Transform.LOG, descriptors);
        gauged.checkDuplicates(variogram == null && errorSd == null && fit != Method.LEAST_SQUARES, call);
        var fitter = new TopKrigingFit(gauged.observations(), errorSd != null, search, backTransform);
        Json choice = call.fit(() -> variogram == null
                ? TopKrigingChoice.fitted(gauged, fitter, fit, transform, call)
                : TopKrigingChoice.fixed(variogram, fit, transform));
        call.report().put("chosen", choice);
        return outputs(gauged, solve(gauged, TopKrigingChoice.model(choice), search, backTransform), confidence);
    }

    private TopKriging solve(
            TopKrigingGauges gauged, TopKriging.Model model, Kriging.Search search, BackTransform back) {
        Progress progress = call.progress().task("Relating the gauges", 0.5, 0.55);
        TopKriging kriging = call.derived(
                TopKriging.class,
                () -> TopKriging.of(gauged.observations(), model, search, back, progress)
                        .orElseThrow(() -> InputException.that(
                                "variogram",
                                "is not valid for these catchments; give it a"
                                        + " sill above 0 and lower exponents, or leave it out to have one fitted")));
        if (kriging.kriging().ridge() > 0) {
            call.notices()
                    .add(
                            Concern.METHOD_ADJUSTED,
                            "gauges",
                            "The variogram cannot tell some gauges apart, so each was given an error variance of %s"
                                    + " of the mean semivariance. A nugget or errorSd avoids that.",
                            Numbers.brief(kriging.kriging().ridge()));
        }
        gauged.drift().report(kriging, call.report());
        return kriging;
    }

    private Map<String, Object> outputs(TopKrigingGauges gauged, TopKriging kriging, double confidence) {
        Progress validating = call.progress().task("Validating", 0.55, 0.6);
        var validation = call.derived(TopKrigingValidation.class, () -> TopKrigingValidation.of(kriging, validating));
        Layer targets = call.layer("targets");
        Layer rivers = call.layer("rivers");
        var join = new ReachJoin();
        TargetRows result = TargetRows.of(call.targets());
        if (targets != null) {
            Progress reading = call.progress().task("Preparing the targets", 0.6, 0.65);
            Basins basins = CatchmentLayer.read(targets, gauged.frame(), result.flags(), reading);
            estimate(result, basins, gauged, kriging, call.progress().task("Estimating", 0.65, 0.9));
            join.offer(result, basins);
        }
        if (targets == null || rivers != null) {
            TargetRows atGauges =
                    targets == null ? result : TargetRows.of(gauged.rows().layer());
            for (int row = 0; row < atGauges.layer().size(); row++) {
                atGauges.flags().addAll(row, gauged.rows().flags().of(row));
            }
            estimate(atGauges, gauged.basins(), gauged, kriging, call.progress().task("Estimating", 0.9, 0.95));
            join.offer(atGauges, gauged.basins());
        }
        Map<String, Object> outputs = new LinkedHashMap<>();
        outputs.put("result", result.output("result", confidence).build(result.flags()));
        if (rivers == null) {
            outputs.put("reaches", Table.NOTHING);
        } else {
            TargetRows reaches =
                    join.join(rivers, gauged.frame(), call, call.progress().task("Joining the rivers", 0.95, 1));
            outputs.put("reaches", reaches.output("reaches", confidence).build(reaches.flags()));
        }
        String refitted = "the weights and the " + (gauged.drift().isEmpty() ? "mean" : "drift")
                + ", but not the variogram, the transform or the area exponent";
        GaugeRows rows = gauged.rows();
        outputs.put(
                "validation",
                call.validation(rows, gauged.observed(), validation.one(), confidence, refitted)
                        .build(rows.flags()));
        call.report().put("left_out", validation.json(gauged.observations().values(), confidence, refitted));
        return outputs;
    }

    private void estimate(
            TargetRows rows, Basins basins, TopKrigingGauges gauged, TopKriging kriging, Progress progress) {
        var areas = Arrays.stream(gauged.observations().areas().areas()).summaryStatistics();
        double[][] descriptors = gauged.drift().read(rows.layer(), basins);
        kriging.forEach(basins, row -> Observations.driftTerms(descriptors[row]), progress, target -> {
            int row = target.index();
            double area = basins.area(row);
            rows.estimates()[row] = target.estimate();
            rows.flags().addIf(target.gauged(), row, Flag.GAUGED);
            rows.flags().addIf(target.limited(), row, Flag.WEIGHT_LIMIT);
            rows.flags().addIf(target.remote(), row, Flag.FAR_FROM_GAUGES);
            boolean beyond = area < areas.getMin() / AREA_MARGIN || area > areas.getMax() * AREA_MARGIN;
            rows.flags().addIf(beyond || gauged.drift().extrapolates(descriptors[row]), row, Flag.EXTRAPOLATED);
        });
        for (int row = 0; row < basins.size(); row++) {
            rows.flags()
                    .addIf(
                            basins.part(row).isEmpty() || !Descriptors.isComplete(descriptors[row]),
                            row,
                            Flag.MISSING_INPUT);
        }
        boolean plain = gauged.drift().isEmpty();
        rows.warnOf(Flag.MISSING_INPUT, "no estimate, for lack of a polygon" + (plain ? "" : " or a descriptor"));
        rows.warnOf(Flag.FAR_FROM_GAUGES, "no gauge anywhere near, so check their CRS");
        rows.warnOf(
                Flag.EXTRAPOLATED,
                (plain ? "an area far" : "an area or a descriptor") + " outside the range of the gauges");
        rows.flagBelowZero(gauged.observations().values());
    }
}

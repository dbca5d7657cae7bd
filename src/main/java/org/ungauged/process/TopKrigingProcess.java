package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.FIT_REQUIRED;
import static org.ungauged.process.Declared.JSON;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Layer;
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

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description = "The targets with estimate, sd, lower, upper and flags"),
        @DescribeResult(
                name = "reaches",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = "The rivers with the same columns; empty without rivers"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = Declared.VALIDATION),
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
                            name = "gauges",
                            min = 0,
                            meta = FIT_REQUIRED,
                            description = "Polygons of the gauged catchments, with the value")
                    @Nullable
                    SimpleFeatureCollection gauges,
            @DescribeParameter(
                            name = "value",
                            min = 0,
                            meta = FIT_REQUIRED,
                            description = "Column to estimate. A discharge needs scaling")
                    String value,
            @DescribeParameter(
                            name = "targets",
                            min = 0,
                            description =
                                    "Polygons of whole catchments, or of each reach's own area with id and down_id; by default the gauges")
                    @Nullable
                    SimpleFeatureCollection targets,
            @DescribeParameter(
                            name = "rivers",
                            min = 0,
                            description =
                                    "River lines, which take the estimate of their catchment: by id, or else by position")
                    @Nullable
                    SimpleFeatureCollection rivers,
            @DescribeParameter(
                            name = "scaling",
                            min = 0,
                            defaultValue = "NONE",
                            meta = FIT,
                            description =
                                    "What the value is divided by for kriging: nothing, the area (mean flow), or a fitted power of the area (floods)")
                    Scaling scaling,
            @DescribeParameter(
                            name = "descriptors",
                            min = 0,
                            collectionType = String.class,
                            meta = FIT,
                            description =
                                    "Columns of gauges and targets whose logarithms are an external drift; area_km2 is taken from the polygon")
                    List<String> descriptors,
            @DescribeParameter(
                            name = "transform",
                            min = 0,
                            defaultValue = "AUTO",
                            meta = FIT,
                            description =
                                    "Whether logarithms are kriged. AUTO lets validation choose, and means NONE beside a fixed variogram")
                    Transform transform,
            @DescribeParameter(
                            name = "fit",
                            min = 0,
                            defaultValue = "AUTO",
                            meta = FIT,
                            description =
                                    "How the variogram is fitted: by restricted maximum likelihood or by least squares. AUTO lets validation choose")
                    Method fit,
            @DescribeParameter(
                            name = "variogram",
                            min = 0,
                            meta = FIT,
                            description =
                                    "A fixed point variogram as in rtop, such as Ex1(1e-5,30000,50,0.1,0.75): Exp, Ex1, Gau, Ga1, Sph, Sp1 or Fra of sill, range in m, nugget times m2, power and shape")
                    @Nullable
                    String variogram,
            @DescribeParameter(
                            name = "errorSd",
                            min = 0,
                            meta = FIT,
                            description = Declared.ERROR_SD + ". Without it, REML fits one error for all gauges")
                    @Nullable
                    String errorSd,
            @DescribeParameter(
                            name = "neighbours",
                            min = 0,
                            defaultValue = "0",
                            minValue = 0,
                            meta = FIT,
                            description = "Number of gauges that each target uses, nearest by semivariance; 0 for all")
                    Integer neighbours,
            @DescribeParameter(
                            name = "weightLimit",
                            min = 0,
                            defaultValue = "0",
                            minValue = 0,
                            meta = FIT,
                            description = "Largest sum of absolute weights, at least 1; 0 for none")
                    Double weightLimit,
            @DescribeParameter(
                            name = "backTransform",
                            min = 0,
                            defaultValue = "MEDIAN",
                            meta = FIT,
                            description = Declared.BACK_TRANSFORM)
                    BackTransform backTransform,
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
            outputs.put("reaches", FeatureOutput.empty("reaches"));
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
                rows.validation(gauged.observed(), validation.one(), confidence, refitted)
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

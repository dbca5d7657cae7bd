package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveBand.Banded;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveKriging;
import org.ungauged.flow.CurveScaling;
import org.ungauged.flow.CurveScores;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.DurationCurve;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.flow.Spacing;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.Kriging;
import org.ungauged.kriging.TopKriging;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.kriging.TopKrigingFit;
import org.ungauged.network.Basins;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.study.flow.CurveChoice;
import org.ungauged.study.flow.CurveGauges;
import org.ungauged.study.flow.CurveRows;
import org.ungauged.study.flow.CurveTargets;
import org.ungauged.study.flow.CurveValidation;
import org.ungauged.study.flow.GivenCurves;
import org.ungauged.study.statistic.TopKrigingChoice;

@DescribeProcess(
        title = "Flow-curve kriging",
        description = "Estimates whole flow-duration curves at ungauged catchments (TNDTK). The Top-kriging weights of"
                + " the total negative deviation blend the gauges' curves, and validation gives the band.")
final class FlowCurveKrigingProcess {
    private final Call call;
    // Set by a fit, which has to load the gauges; a model has them loaded afterwards.
    private @Nullable GaugedCurves loaded;

    FlowCurveKrigingProcess(Call call) {
        this.call = call;
    }

    @Output(
            name = "result",
            about = "A row for each target and duration, with id, exceeded, q, lower, upper, q_mean and flags")
    @Output(name = "statistics", about = "The targets with q_mean, q95, q95_lo, q95_hi, tnd and flags")
    @Output(
            name = "validation",
            about =
                    "Each gauge at 100 durations evenly spaced in the normal variate, with observed, and with loo, loo_sd, loo_lower and loo_upper: what the other gauges predict for it")
    public Map<String, Object> execute(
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
        var search = new Kriging.Search(neighbours, weightLimit);
        CurveRows.requireRoom("targets", call.targets().size(), exceeded.isEmpty() ? points : exceeded.size());
        var sites = new CurveGauges(call, scaling, call.progress().task("Preparing the gauges", 0, 0.05));
        boolean scaled = scaling != CurveScaling.PRECIPITATION;
        Json fit = call.fit(() -> fit(sites, tndAxis, variogram, scaled, search));
        GaugedCurves gauged = loaded == null ? sites.load(fit, call.progress().part(0.05, 0.5)) : loaded;
        DurationCurve span = gauged.curves().get(0);
        double[] durations = CurveRows.durations(exceeded, points, spacing, span.first(), span.last());
        Json chosen = fit.object("chosen");
        call.report()
                .put("gauges", gauged.size())
                .put("crs", sites.frame().name())
                .put("area_exponent", gauged.exponent())
                .put("tnd_end", span.last())
                .put("chosen", chosen);
        Progress relating = call.progress().task("Relating the gauges", 0.5, 0.55);
        var kriging = new CurveKriging(
                gauged,
                solve(gauged.deviations(), chosen.object(CurveChoice.SHAPE), search, relating.part(0, 0.5)),
                scaled
                        ? solve(gauged.meanFlows(), chosen.object(CurveChoice.SCALE), search, relating.part(0.5, 1))
                        : null,
                confidence,
                call.progress().task("Validating", 0.55, 0.6));
        CurveValidation validation = validate(sites, gauged, kriging);
        CurveTargets result = estimate(sites, gauged, kriging, durations);
        return Map.of(
                "result",
                result.curves(call.notices()),
                "statistics",
                result.statistics(),
                "validation",
                validation.output(call.notices()));
    }

    private CurveValidation validate(CurveGauges sites, GaugedCurves gauged, CurveKriging kriging) {
        List<DurationCurve> curves = gauged.curves();
        List<Banded> leftOut = kriging.leaveOneOut();
        double[] means = curves.stream().mapToDouble(DurationCurve::mean).toArray();
        double[] looMeans =
                leftOut.stream().mapToDouble(gauge -> gauge.curve().mean()).toArray();
        var observed = new CurveSet(
                CurveKind.DURATION,
                curves.get(0).exceeded(),
                curves.stream().map(DurationCurve::flows).toArray(double[][]::new));
        var validation = new CurveValidation(
                sites.rows(),
                observed,
                means,
                leftOut.stream().map(Banded::band).toList());
        validation.report(
                call,
                "the weights, the mean flow and the width of the band, but not the variograms, their choice or the area"
                        + " exponent",
                new Json().put("mean_flow", CurveValidation.json(new Json(), CurveScores.of(means, looMeans, 0))),
                gauge -> new Json()
                        .put("q_mean", means[gauge])
                        .put("q_mean_loo", looMeans[gauge])
                        .put("tnd", gauged.tnd()[gauge])
                        .put("tnd_loo", kriging.leftOutTnd(gauge)));
        return validation;
    }

    private Json fit(
            CurveGauges sites, Spacing axis, @Nullable String variogram, boolean scaled, Kriging.Search search) {
        Json fit = sites.store(GivenCurves.read(call, call.progress().task("Reading the flows", 0.05, 0.1)), axis);
        GaugedCurves gauged = sites.load(fit, call.progress().task("Preparing the gauges", 0.1, 0.15));
        loaded = gauged;
        if (variogram != null) {
            return fit.put("chosen", CurveChoice.fixed(variogram, scaled));
        }
        sites.rows().requireAtLeast(TopKrigingFit.fewestGauges(0), "fitting a variogram");
        Progress progress = call.progress().task("Fitting the variograms", 0.15, 0.5);
        return fit.put("chosen", CurveChoice.fitted(gauged, scaled, search, call.notices(), progress));
    }

    private TopKriging solve(Observations observations, Json choice, Kriging.Search search, Progress progress) {
        TopKriging kriging = TopKriging.of(
                        observations,
                        Records.read(choice, TopKrigingChoice.class).model(),
                        search,
                        BackTransform.MEDIAN,
                        progress)
                .orElseThrow(() -> InputException.that(
                        "variogram",
                        "cannot be solved for these catchments; give it a"
                                + " sill above 0 and lower exponents, or leave it out"));
        if (kriging.kriging().ridge() > 0) {
            call.notices()
                    .add(
                            Concern.METHOD_ADJUSTED,
                            "gauges",
                            "A variogram cannot tell some gauges apart, so each was given a small error.");
        }
        return kriging;
    }

    private CurveTargets estimate(CurveGauges sites, GaugedCurves gauged, CurveKriging kriging, double[] durations) {
        Layer layer = call.targets();
        boolean atGauges = call.layer("targets") == null;
        if (layer.has("id")) {
            // Curves are told apart by nothing but their ids.
            Ids.index(layer);
        }
        var flags = new Flags(layer.size());
        for (int row = 0; atGauges && row < layer.size(); row++) {
            flags.addAll(row, sites.rows().flags().of(row));
        }
        Basins basins = atGauges
                ? sites.basins()
                : CatchmentLayer.read(
                        layer, sites.frame(), flags, call.progress().task("Preparing the targets", 0.6, 0.65));
        var result = new CurveTargets(
                layer, flags, durations, gauged.curves().get(0), gauged.areas().areas());
        kriging.forEach(
                basins,
                sites.rainFlows(layer, basins),
                call.progress().task("Estimating", 0.65, 0.95),
                site -> result.take(site, basins.area(site.target().index())));
        result.warn(call.notices());
        return result;
    }
}

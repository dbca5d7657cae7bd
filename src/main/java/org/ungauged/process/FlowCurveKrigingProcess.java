package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.FIT_REQUIRED;
import static org.ungauged.process.Declared.JSON;

import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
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
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;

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

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "A row for each target and duration, with id, exceeded, q, lower, upper, q_mean and flags"),
        @DescribeResult(
                name = "statistics",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = "The targets with q_mean, q95, q95_lo, q95_hi, tnd and flags"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = "Each gauge at 100 durations evenly spaced in the normal variate, with observed, and with"
                        + " loo, loo_sd, loo_lower and loo_upper: what the other gauges predict for it"),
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
                            description = "Polygons of the gauged catchments, with id")
                    @Nullable
                    SimpleFeatureCollection gauges,
            @DescribeParameter(name = "series", min = 0, meta = FIT, description = FlowSeries.DESCRIPTION) @Nullable
                    SimpleFeatureCollection series,
            @DescribeParameter(name = "curves", min = 0, meta = FIT, description = GivenCurves.DESCRIPTION) @Nullable
                    SimpleFeatureCollection curves,
            @DescribeParameter(
                            name = "targets",
                            min = 0,
                            description = "Polygons of whole catchments, or of each reach's own area with id and"
                                    + " down_id; by default the gauges")
                    @Nullable
                    SimpleFeatureCollection targets,
            @DescribeParameter(
                            name = "scaling",
                            min = 0,
                            defaultValue = "FITTED",
                            meta = FIT,
                            description = "What gives a curve its size: mean flow, kriged over a fitted power of the"
                                    + " area or over the area; or the area times the precipitation in map_mm")
                    CurveScaling scaling,
            @DescribeParameter(
                            name = "variogram",
                            min = 0,
                            meta = FIT,
                            description = "A fixed point variogram as in TopKriging, such as Exp(0.1,30000,0), for both"
                                    + " TND and mean flow. By default each has its own fitted")
                    @Nullable
                    String variogram,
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
                            name = "tndAxis",
                            min = 0,
                            defaultValue = "NORMAL",
                            meta = FIT,
                            description = CurveRows.TND_AXIS)
                    Spacing tndAxis,
            @DescribeParameter(
                            name = "points",
                            min = 0,
                            defaultValue = "365",
                            minValue = 2,
                            maxValue = 10000,
                            description = CurveRows.POINTS)
                    Integer points,
            @DescribeParameter(name = "spacing", min = 0, defaultValue = "FREQUENCY", description = CurveRows.SPACING)
                    Spacing spacing,
            @DescribeParameter(
                            name = "exceeded",
                            min = 0,
                            collectionType = Double.class,
                            description = CurveRows.EXCEEDED)
                    List<Double> exceeded,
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
                        observations, TopKrigingChoice.model(choice), search, BackTransform.MEDIAN, progress)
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

package org.ungauged.process;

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
import org.ungauged.gis.FeatureOutput;
import org.ungauged.process.ComparedExperiment.Design;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Folds;

@DescribeProcess(
        title = "Compare methods",
        description = "Ranks regression, region of influence, along-stream propagation, Top-kriging and network kriging"
                + " by how well they predict your own gauges, on the same folds and with everything refitted in each.")
final class CompareMethodsProcess {
    private static final double USUAL_PERIOD = 100;
    private static final List<Double> USUAL_CORRELATIONS = List.of(0.2, 0.6, 0.8);
    // Of folds times gauges: a fold for each of 500 gauges.
    private static final int MOST_WORK = 250_000;

    private final Call call;

    CompareMethodsProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "A row for each method, best first, with its scores, its gap to the best and its coverage"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = "The gauges with observed, with loo and loo_sd of the best method, and with those of each"
                        + " method, as in loo_regression and loo_regression_sd"),
        @DescribeResult(
                name = "experiment",
                type = SimpleFeatureCollection.class,
                primary = true,
                description =
                        "Scores on simulated regions against the sample and the true quantiles; empty without realisations"),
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
                            description =
                                    "Gauges with the value and the descriptors. Their nesting, positions, polygons and L-moment ratios each allow further methods")
                    SimpleFeatureCollection gauges,
            @DescribeParameter(
                            name = "value",
                            min = 0,
                            defaultValue = "q_index",
                            description = "Column to predict: any statistic above 0, such as q100")
                    String value,
            @DescribeParameter(
                            name = "descriptors",
                            min = 0,
                            collectionType = String.class,
                            description = "Columns above 0 that the value depends on; by default area_km2")
                    List<String> descriptors,
            @DescribeParameter(
                            name = "maxima",
                            min = 0,
                            description =
                                    FloodMaxima.DESCRIPTION
                                            + ". They give the L-moment ratios, and a q_index or a quantile that the gauges lack")
                    @Nullable
                    SimpleFeatureCollection maxima,
            @DescribeParameter(
                            name = "rivers",
                            min = 0,
                            description = "River lines, to nest gauges that have neither down_id nor polygons")
                    @Nullable
                    SimpleFeatureCollection rivers,
            @DescribeParameter(name = "errorSd", min = 0, description = Declared.ERROR_SD_COLUMN) @Nullable
                    String errorSd,
            @DescribeParameter(
                            name = "folds",
                            min = 0,
                            minValue = 2,
                            description =
                                    "Number of groups that are left out in turn, at most one for each gauge. By default each gauge is one, or above 100 gauges there are 10")
                    @Nullable
                    Integer folds,
            @DescribeParameter(
                            name = "returnPeriod",
                            min = 0,
                            minValue = 2,
                            maxValue = 10_000,
                            description =
                                    "In years: it sizes the regions of influence, and is the experiment's. By default that of a value named like q50, or else 100")
                    @Nullable
                    Double returnPeriod,
            @DescribeParameter(
                            name = "confidence",
                            min = 0,
                            defaultValue = "0.9",
                            minValue = 0.5,
                            maxValue = 0.999,
                            description = "Probability of the intervals whose coverage is scored")
                    Double confidence,
            @DescribeParameter(
                            name = "realisations",
                            min = 0,
                            defaultValue = "0",
                            minValue = 0,
                            maxValue = 1000,
                            description =
                                    "Regions that the cross-correlation experiment simulates for each correlation; 0 for no experiment")
                    Integer realisations,
            @DescribeParameter(
                            name = "correlation",
                            min = 0,
                            max = 10,
                            collectionType = Double.class,
                            minValue = 0,
                            maxValue = 0.95,
                            description =
                                    "Mean cross-correlation of the simulated maxima over all pairs of gauges; by default 0.2, 0.6 and 0.8")
                    List<Double> correlation,
            @DescribeParameter(
                            name = "alpha",
                            min = 0,
                            defaultValue = "0.4",
                            minValue = 0,
                            maxValue = 10,
                            description =
                                    "Shape of that correlation, theta^(d/(1+alpha d)) with d in miles; the lower, the more it falls with distance")
                    Double alpha,
            @DescribeParameter(
                            name = "seed",
                            min = 0,
                            defaultValue = "1",
                            description = "Seed of the experiment's draws")
                    Integer seed,
            @DescribeParameter(name = "columns", min = 0, collectionType = String.class, description = Declared.COLUMNS)
                    List<String> columns,
            @DescribeParameter(name = "crs", min = 0, description = Declared.CRS) @Nullable
                    CoordinateReferenceSystem crs) {
        if (realisations == 0 && !correlation.isEmpty()) {
            throw InputException.that("correlation", "has no effect without realisations; give those too");
        }
        var gauged = new ComparedGauges(
                call, value, errorSd, descriptors.isEmpty() ? List.of(NetworkBasins.AREA) : descriptors);
        Folds split = split(gauged.size(), folds);
        double named = SamplingErrors.of(value, returnPeriod).returnPeriod();
        double period = Double.isNaN(named) ? USUAL_PERIOD : named;
        var design =
                new Design(realisations, correlation.isEmpty() ? USUAL_CORRELATIONS : correlation, alpha, period, seed);
        ComparedExperiment experiment = realisations == 0 ? null : new ComparedExperiment(call, gauged, split, design);
        var field = new ComparedField(call, gauged, split, period);
        double compared =
                0.15 + 0.85 / (1 + realisations * design.correlations().size());
        Progress progress = call.progress().task("Validating", 0.15, compared);
        var ranking = new ComparedRanking(call, gauged, field, split, confidence, progress);
        call.report()
                .put("gauges", gauged.size())
                .put("descriptors", gauged.names())
                .put("folds", split.count());
        ranking.report(call.report());
        call.report().put("skipped", field.skipped());
        return Map.of(
                "result", ranking.table(),
                "validation", ranking.validation(),
                "experiment",
                        experiment == null
                                ? FeatureOutput.empty("experiment")
                                : experiment.run(field, call.progress().task("Simulating regions", compared, 1)));
    }

    private static Folds split(int gauges, @Nullable Integer wanted) {
        Folds folds = wanted == null ? Folds.affordable(gauges) : new Folds(gauges, Math.min(gauges, wanted));
        if (wanted != null && (long) folds.count() * gauges > MOST_WORK) {
            throw InputException.of(
                    "folds",
                    "%d folds of %d gauges take too long; give at most %d",
                    folds.count(),
                    gauges,
                    Math.max(2, MOST_WORK / gauges));
        }
        return folds;
    }
}

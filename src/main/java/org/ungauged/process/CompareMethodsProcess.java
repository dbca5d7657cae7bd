package org.ungauged.process;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.Estimators;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.study.flood.ComparisonStudy;
import org.ungauged.study.flood.SimulatedRegions;

@DescribeProcess(
        title = "Compare methods",
        description = "Ranks regression, region of influence, along-stream propagation, Top-kriging and network kriging"
                + " by how well they predict your own gauges, on the same folds and with everything refitted in each.")
final class CompareMethodsProcess {
    @Output(
            name = "result",
            about = "A row for each method, best first, with its scores, its gap to the best and its coverage")
    @Output(
            name = "validation",
            about =
                    "The gauges with observed, with loo and loo_sd of the best method, and with those of each method, as in loo_regression and loo_regression_sd")
    @Output(
            name = "experiment",
            about = "Scores on simulated regions against the sample and the true quantiles; empty without realisations")
    public Map<String, Object> execute(
            Call call,
            @Input(
                            value =
                                    "Gauges with the value and the descriptors. Their nesting, positions, polygons and L-moment ratios each allow further methods",
                            required = true)
                    Layer gauges,
            @Input(value = "Column to predict: any statistic above 0, such as q100", orElse = "q_index") String value,
            @Input("Columns above 0 that the value depends on; by default area_km2") List<String> descriptors,
            @Input(
                            "Annual maximum discharges: a row for each gauge and year, with id, year, q_peak. They give the L-moment ratios, and a q_index or a quantile that the gauges lack")
                    @Nullable
                    Layer maxima,
            @Input("River lines, to nest gauges that have neither down_id nor polygons") @Nullable Layer rivers,
            @Input(SharedInputs.ERROR_SD_COLUMN) @Nullable String errorSd,
            @Input(
                            value =
                                    "Number of groups that are left out in turn, at most one for each gauge. By default each gauge is one, or above 100 gauges there are 10",
                            least = 2)
                    @Nullable
                    Integer folds,
            @Input(
                            value =
                                    "In years: it sizes the regions of influence, and is the experiment's. By default that of a value named like q50, or else 100",
                            least = 2,
                            most = 10_000)
                    @Nullable
                    Double returnPeriod,
            @Input(
                            value = "Probability of the intervals whose coverage is scored",
                            orElse = "0.9",
                            least = 0.5,
                            most = 0.999)
                    Double confidence,
            @Input(
                            value =
                                    "Regions that the cross-correlation experiment simulates for each correlation; 0 for no experiment",
                            orElse = "0",
                            least = 0,
                            most = 1000)
                    Integer realisations,
            @Input(
                            value =
                                    "Mean cross-correlation of the simulated maxima over all pairs of gauges; by default 0.2, 0.6 and 0.8",
                            least = 0,
                            most = 0.95,
                            times = 10)
                    List<Double> correlation,
            @Input(
                            value =
                                    "Shape of that correlation, theta^(d/(1+alpha d)) with d in miles; the lower, the more it falls with distance",
                            orElse = "0.4",
                            least = 0,
                            most = 10)
                    Double alpha,
            @Input(value = "Seed of the experiment's draws", orElse = "1") Integer seed) {
        ComparisonStudy study = ComparisonStudy.run(
                gauges,
                maxima,
                rivers,
                new ComparisonStudy.Settings(value, descriptors, errorSd, folds, returnPeriod, confidence),
                new SimulatedRegions.Design(realisations, correlation, alpha, seed),
                Estimators.ALL,
                call.progress());
        call.report(study.report());
        SimulatedRegions.Results experiment = study.experiment();
        return Map.of(
                "result", study.ranking().table(),
                "validation", study.ranking().validationTable(),
                "experiment", experiment == null ? Table.NOTHING : experiment.table(call.notices()));
    }
}

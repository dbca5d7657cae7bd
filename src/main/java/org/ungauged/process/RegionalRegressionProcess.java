package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.stats.BackTransform;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.statistic.RegressionMethod;
import org.ungauged.study.statistic.RegressionStudy;
import org.ungauged.study.statistic.Sampling;
import org.ungauged.study.statistic.StatisticKind;
import org.ungauged.study.statistic.StatisticModel;
import org.ungauged.study.statistic.StatisticResults;

@DescribeProcess(
        title = "Regional regression",
        description = "Regresses a gauge statistic, by default the index flood, on basin descriptors, and estimates it"
                + " for any basin that has them. Gauges with short records weigh less, and the descriptors can be"
                + " chosen by a search.")
final class RegionalRegressionProcess {
    @Output(name = "result", about = "The targets with estimate, sd, lower, upper and flags")
    @Output(name = "validation", about = SharedInputs.VALIDATION)
    public Map<String, Object> execute(
            Call call,
            @Input(value = "Gauges with the value and the descriptors; no geometry is needed", fit = NEEDED) @Nullable
                    Layer gauges,
            @Input(value = "Columns to regress on, such as area_km2 and map_mm", fit = NEEDED) List<String> descriptors,
            @Input(value = "Column to estimate, such as q_index, lcv, lca or q100", orElse = "q_index", fit = STORED)
                    String value,
            @Input(
                            value = "Whether the value and the descriptors enter as logarithms or as they are",
                            orElse = "LOG",
                            fit = STORED)
                    Form form,
            @Input(
                            value =
                                    "Least squares: WLS allows for sampling errors, GLS also for their correlation between gauges, OLS for neither",
                            orElse = "WLS",
                            fit = STORED)
                    RegressionMethod method,
            @Shared @Nullable String errorSd,
            @Shared @Nullable Integer maxTerms,
            @Input(
                            value = "Level of the t-test that each term has to pass in that search",
                            orElse = "0.05",
                            least = 1e-6,
                            most = 0.999,
                            fit = STORED)
                    Double significance,
            @Input(
                            value =
                                    "Annual maximum discharges: a row for each gauge and year, with id, year, q_peak. GLS fits the cross-correlation to them",
                            fit = STORED)
                    @Nullable
                    Layer maxima,
            @Input(
                            value =
                                    "In place of maxima, a square table of the years that two gauges share: a column id, and a column named after each id",
                            fit = STORED)
                    @Nullable
                    Layer concurrent,
            @Input(
                            value = "For GLS, a given cross-correlation theta^(d/(1+alpha d)), with d in miles",
                            least = 0,
                            most = 1,
                            fit = STORED)
                    @Nullable
                    Double theta,
            @Input(value = "The other parameter of that cross-correlation", least = 0, most = 1000, fit = STORED)
                    @Nullable
                    Double alpha,
            @Input(
                            value =
                                    "Sampling errors: AUTO takes errorSd or derives them; LP3 takes those of a log-Pearson III quantile, from log10_sd, log_skew and years or from maxima",
                            orElse = "AUTO",
                            fit = STORED)
                    Sampling sampling,
            @Input(
                            value = "In years, of a value that is a quantile but is not named like q100",
                            least = 1.001,
                            most = 1e6,
                            fit = STORED)
                    @Nullable
                    Double returnPeriod,
            @Input(
                            value =
                                    "Mean square error of the column regional_skew; with it, GLS on LP3 allows for an uncertain skew",
                            least = 0,
                            most = 100,
                            fit = STORED)
                    @Nullable
                    Double skewMse,
            @Input("Basins with the descriptors; by default the gauges") @Nullable Layer targets,
            @Shared BackTransform backTransform,
            @Shared @Nullable String resultColumn,
            @Shared Double confidence) {
        var settings = new RegressionStudy.Settings(
                descriptors,
                value,
                form,
                method,
                errorSd,
                maxTerms,
                significance,
                theta,
                alpha,
                sampling,
                returnPeriod,
                skewMse,
                backTransform);
        StatisticModel model = call.fit(
                StatisticKind.REGRESSION,
                call.progress().part(0, 0.8),
                share -> RegressionStudy.fit(
                        Objects.requireNonNull(gauges), maxima, concurrent, settings, call.notices(), share));
        var results = StatisticResults.of(
                model,
                targets,
                new GaugePlacements(null),
                call.notices(),
                call.progress().part(0.8, 1));
        call.report(results.report(confidence));
        return results.tables(confidence, resultColumn);
    }
}

package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.run.Flag;
import org.ungauged.stats.BackTransform;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.TargetRows;
import org.ungauged.study.statistic.RegressionFit;
import org.ungauged.study.statistic.RegressionMethod;
import org.ungauged.study.statistic.RegressionWeights;
import org.ungauged.study.statistic.Sampling;
import org.ungauged.study.statistic.SamplingErrors;

@DescribeProcess(
        title = "Regional regression",
        description = "Regresses a gauge statistic, by default the index flood, on basin descriptors, and estimates it"
                + " for any basin that has them. Gauges with short records weigh less, and the descriptors can be"
                + " chosen by a search.")
final class RegionalRegressionProcess {

    private final Call call;

    RegionalRegressionProcess(Call call) {
        this.call = call;
    }

    @Output(name = "result", about = "The targets with estimate, sd, lower, upper and flags")
    @Output(name = "validation", about = SharedInputs.VALIDATION)
    public Map<String, Object> execute(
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
        var weights = new RegressionWeights(
                method,
                sampling,
                SamplingErrors.of(value, returnPeriod),
                errorSd,
                RegressionWeights.correlation(theta, alpha),
                skewMse);
        DescriptorSearch search = maxTerms == null ? null : new DescriptorSearch(maxTerms, significance);
        var regression = new RegressionFit(call, new Descriptors(descriptors, form), weights, search);
        RegressionFit.Solved solved = regression.solve(call.fit(() -> regression.fit(backTransform)), backTransform);
        TargetRows result = predict(solved.model(), solved.terms(), backTransform);
        GaugeRows rows = regression.rows();
        result.flagBelowZero(rows.pick(regression.observed()));
        return Map.of(
                "result", result.build("result", confidence, resultColumn),
                "validation",
                        call.validation(rows, regression.observed(), solved.leftOut(), confidence, solved.refitted())
                                .build(rows.flags()));
    }

    private TargetRows predict(RegionalModel regional, Descriptors terms, BackTransform back) {
        TargetRows result = TargetRows.of(call.targets());
        double[][] x = terms.read(result.layer());
        terms.requireSameCoordinates(regional.ranges(), result.layer(), x);
        call.progress().task("Estimating", 0.8, 1).forEach(x.length, row -> {
            if (!Descriptors.isComplete(x[row])) {
                result.flags().add(row, Flag.MISSING_INPUT);
                return;
            }
            result.estimates()[row] = regional.predict(x[row], back);
            if (regional.extrapolates(x[row])) {
                result.flags().add(row, Flag.EXTRAPOLATED);
            }
        });
        result.warnOfDescriptors();
        return result;
    }
}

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
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.run.Flag;
import org.ungauged.stats.BackTransform;

@DescribeProcess(
        title = "Regional regression",
        description = "Regresses a gauge statistic, by default the index flood, on basin descriptors, and estimates it"
                + " for any basin that has them. Gauges with short records weigh less, and the descriptors can be"
                + " chosen by a search.")
final class RegionalRegressionProcess {
    /** How the gauges are weighted. Public for GeoServer, which reads the constants by reflection. */
    public enum Method {
        WLS,
        OLS,
        GLS
    }

    /** Where the sampling errors come from. */
    public enum Sampling {
        AUTO,
        LP3
    }

    private final Call call;

    RegionalRegressionProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description = "The targets with estimate, sd, lower, upper and flags"),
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
                            description = "Gauges with the value and the descriptors; no geometry is needed")
                    @Nullable
                    SimpleFeatureCollection gauges,
            @DescribeParameter(
                            name = "descriptors",
                            min = 0,
                            collectionType = String.class,
                            meta = FIT_REQUIRED,
                            description = "Columns to regress on, such as area_km2 and map_mm")
                    List<String> descriptors,
            @DescribeParameter(
                            name = "value",
                            min = 0,
                            defaultValue = "q_index",
                            meta = FIT,
                            description = "Column to estimate, such as q_index, lcv, lca or q100")
                    String value,
            @DescribeParameter(
                            name = "form",
                            min = 0,
                            defaultValue = "LOG",
                            meta = FIT,
                            description = "Whether the value and the descriptors enter as logarithms or as they are")
                    Form form,
            @DescribeParameter(
                            name = "method",
                            min = 0,
                            defaultValue = "WLS",
                            meta = FIT,
                            description =
                                    "Least squares: WLS allows for sampling errors, GLS also for their correlation between gauges, OLS for neither")
                    Method method,
            @DescribeParameter(name = "errorSd", min = 0, meta = FIT, description = Declared.ERROR_SD_COLUMN) @Nullable
                    String errorSd,
            @DescribeParameter(
                            name = "maxTerms",
                            min = 0,
                            minValue = 1,
                            maxValue = 10,
                            meta = FIT,
                            description =
                                    "Searches for the best subset of up to this many descriptors; without it, all are used")
                    @Nullable
                    Integer maxTerms,
            @DescribeParameter(
                            name = "significance",
                            min = 0,
                            defaultValue = "0.05",
                            minValue = 1e-6,
                            maxValue = 0.999,
                            meta = FIT,
                            description = "Level of the t-test that each term has to pass in that search")
                    Double significance,
            @DescribeParameter(
                            name = "maxima",
                            min = 0,
                            meta = FIT,
                            description = FloodMaxima.DESCRIPTION + ". GLS fits the cross-correlation to them")
                    @Nullable
                    SimpleFeatureCollection maxima,
            @DescribeParameter(name = "concurrent", min = 0, meta = FIT, description = ConcurrentYears.DESCRIPTION)
                    @Nullable
                    SimpleFeatureCollection concurrent,
            @DescribeParameter(
                            name = "theta",
                            min = 0,
                            minValue = 0,
                            maxValue = 1,
                            meta = FIT,
                            description = "For GLS, a given cross-correlation theta^(d/(1+alpha d)), with d in miles")
                    @Nullable
                    Double theta,
            @DescribeParameter(
                            name = "alpha",
                            min = 0,
                            minValue = 0,
                            maxValue = 1000,
                            meta = FIT,
                            description = "The other parameter of that cross-correlation")
                    @Nullable
                    Double alpha,
            @DescribeParameter(
                            name = "sampling",
                            min = 0,
                            defaultValue = "AUTO",
                            meta = FIT,
                            description =
                                    "Sampling errors: AUTO takes errorSd or derives them; LP3 takes those of a log-Pearson III quantile, from log10_sd, log_skew and years or from maxima")
                    Sampling sampling,
            @DescribeParameter(
                            name = "returnPeriod",
                            min = 0,
                            minValue = 1.001,
                            maxValue = 1e6,
                            meta = FIT,
                            description = "In years, of a value that is a quantile but is not named like q100")
                    @Nullable
                    Double returnPeriod,
            @DescribeParameter(
                            name = "skewMse",
                            min = 0,
                            minValue = 0,
                            maxValue = 100,
                            meta = FIT,
                            description =
                                    "Mean square error of the column regional_skew; with it, GLS on LP3 allows for an uncertain skew")
                    @Nullable
                    Double skewMse,
            @DescribeParameter(
                            name = "targets",
                            min = 0,
                            description = "Basins with the descriptors; by default the gauges")
                    @Nullable
                    SimpleFeatureCollection targets,
            @DescribeParameter(
                            name = "backTransform",
                            min = 0,
                            defaultValue = "MEDIAN",
                            meta = FIT,
                            description = Declared.BACK_TRANSFORM)
                    BackTransform backTransform,
            @DescribeParameter(name = "resultColumn", min = 0, description = TargetRows.RESULT_COLUMN) @Nullable
                    String resultColumn,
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
                        rows.validation(regression.observed(), solved.leftOut(), confidence, solved.refitted())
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

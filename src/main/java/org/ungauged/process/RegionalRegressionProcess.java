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
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

@DescribeProcess(
        title = "Regional regression",
        description = "Regresses a gauge statistic, by default the index flood, on basin descriptors, and estimates it"
                + " for any basin that has them. Gauges with short records weigh less.")
final class RegionalRegressionProcess {
    /** How the gauges are weighted. Public for GeoServer, which reads the constants by reflection. */
    public enum Method {
        WLS,
        OLS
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
                            description = "Column to estimate")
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
                                    "Iterative weighted least squares, which allows for sampling errors, or ordinary least squares")
                    Method method,
            @DescribeParameter(name = "errorSd", min = 0, meta = FIT, description = Declared.ERROR_SD_COLUMN) @Nullable
                    String errorSd,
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
        GaugeRows rows = SuspectGauges.screened(call, call.gauges("gauges"));
        var terms = new Descriptors(descriptors, form);
        double[] observed = rows.require(value, terms.column(rows.layer(), value));
        double[] sds = rows.errors(errorSource(rows, method, value, errorSd), observed);
        double[][] x = terms.read(rows);
        rows.requireAtLeast(RegionalModel.fewestGauges(descriptors.size()), "a regression on these descriptors");
        var sample = new RegionalModel.Sample(rows.pick(observed), rows.pick(sds), Vectors.pick(x, rows.rows()));
        RegionalModel regional = RegionalModel.fit(sample, form);
        Json fit = terms.describe(regional);
        call.report().putAll(fit);
        requireSame(call.fit(() -> fit), regional);
        Estimate[] loo = regional.leaveOneOut(backTransform, call.progress().task("Validating", 0.1, 0.8));
        TargetRows result = predict(regional, terms, backTransform);
        result.flagBelowZero(sample.values(), call.warnings());
        return Map.of(
                "result", result.output("result", confidence).build(result.flags()),
                "validation",
                        rows.validation(observed, loo, confidence, "the coefficients and the model variance")
                                .build(rows.flags()));
    }

    /** The fit is direct and takes no time, so it is repeated on a model's gauges, and the stored one is its check. */
    private static void requireSame(Json stored, RegionalModel regional) {
        double[] found = regional.regression().coefficients();
        double[] errors = regional.regression().standardErrors();
        double[] expected = stored.numbers("coefficients", found.length);
        for (int j = 0; j < found.length; j++) {
            if (!(Math.abs(found[j] - expected[j]) <= 1e-6 * (errors[j] + Math.abs(found[j])))) {
                throw Json.damaged("its coefficients do not follow from its gauges");
            }
        }
    }

    private @Nullable String errorSource(GaugeRows rows, Method method, String value, @Nullable String errorSd) {
        if (method == Method.OLS) {
            if (errorSd != null) {
                throw new InputException("Input errorSd has no effect with method OLS; leave out one of the two");
            }
            return null;
        }
        if (errorSd != null || rows.layer().has(value + "_sd")) {
            return errorSd == null ? value + "_sd" : errorSd;
        }
        call.warnings()
                .add("The gauges have no column %s_sd and errorSd is not given, so all gauges weigh the same.", value);
        return null;
    }

    private TargetRows predict(RegionalModel regional, Descriptors terms, BackTransform back) {
        TargetRows result = TargetRows.of(call.targets());
        double[][] x = terms.read(result.layer());
        call.progress().task("Estimating", 0.8, 1).forEach(x.length, row -> {
            if (!Descriptors.isComplete(x[row])) {
                result.flags().add(row, TargetRows.MISSING_INPUT);
                return;
            }
            result.estimates()[row] = regional.predict(x[row], back);
            if (regional.extrapolates(x[row])) {
                result.flags().add(row, TargetRows.EXTRAPOLATED);
            }
        });
        result.warnOfDescriptors(call.warnings());
        return result;
    }
}

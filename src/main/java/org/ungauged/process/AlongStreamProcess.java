package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AlongStream;
import org.ungauged.flood.AlongStream.Result;
import org.ungauged.flood.GaugePairs;
import org.ungauged.flood.RegionalEstimator;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.StreamDistance;
import org.ungauged.flood.StreamDistance.Site;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Nesting;
import org.ungauged.study.SuspectGauges;
import org.ungauged.study.TargetRows;
import org.ungauged.study.Validation;
import org.ungauged.study.statistic.AlongStreamFit;
import org.ungauged.study.statistic.AlongStreamInputs;
import org.ungauged.study.statistic.NestedGauges;

@DescribeProcess(
        title = "Along-stream index flood",
        description = "Carries a gauge's index flood up and down its river, in proportion to a regional estimate."
                + " A site without a good gauge on its river keeps the regional estimate.")
final class AlongStreamProcess {
    private final Call call;

    /** The fitted method, with what it was read through. */
    private record Fitted(
            GaugeRows rows,
            Nesting nesting,
            AlongStreamInputs inputs,
            RegionalEstimator estimator,
            AlongStream method,
            double alpha) {}

    AlongStreamProcess(Call call) {
        this.call = call;
    }

    @Output(
            name = "result",
            about =
                    "The targets with estimate, sd, lower, upper, method (gauge, propagated or regional), donor, q_regional and flags")
    @Output(name = "reaches", about = "The rivers with the same columns; empty unless they have the descriptors")
    @Output(name = "validation", about = SharedInputs.VALIDATION)
    public Map<String, Object> execute(
            @Input(
                            value =
                                    "Gauges with the value, its sd and area_km2, nested by id and down_id, by catchment polygons, or by their place on the rivers",
                            fit = NEEDED)
                    @Nullable
                    Layer gauges,
            @Input("Points, reaches or catchments with the same descriptors; by default the gauges") @Nullable
                    Layer targets,
            @Input(
                            "River lines, on which gauges and targets are placed. Without down_id they are linked where they meet")
                    @Nullable
                    Layer rivers,
            @Input(value = "Columns for the regional regression, in logarithms; give these or regional", fit = STORED)
                    List<String> descriptors,
            @Input(value = "Column of gauges and targets that holds your own regional estimate", fit = STORED) @Nullable
                    String regional,
            @Input(
                            value =
                                    "Column with the standard deviation of that estimate; without it, its misses at the gauges give one",
                            fit = STORED)
                    @Nullable
                    String regionalSd,
            @Shared String value,
            @Shared @Nullable String errorSd,
            @Input(
                            value =
                                    "Distance between sites: ln of the ratio of area_km2, of h_mean, the sum of both, or ln of the km between them",
                            orElse = "AREA",
                            fit = STORED)
                    StreamDistance distance,
            @Input(
                            value = "Largest distance to a donor; the default, ln 10, is a tenfold area",
                            orElse = "2.302585092994046",
                            least = 0,
                            fit = STORED)
                    Double limit,
            @Input(
                            value = "Growth of the error with distance; fitted to the nested gauges unless given",
                            least = 0,
                            fit = STORED)
                    @Nullable
                    Double alpha,
            @Shared Double confidence) {
        var inputs = new AlongStreamInputs(call, distance, descriptors, regional, regionalSd);
        GaugeRows rows = SuspectGauges.screened(call.gauges("gauges"));
        double[] observed = rows.require(value, inputs.terms().column(rows.layer(), value));
        List<Site> sites = inputs.sites(rows.layer());
        Sample sample = inputs.sample(rows, observed, errorSd == null ? value + "_sd" : errorSd, sites);
        var nesting = new Nesting(rows, call.layer("rivers"));
        Json fit = call.fit(() -> NestedGauges.of(
                        nesting.amongGauges(
                                call.layer("targets"), call.progress().task("Nesting the gauges", 0, 0.2)),
                        rows)
                .json());
        call.report().put("nesting", fit.text("nesting"));
        var gauged = new AlongStream.Gauges(
                sample,
                Arrays.stream(rows.rows()).mapToObj(sites::get).toList(),
                NestedGauges.read(fit, sample.size()).nested());
        RegionalEstimator estimator = inputs.estimator(sample);
        var method = new AlongStream(gauged, estimator, distance, limit);
        GaugePairs pairs = method.pairs();
        var fitted =
                new Fitted(rows, nesting, inputs, estimator, method, alpha == null ? pairs.fitAlpha(limit) : alpha);
        AlongStreamFit.report(pairs, limit, fitted.alpha(), alpha == null, call);
        // Validation comes last, so that it shows the flags of placing the gauges.
        return Map.of(
                "result",
                        predict(
                                "result",
                                call.targets(),
                                fitted,
                                confidence,
                                call.progress().part(0.2, 0.45)),
                "reaches", reaches(fitted, confidence),
                "validation", validate(fitted, observed, alpha, confidence));
    }

    private Table reaches(Fitted fitted, double confidence) {
        Layer rivers = call.layer("rivers");
        if (rivers == null) {
            return Table.NOTHING;
        }
        List<String> lacking = fitted.inputs().lacking(rivers);
        if (!lacking.isEmpty()) {
            call.notices()
                    .add(
                            Concern.NO_ESTIMATE,
                            "rivers",
                            "The rivers have no %s, so they serve only for nesting, and the output reaches is empty.",
                            String.join(", ", lacking));
            return Table.NOTHING;
        }
        return predict("reaches", rivers, fitted, confidence, call.progress().part(0.45, 0.7));
    }

    private Table validate(Fitted fitted, double[] observed, @Nullable Double givenAlpha, double confidence) {
        GaugeRows rows = fitted.rows();
        var operational = new Estimate[rows.rows().length];
        var regional = new Estimate[operational.length];
        call.progress().task("Validating", 0.7, 1).forEach(operational.length, gauge -> {
            Result result = fitted.method().leftOut(gauge, givenAlpha == null ? Double.NaN : givenAlpha);
            operational[gauge] = result.estimate();
            regional[gauge] = result.regional();
        });
        call.report().put("validation_regional", Validation.json(Scores.of(rows.pick(observed), regional, confidence)));
        String refitted = fitted.estimator() instanceof RegionalEstimator.Regressed
                ? "the regression"
                : "the regional error, but not the regional estimate";
        return call.validation(
                        rows, observed, operational, confidence, (givenAlpha == null ? "alpha and " : "") + refitted)
                .build(rows.flags());
    }

    private Table predict(String output, Layer targets, Fitted fitted, double confidence, Progress progress) {
        GaugeRows gauges = fitted.rows();
        TargetRows rows = TargetRows.of(targets);
        List<Nesting.Related> related = relate(fitted, rows, progress.task("Nesting the " + targets.name(), 0, 0.7));
        double[][] inputs = fitted.inputs().terms().read(targets);
        List<Site> sites = fitted.inputs().sites(targets);
        var results = new Result[targets.size()];
        progress.task("Estimating", 0.7, 1).forEach(results.length, row -> {
            Nesting.Related near = related.get(row);
            if (near.same() >= 0) {
                results[row] = fitted.method().atGauge(near.same());
            } else if (Descriptors.isComplete(inputs[row]) && fitted.inputs().isComplete(sites.get(row))) {
                results[row] = fitted.method().predict(inputs[row], sites.get(row), near.nested(), fitted.alpha());
                boolean beyond = fitted.estimator() instanceof RegionalEstimator.Regressed regressed
                        && regressed.model().extrapolates(inputs[row]);
                rows.flags().addIf(beyond, row, Flag.EXTRAPOLATED);
            } else {
                results[row] = Result.NONE;
                rows.flags().add(row, Flag.MISSING_INPUT);
            }
            rows.estimates()[row] = results[row].estimate();
        });
        rows.warnOfDescriptors();
        return rows.output(output, confidence)
                .text("method", row -> methodName(results[row], related.get(row)))
                .text("donor", row -> results[row].donor() < 0 ? "" : gauges.label(results[row].donor()))
                .number("q_regional", row -> results[row].regional().value())
                .build(rows.flags());
    }

    private List<Nesting.Related> relate(Fitted fitted, TargetRows rows, Progress progress) {
        GaugeRows gauges = fitted.rows();
        Layer targets = rows.layer();
        if (targets == gauges.layer() && gauges.rows().length == targets.size()) {
            return IntStream.range(0, targets.size())
                    .mapToObj(gauge -> new Nesting.Related(new int[0], gauge))
                    .toList();
        }
        Nesting.Found found = fitted.nesting().of(targets, rows.flags(), progress);
        call.report()
                .put(targets == call.layer("rivers") ? "nesting_of_reaches" : "nesting_of_targets", found.source());
        if (found.rows().stream().allMatch(site -> site.nested().length == 0)) {
            call.notices()
                    .add(
                            Concern.NO_NESTING,
                            targets.name(),
                            "Going by the %s, none of the %s shares a river with a gauge, so all are regional.",
                            found.source(),
                            targets.name());
        }
        return found.rows();
    }

    private static String methodName(Result result, Nesting.Related related) {
        if (!result.estimate().exists()) {
            return "";
        }
        if (related.same() >= 0) {
            return "gauge";
        }
        return result.donor() == AlongStream.NO_DONOR ? "regional" : "propagated";
    }
}

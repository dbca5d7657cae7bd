package org.ungauged.process;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.ungauged.flow.CurveBand.Banded;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveScores;
import org.ungauged.flow.DurationCurve;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.report.Json;
import org.ungauged.run.Warnings;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;

/** The output {@code validation} of duration curves, and its scores: pooled, by gauge and by duration. */
final class CurveValidation {
    private static final int POINTS = GaugedCurves.SCORED;

    private final GaugeRows rows;
    private final double[] durations;
    private final double[] means;
    private final double[] looMeans;
    private final double[][] observed;
    private final double[][] loo;
    private final double[][] sd;
    private final double[][] lower;
    private final double[][] upper;

    CurveValidation(GaugeRows rows, List<DurationCurve> curves, List<Banded> leftOut) {
        this.rows = rows;
        durations = GaugedCurves.scored(curves.get(0).exceeded());
        means = curves.stream().mapToDouble(DurationCurve::mean).toArray();
        looMeans = leftOut.stream().mapToDouble(gauge -> gauge.curve().mean()).toArray();
        observed = scored(gauge -> curves.get(gauge).flows());
        loo = scored(gauge -> leftOut.get(gauge).curve().flows());
        sd = scored(gauge -> leftOut.get(gauge).sd());
        lower = scored(gauge -> leftOut.get(gauge).lower().flows());
        upper = scored(gauge -> leftOut.get(gauge).upper().flows());
    }

    private double[][] scored(IntFunction<double[]> values) {
        return IntStream.range(0, rows.rows().length)
                .mapToObj(values)
                .map(GaugedCurves::scored)
                .toArray(double[][]::new);
    }

    SimpleFeatureCollection output(Warnings warnings) {
        List<String> ids =
                IntStream.range(0, means.length).mapToObj(rows::label).toList();
        return new CurveRows("validation", ids, POINTS, warnings)
                .axis(CurveKind.DURATION, durations)
                .number("observed", (gauge, point) -> observed[gauge][point])
                .number("loo", (gauge, point) -> loo[gauge][point])
                .number("loo_sd", (gauge, point) -> sd[gauge][point])
                .number("loo_lower", (gauge, point) -> lower[gauge][point])
                .number("loo_upper", (gauge, point) -> upper[gauge][point])
                .build(ids.size(), gauge -> rows.flags().of(rows.rows()[gauge]));
    }

    /**
     * Makes the report's entries.
     *
     * @param more what else there is to say of a gauge
     */
    void report(Call call, String refitted, IntFunction<Json> more) {
        List<CurveScores> scores = IntStream.range(0, means.length)
                .mapToObj(gauge -> CurveScores.of(observed[gauge], loo[gauge], means[gauge]))
                .toList();
        double[] nse = defined(scores, CurveScores::nse);
        double[] logNse = defined(scores, CurveScores::logNse);
        var summary = new Json().put("nse_mean", Vectors.mean(nse)).put("log_nse_mean", Vectors.mean(logNse));
        List<Json> byGauge = IntStream.range(0, means.length)
                .mapToObj(gauge -> json(new Json().put("id", rows.label(gauge)), scores.get(gauge))
                        .put("coverage", coverage(IntStream.range(gauge * POINTS, (gauge + 1) * POINTS)))
                        .put("q_mean", means[gauge])
                        .put("q_mean_loo", looMeans[gauge])
                        .putAll(more.apply(gauge)))
                .toList();
        call.report()
                .putAll(summary)
                .put(
                        "validation",
                        pooled().putAll(summary)
                                .put("nse_median", Vectors.median(nse))
                                .put("log_nse_median", Vectors.median(logNse))
                                .put("refitted", refitted)
                                .put("mean_flow", json(new Json(), CurveScores.of(means, looMeans, 0)))
                                .put("by_gauge", byGauge)
                                .put(
                                        "by_duration",
                                        IntStream.range(0, POINTS)
                                                .mapToObj(this::atDuration)
                                                .toList()));
        warn(scores, call.warnings());
    }

    private static double[] defined(List<CurveScores> scores, ToDoubleFunction<CurveScores> score) {
        return scores.stream().mapToDouble(score).filter(Double::isFinite).toArray();
    }

    private Json pooled() {
        int count = means.length * POINTS;
        Estimate[] estimates = IntStream.range(0, count)
                .mapToObj(i -> Estimate.normal(loo[i / POINTS][i % POINTS], Math.pow(sd[i / POINTS][i % POINTS], 2)))
                .toArray(Estimate[]::new);
        double[] all = Arrays.stream(observed).flatMapToDouble(Arrays::stream).toArray();
        // The band is skewed, so what a normal distribution would make of it is replaced or left out.
        return GaugeRows.json(Scores.of(all, estimates, 0.9))
                .without("log_score")
                .put("coverage", coverage(IntStream.range(0, count)));
    }

    private Json atDuration(int point) {
        var scores = CurveScores.of(Vectors.column(observed, point), Vectors.column(loo, point), Vectors.mean(means));
        return json(new Json().put("exceeded", durations[point]), scores)
                .put("coverage", coverage(IntStream.range(0, means.length).map(gauge -> gauge * POINTS + point)));
    }

    private double coverage(IntStream cells) {
        return cells.map(cell -> {
                    int gauge = cell / POINTS;
                    int point = cell % POINTS;
                    double flow = observed[gauge][point];
                    return flow >= lower[gauge][point] && flow <= upper[gauge][point] ? 1 : 0;
                })
                .average()
                .orElseThrow();
    }

    private static Json json(Json into, CurveScores scores) {
        return into.put("nse", scores.nse()).put("log_nse", scores.logNse());
    }

    private void warn(List<CurveScores> scores, Warnings warnings) {
        name(
                scores,
                score -> score.nse() < 0,
                "In validation these gauges' curves are predicted worse than by a level line (NSE below 0)",
                warnings);
        name(
                scores,
                CurveScores::shifted,
                "These gauges have zeros in their observed or predicted curves, so 1 % of their mean flow was added"
                        + " before taking logarithms for log_nse",
                warnings);
        name(
                scores,
                score -> Double.isNaN(score.nse()),
                "These gauges have level curves, so they have no NSE and are not in its mean",
                warnings);
    }

    private void name(List<CurveScores> scores, Predicate<CurveScores> test, String sentence, Warnings warnings) {
        int[] named = IntStream.range(0, scores.size())
                .filter(gauge -> test.test(scores.get(gauge)))
                .map(gauge -> rows.rows()[gauge])
                .toArray();
        if (named.length > 0) {
            warnings.add("%s: %s.", sentence, rows.layer().labels(named));
        }
    }
}

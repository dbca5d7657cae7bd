package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveBand.Band;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveScores;
import org.ungauged.flow.CurveSet;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.study.Validation;

/** The output {@code validation} of curves, and its scores: pooled, by gauge and by duration or month. */
public final class CurveValidation {
    private final GaugeRows rows;
    private final CurveSet curves;
    private final double[] positions;
    private final int points;
    private final double[] means;
    private final double[][] observed;
    private final double[][] loo;
    private final double[][] sd;
    private final double[][] lower;
    private final double[][] upper;

    /** The means are those of the observed curves. */
    public CurveValidation(GaugeRows rows, CurveSet curves, double[] means, List<Band> leftOut) {
        this.rows = rows;
        this.curves = curves;
        this.means = means;
        positions = curves.scored(curves.positions());
        points = positions.length;
        observed = scored(gauge -> curves.flows()[gauge]);
        loo = scored(gauge -> leftOut.get(gauge).flows());
        sd = scored(gauge -> leftOut.get(gauge).sd());
        lower = scored(gauge -> leftOut.get(gauge).lower());
        upper = scored(gauge -> leftOut.get(gauge).upper());
    }

    private double[][] scored(IntFunction<double[]> values) {
        return IntStream.range(0, rows.rows().length)
                .mapToObj(values)
                .map(curves::scored)
                .toArray(double[][]::new);
    }

    public Table output(Notices notices) {
        List<String> ids =
                IntStream.range(0, means.length).mapToObj(rows::label).toList();
        return new CurveRows("validation", ids, points, notices)
                .axis(curves.kind(), positions)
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
     * @param own further entries under {@code validation}
     * @param more what else there is to say of a gauge
     */
    public void report(Legacy call, String refitted, Json own, IntFunction<Json> more) {
        List<CurveScores> scores = IntStream.range(0, means.length)
                .mapToObj(gauge -> CurveScores.of(observed[gauge], loo[gauge], means[gauge]))
                .toList();
        double[] nse = defined(scores, CurveScores::nse);
        double[] logNse = defined(scores, CurveScores::logNse);
        Json summary = means(scores);
        List<Json> byGauge = IntStream.range(0, means.length)
                .mapToObj(gauge -> json(new Json().put("id", rows.label(gauge)), scores.get(gauge))
                        .put("coverage", coverage(IntStream.range(gauge * points, (gauge + 1) * points)))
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
                                .putAll(own)
                                .put("by_gauge", byGauge)
                                .put(
                                        curves.kind() == CurveKind.REGIME ? "by_month" : "by_duration",
                                        IntStream.range(0, points)
                                                .mapToObj(this::atPoint)
                                                .toList()));
        warn(scores);
    }

    /** The mean efficiencies of the gauges that have them. */
    public static Json means(List<CurveScores> scores) {
        return new Json()
                .put("nse_mean", Vectors.mean(defined(scores, CurveScores::nse)))
                .put("log_nse_mean", Vectors.mean(defined(scores, CurveScores::logNse)));
    }

    private static double[] defined(List<CurveScores> scores, ToDoubleFunction<CurveScores> score) {
        return scores.stream().mapToDouble(score).filter(Double::isFinite).toArray();
    }

    private Json pooled() {
        int count = means.length * points;
        Estimate[] estimates = IntStream.range(0, count)
                .mapToObj(i -> Estimate.normal(loo[i / points][i % points], Math.pow(sd[i / points][i % points], 2)))
                .toArray(Estimate[]::new);
        double[] all = Arrays.stream(observed).flatMapToDouble(Arrays::stream).toArray();
        // The band is skewed, so what a normal distribution would make of it is replaced or left out.
        return Validation.json(Scores.of(all, estimates, 0.9))
                .without("log_score")
                .put("coverage", coverage(IntStream.range(0, count)));
    }

    private Json atPoint(int point) {
        var scores = CurveScores.of(Vectors.column(observed, point), Vectors.column(loo, point), Vectors.mean(means));
        Json place = curves.kind() == CurveKind.REGIME
                ? new Json().put("month", point + 1)
                : new Json().put("exceeded", positions[point]);
        return json(place, scores)
                .put("coverage", coverage(IntStream.range(0, means.length).map(gauge -> gauge * points + point)));
    }

    private double coverage(IntStream cells) {
        return cells.map(cell -> {
                    int gauge = cell / points;
                    int point = cell % points;
                    double flow = observed[gauge][point];
                    return flow >= lower[gauge][point] && flow <= upper[gauge][point] ? 1 : 0;
                })
                .average()
                .orElseThrow();
    }

    public static Json json(Json into, CurveScores scores) {
        return into.put("nse", scores.nse()).put("log_nse", scores.logNse());
    }

    private void warn(List<CurveScores> scores) {
        name(
                Concern.WEAK_DIAGNOSTIC,
                scores,
                score -> score.nse() < 0,
                "In validation these gauges' curves are predicted worse than by a level line (NSE below 0)");
        name(
                Concern.STATISTIC_UNKNOWN,
                scores,
                CurveScores::shifted,
                "These gauges have zeros in their observed or predicted curves, so 1 % of their mean flow was added"
                        + " before taking logarithms for log_nse");
        name(
                Concern.STATISTIC_UNKNOWN,
                scores,
                score -> Double.isNaN(score.nse()),
                "These gauges have level curves, so they have no NSE and are not in its mean");
    }

    private void name(Concern code, List<CurveScores> scores, Predicate<CurveScores> test, String sentence) {
        int[] named = IntStream.range(0, scores.size())
                .filter(gauge -> test.test(scores.get(gauge)))
                .map(gauge -> rows.rows()[gauge])
                .toArray();
        rows.layer().warn(code, named, "%s: %s.", sentence);
    }
}

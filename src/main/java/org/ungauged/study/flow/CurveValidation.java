package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveBand;
import org.ungauged.flow.CurveBand.Band;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveScores;
import org.ungauged.flow.CurveSet;
import org.ungauged.gis.Table;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.LongRows;

/** What the other gauges predict for each gauge's curve, and its scores: pooled, by gauge and by duration or month. */
public final class CurveValidation {
    private final CurveGauges gauges;
    private final String refitted;
    private final double[] positions;
    private final int points;
    private final double[][] observed;
    private final List<Band> leftOut = new ArrayList<>();
    private final List<CurveScores> scores = new ArrayList<>();

    CurveValidation(CurveGauges gauges, CurveBand.Level bands, String refitted) {
        this.gauges = gauges;
        this.refitted = refitted;
        CurveSet curves = gauges.curves();
        positions = curves.scored(curves.positions());
        points = positions.length;
        observed = Arrays.stream(curves.flows()).map(curves::scored).toArray(double[][]::new);
        for (int gauge = 0; gauge < observed.length; gauge++) {
            Band band = bands.aroundLeftOut(gauge);
            double[] flows = curves.scored(band.flows());
            leftOut.add(new Band(
                    flows, curves.scored(band.sd()), curves.scored(band.lower()), curves.scored(band.upper())));
            scores.add(CurveScores.of(observed[gauge], flows, gauges.means()[gauge]));
        }
    }

    /** Those of each gauge in use. */
    public List<CurveScores> scores() {
        return List.copyOf(scores);
    }

    /** The output {@code validation}. */
    public Table table(Notices notices) {
        GaugeRows rows = gauges.rows();
        var table = new LongRows("validation", rows.layer().ids(rows.rows()), gauge -> points, notices);
        return CurvePoints.withAxis(table, gauges.curves().kind(), positions)
                .number("observed", (gauge, point) -> observed[gauge][point])
                .number("loo", (gauge, point) -> leftOut.get(gauge).flows()[point])
                .number("loo_sd", (gauge, point) -> leftOut.get(gauge).sd()[point])
                .number("loo_lower", (gauge, point) -> leftOut.get(gauge).lower()[point])
                .number("loo_upper", (gauge, point) -> leftOut.get(gauge).upper()[point])
                .build((gauge, point) -> rows.flags().of(rows.rows()[gauge]));
    }

    /** The report's entries, with a method's own under {@code validation}, and what more it has to say of a gauge. */
    Json report(Json own, IntFunction<Json> more) {
        Json means = new Json()
                .put("nse_mean", Vectors.mean(defined(scores, CurveScores::nse)))
                .put("log_nse_mean", Vectors.mean(defined(scores, CurveScores::logNse)));
        List<Json> byGauge = IntStream.range(0, observed.length)
                .mapToObj(gauge -> new Json()
                        .put("id", gauges.rows().label(gauge))
                        .putAll(json(scores.get(gauge)))
                        .put("coverage", coverage(IntStream.range(gauge * points, (gauge + 1) * points)))
                        .putAll(more.apply(gauge)))
                .toList();
        List<Json> byPoint = IntStream.range(0, points).mapToObj(this::atPoint).toList();
        Json all = summary()
                .putAll(means)
                .put("nse_median", Vectors.median(defined(scores, CurveScores::nse)))
                .put("log_nse_median", Vectors.median(defined(scores, CurveScores::logNse)))
                .putAll(own)
                .put("by_gauge", byGauge)
                .put(gauges.curves().kind() == CurveKind.REGIME ? "by_month" : "by_duration", byPoint);
        return means.put("validation", all);
    }

    /** One score of the gauges that have it. */
    static double[] defined(List<CurveScores> scores, ToDoubleFunction<CurveScores> score) {
        return scores.stream().mapToDouble(score).filter(Double::isFinite).toArray();
    }

    /** The scores over all gauges and points. */
    Json summary() {
        Estimate[] estimates = leftOut.stream()
                .flatMap(band -> IntStream.range(0, points)
                        .mapToObj(point -> Estimate.normal(band.flows()[point], Math.pow(band.sd()[point], 2))))
                .toArray(Estimate[]::new);
        double[] all = Arrays.stream(observed).flatMapToDouble(Arrays::stream).toArray();
        // The band is skewed, so what a normal distribution would make of it is replaced or left out.
        return Records.json(Scores.of(all, estimates, 0.9))
                .without("log_score")
                .put("coverage", coverage(IntStream.range(0, all.length)))
                .put("refitted", refitted);
    }

    private Json atPoint(int point) {
        double[] estimated = Each.number(leftOut, band -> band.flows()[point]);
        Json place = gauges.curves().kind() == CurveKind.REGIME
                ? new Json().put("month", point + 1)
                : new Json().put("exceeded", positions[point]);
        return place.putAll(
                        json(CurveScores.of(Vectors.column(observed, point), estimated, Vectors.mean(gauges.means()))))
                .put("coverage", coverage(IntStream.range(0, observed.length).map(gauge -> gauge * points + point)));
    }

    private double coverage(IntStream cells) {
        return cells.map(cell -> {
                    Band band = leftOut.get(cell / points);
                    double flow = observed[cell / points][cell % points];
                    return flow >= band.lower()[cell % points] && flow <= band.upper()[cell % points] ? 1 : 0;
                })
                .average()
                .orElseThrow();
    }

    static Json json(CurveScores scores) {
        return new Json().put("nse", scores.nse()).put("log_nse", scores.logNse());
    }

    /** Names the gauges whose scores are poor or undefined. That belongs to the fit, so that its model holds it. */
    void check(Notices notices) {
        name(
                Concern.WEAK_DIAGNOSTIC,
                notices,
                score -> score.nse() < 0,
                "In validation these gauges' curves are predicted worse than by a level line (NSE below 0)");
        name(
                Concern.STATISTIC_UNKNOWN,
                notices,
                CurveScores::shifted,
                "These gauges have zeros in their observed or predicted curves, so 1 % of their mean flow was added"
                        + " before taking logarithms for log_nse");
        name(
                Concern.STATISTIC_UNKNOWN,
                notices,
                score -> Double.isNaN(score.nse()),
                "These gauges have level curves, so they have no NSE and are not in its mean");
    }

    private void name(Concern code, Notices notices, Predicate<CurveScores> test, String sentence) {
        int[] named = Each.where(scores.size(), gauge -> test.test(scores.get(gauge)));
        notices.addRows(code, gauges.rows().layer().name(), gauges.ids(named), "%s: %s.", sentence);
    }
}

package org.ungauged.study.hydrograph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flood.CurveGuess;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;

/** Compares each gauge's own reduction curve with the one that it would get without its record. */
public final class ReductionValidation {
    private static final int USUAL_HOURS = 24;
    private static final double NOTABLE_BIAS = 0.15;

    private ReductionValidation() {}

    /** Over all durations of the gauges that have both curves. */
    static double curveRmse(ReductionGauges gauges, List<Optional<CurveGuess>> leftOut) {
        double meanSquares = Arrays.stream(gauges.gauged())
                .filter(row -> leftOut.get(row).isPresent())
                .mapToDouble(row -> leftOut.get(row)
                        .orElseThrow()
                        .curve()
                        .squares(gauges.hours(), gauges.own(row).ratios()))
                .average()
                .orElse(Double.NaN);
        return Math.sqrt(meanSquares / gauges.hours().length);
    }

    /** The output {@code validation}, and the report's entry. */
    public static Table of(
            Legacy call, ReductionGauges gauges, GaugeRows rows, ReductionSource source, double confidence) {
        if (gauges.gauged().length == 0) {
            return Table.NOTHING;
        }
        List<Optional<CurveGuess>> leftOut = source.leftOut(gauges.layer());
        warnOfBias(call, gauges, leftOut);
        int hours = Math.min(USUAL_HOURS, gauges.hours().length);
        double[] observed = IntStream.range(0, leftOut.size())
                .mapToDouble(row -> gauges.value(row, own -> own.ratios()[hours - 1]))
                .toArray();
        Estimate[] estimates = Arrays.stream(rows.rows())
                .mapToObj(
                        row -> leftOut.get(row).map(guess -> guess.ratio(hours)).orElse(Estimate.NONE))
                .toArray(Estimate[]::new);
        FeatureOutput output = call.validation(rows, observed, estimates, confidence, source.refitted());
        Json scores = call.report().object("validation");
        scores.put("duration_h", hours).put("rmse_curve", curveRmse(gauges, leftOut));
        if (Arrays.stream(estimates).allMatch(estimate -> Double.isNaN(estimate.sd()))) {
            scores.put("coverage", null);
        }
        double z = Estimate.variate(confidence);
        return output.number(
                        "loo_upper",
                        row -> part(
                                leftOut.get(row),
                                guess -> Math.min(1, guess.ratio(hours).bound(z))))
                .number("b", row -> gauges.value(row, own -> own.curve().b()))
                .number("c", row -> gauges.value(row, own -> own.curve().c()))
                .number("r", row -> gauges.value(row, ReductionGauges.Own::r))
                .number(
                        "loo_b",
                        row -> part(leftOut.get(row), guess -> guess.curve().b()))
                .number(
                        "loo_c",
                        row -> part(leftOut.get(row), guess -> guess.curve().c()))
                .build(rows.flags());
    }

    /** c is skewed, so a few slow rivers raise its mean and lower the long volumes of all other basins. */
    private static void warnOfBias(Legacy call, ReductionGauges gauges, List<Optional<CurveGuess>> leftOut) {
        int longest = gauges.hours().length;
        double bias = Vectors.median(Arrays.stream(gauges.gauged())
                        .mapToDouble(row ->
                                part(leftOut.get(row), guess -> guess.curve().ratio(longest))
                                        / gauges.own(row).ratios()[longest - 1])
                        .filter(Double::isFinite)
                        .toArray())
                - 1;
        if (Math.abs(bias) > NOTABLE_BIAS) {
            call.notices()
                    .add(
                            Concern.BIASED,
                            "",
                            "In validation the volume of %d hours comes out %.0f %% too %s at the median gauge, and"
                                    + " estimates are not corrected for it. Gauges of another kind than the rest, such as"
                                    + " slow rivers, can cause this.",
                            longest,
                            100 * Math.abs(bias),
                            bias < 0 ? "low" : "high");
        }
    }

    /** NaN without a curve. */
    static double part(Optional<CurveGuess> guess, ToDoubleFunction<CurveGuess> part) {
        return guess.map(part::applyAsDouble).orElse(Double.NaN);
    }
}

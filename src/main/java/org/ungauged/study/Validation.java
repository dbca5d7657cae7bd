package org.ungauged.study;

import java.util.stream.IntStream;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Table;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;

/**
 * What the other gauges predict for each gauge.
 *
 * @param observed a value for every row of the gauges
 * @param leftOut an estimate for every gauge in use
 * @param refitted what was fitted again without the gauge
 */
public record Validation(GaugeRows gauges, double[] observed, Estimate[] leftOut, String refitted) {
    private static final double WIDEST_MEAN_Z2 = 2;

    public Validation {
        if (observed.length != gauges.layer().size() || leftOut.length != gauges.size()) {
            throw new IllegalArgumentException(
                    "A validation needs a value for each row and an estimate for each gauge");
        }
    }

    /** An estimate for every row; none for a gauge that is not in use. */
    public Estimate[] byRow() {
        Estimate[] all = Each.withoutEstimate(observed.length);
        IntStream.range(0, leftOut.length).forEach(gauge -> all[gauges.rows()[gauge]] = leftOut[gauge]);
        return all;
    }

    public Scores scores(double confidence) {
        return Scores.of(observed, byRow(), confidence);
    }

    /** Warns of scores that are poor. That belongs to the fit, so that its model holds the warning. */
    public Validation check(Notices notices) {
        Scores scores = scores(0.9);
        String name = gauges.layer().name();
        if (Double.isInfinite(scores.nse())) {
            notices.add(
                    Concern.STATISTIC_UNKNOWN,
                    name,
                    "The validation has no NSE, as only one value was observed among the %s.",
                    name);
        } else if (scores.nse() < 0) {
            notices.add(
                    Concern.POOR_VALIDATION,
                    name,
                    "In validation the estimates are no better than the plain mean of the %s (NSE %.2f).",
                    name,
                    scores.nse());
        }
        if (scores.meanZ2() > WIDEST_MEAN_Z2) {
            notices.add(
                    Flag.NARROW_INTERVALS,
                    name,
                    "In validation the errors are larger than sd says (mean z2 %.1f, where 1 is right), so the"
                            + " intervals are too narrow.",
                    scores.meanZ2());
        }

        return this;
    }

    /** The report's entry {@code validation}. */
    public Json json(double confidence) {
        return json(scores(confidence)).put("refitted", refitted);
    }

    /** Starts the output {@code validation}, which is to be built with the flags of the gauges. */
    public FeatureOutput output(double confidence, Notices notices) {
        Estimate[] loo = byRow();
        double z = Estimate.variate(confidence);
        return new FeatureOutput("validation", gauges.layer().reportingTo(notices))
                .number("observed", row -> observed[row])
                .number("loo", row -> loo[row].value())
                .number("loo_sd", row -> loo[row].sd())
                .number("loo_lower", row -> loo[row].bound(-z))
                .number("loo_upper", row -> loo[row].bound(z));
    }

    /** The output {@code validation}, with no further columns. */
    public Table table(double confidence, Notices notices) {
        return output(confidence, notices).build(gauges.flags());
    }

    public static Json json(Scores scores) {
        return Records.json(scores);
    }
}

package org.ungauged.study.statistic;

import java.util.Comparator;
import java.util.List;
import org.ungauged.flood.GaugePairs;
import org.ungauged.flood.GaugePairs.Summary;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.study.Legacy;

/** What along-stream propagation stores in a model and says in its report. */
public final class AlongStreamFit {
    private static final int FEW_PAIRS = 10;

    private AlongStreamFit() {}

    public static void report(GaugePairs pairs, double limit, double alpha, boolean fitted, Legacy call) {
        Summary summary = pairs.summary(limit, alpha);
        if (Double.isNaN(alpha)) {
            call.notices()
                    .add(
                            Concern.NO_NESTING,
                            "gauges",
                            "No two nested gauges lie within the limit, so alpha cannot be fitted and every ungauged"
                                    + " site has the regional estimate. Raise limit, or give alpha.");
        } else if (fitted && summary.pairs() < FEW_PAIRS) {
            call.notices()
                    .add(
                            Concern.FEW_GAUGES,
                            "gauges",
                            "Alpha rests on only %d pairs of gauges, and is uncertain.",
                            summary.pairs() / 2);
        }
        List<Summary> sweep = pairs.sweep();
        double suggested = sweep.stream()
                .max(Comparator.comparingDouble(step -> step.shareWithin() * step.shareBetter()))
                .map(Summary::limit)
                .orElse(Double.NaN);
        call.report()
                .putAll(json(summary))
                .put("suggested_limit", suggested)
                .put("sweep", sweep.stream().map(AlongStreamFit::json).toList());
    }

    private static Json json(Summary summary) {
        return new Json()
                .put("limit", summary.limit())
                .put("alpha", summary.alpha())
                .put("pairs", summary.pairs())
                .put("share_within", summary.shareWithin())
                .put("share_better", summary.shareBetter())
                .put("error_operational", summary.operational().mean())
                .put("error_propagated", summary.propagated().mean())
                .put("error_regional", summary.regional().mean())
                .put("rmse_operational", summary.operational().rmse())
                .put("rmse_propagated", summary.propagated().rmse())
                .put("rmse_regional", summary.regional().rmse());
    }
}

package org.ungauged.study.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Table;
import org.ungauged.regional.Each;
import org.ungauged.regional.Estimator;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.PairedGap;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Validation;
import org.ungauged.study.statistic.GaugeValues;

/** Ranks estimators that were validated on the same folds, by the RMSE of the logarithms at the same gauges. */
public final class Ranking {
    private static final int FEWEST_SCORED = 3;
    // Errors of twice the promised variance, as in the warning of any single method.
    private static final double NARROW = 2;

    /** An estimator's predictions for every gauge in use, and its errors in ln and its scores at those that are scored. */
    public record Entry(Estimator estimator, Estimate[] estimates, double[] errors, Scores scores) {
        private Json json() {
            return new Json()
                    .put("method", estimator.id())
                    .putAll(Records.json(scores))
                    .put("refitted", estimator.refitted());
        }
    }

    private record RunnerUp(String method, double gap, double gapSe, double pValue, boolean beyondChance) {}

    private final GaugeRows rows;
    private final Folds folds;
    private final double confidence;
    private final double[] observed;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Entry> ranked;
    private final Validation validation;

    /** Takes the predictions from the simplest estimator on, which wins a tie. */
    Ranking(GaugeValues gauges, Map<Estimator, Estimate[]> found, Folds folds, double confidence) {
        rows = gauges.rows();
        this.folds = folds;
        this.confidence = confidence;
        IntPredicate isScored = gauge -> found.values().stream().allMatch(estimates -> isUsable(estimates[gauge]));
        int[] scored = Each.where(rows.size(), isScored);
        if (found.isEmpty() || scored.length < FEWEST_SCORED) {
            throw InputException.of(
                    "gauges",
                    "the methods cannot be fitted in most folds; give more gauges or more folds, or fewer descriptors");
        }
        observed = Vectors.pick(rows.pick(gauges.observed()), scored);
        found.forEach((method, estimates) -> {
            Estimate[] own =
                    Arrays.stream(scored).mapToObj(gauge -> estimates[gauge]).toArray(Estimate[]::new);
            double[] errors = Each.number(own.length, i -> Math.log(own[i].value() / observed[i]));
            entries.add(new Entry(method, estimates, errors, Scores.of(observed, own, confidence)));
        });
        ranked = entries.stream()
                .sorted(Comparator.comparingDouble(entry -> entry.scores().rmseLn()))
                .toList();
        Estimate[] best = Each.withoutEstimate(rows.size());
        Arrays.stream(scored).forEach(gauge -> best[gauge] = ranked.get(0).estimates()[gauge]);
        String meaning = "are in no score, since some method cannot be fitted without them";
        rows.layer().flag(rows.rowsOf(isScored.negate()), rows.flags(), Flag.NOT_SCORED, meaning);
        String refitted =
                "everything, without " + (folds.isLeaveOneOut() ? "the gauge" : "the fold that holds the gauge")
                        + "; the choice of the best method was made on all gauges";
        validation = gauges.validated(best, refitted);
    }

    /** From the best. */
    public List<Entry> ranked() {
        return ranked;
    }

    static boolean isUsable(Estimate estimate) {
        return estimate.value() > 0 && Double.isFinite(estimate.value()) && estimate.variance() >= 0;
    }

    private PairedGap gap(int rank) {
        return PairedGap.of(ranked.get(rank).errors(), ranked.get(0).errors());
    }

    public Table table() {
        var flags = new Flags(ranked.size());
        for (int rank = 0; rank < ranked.size(); rank++) {
            flags.addIf(rank > 0 && !gap(rank).isBeyondChance(), rank, Flag.WITHIN_CHANCE);
            flags.addIf(scores(rank).meanZ2() > NARROW, rank, Flag.NARROW_INTERVALS);
        }
        double[] logs = Vectors.log(observed);
        double spread = Vectors.variance(logs) * (logs.length - 1) / logs.length;
        List<String> names =
                ranked.stream().map(entry -> entry.estimator().id()).toList();
        return FeatureOutput.table("result", names, rows.layer().notices())
                .text("method", names::get)
                .count("rank", rank -> rank + 1)
                .count("gauges", rank -> observed.length)
                .number("rmse_ln", rank -> scores(rank).rmseLn())
                .number("gap", rank -> gap(rank).gap())
                .number("gap_se", rank -> gap(rank).standardError())
                .number("nse_ln", rank -> 1 - Math.pow(scores(rank).rmseLn(), 2) / spread)
                .number("bias_ln", rank -> Vectors.mean(ranked.get(rank).errors()))
                .number("nse", rank -> scores(rank).nse())
                .number("rmse", rank -> scores(rank).rmse())
                .number("mae", rank -> scores(rank).mae())
                .number("bias", rank -> scores(rank).bias())
                .number("coverage", rank -> scores(rank).coverage())
                .number("mean_z2", rank -> scores(rank).meanZ2())
                .number("log_score", rank -> scores(rank).logScore())
                .build(flags);
    }

    private Scores scores(int rank) {
        return ranked.get(rank).scores();
    }

    /** The usual columns are those of the best method. */
    public Table validationTable() {
        FeatureOutput output = validation.output(confidence, rows.layer().notices());
        output.count("fold", rows.column(gauge -> gauge % folds.count() + 1));
        for (Entry entry : entries) {
            String column = "loo_" + entry.estimator.id().toLowerCase(Locale.ROOT);
            output.number(column, rows.column(gauge -> entry.estimates[gauge].value()));
            output.number(column + "_sd", rows.column(gauge -> entry.estimates[gauge].sd()));
        }
        return output.build(rows.flags());
    }

    Json report() {
        Json report = new Json().put("folds", folds.count()).put("best", id(0)).put("why", why());
        if (ranked.size() > 1) {
            PairedGap gap = gap(1);
            report.put("next", new RunnerUp(id(1), gap.gap(), gap.standardError(), gap.p(), gap.isBeyondChance()));
        }
        List<Json> methods = ranked.stream().map(Entry::json).toList();
        return report.put("validation", validation.json(confidence)).put("methods", methods);
    }

    private String id(int rank) {
        return ranked.get(rank).estimator.id();
    }

    private String why() {
        if (ranked.size() == 1) {
            return id(0) + " is the only method that these gauges allow.";
        }
        PairedGap gap = gap(1);
        return String.format(
                Locale.ROOT,
                "%s has the least RMSE of the logarithms at %d gauges, %.3f. Next is %s with %.3f. The gap of %.3f has a"
                        + " paired standard error of %.3f, so it %s.",
                id(0),
                observed.length,
                scores(0).rmseLn(),
                id(1),
                scores(1).rmseLn(),
                gap.gap(),
                gap.standardError(),
                gap.isBeyondChance() ? "is more than chance" : "may be chance");
    }
}

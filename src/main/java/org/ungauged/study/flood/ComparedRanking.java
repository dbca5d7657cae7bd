package org.ungauged.study.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.PairedGap;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.study.Validation;

/** Validates the methods on the same folds, and ranks them by the RMSE of the logarithms at the same gauges. */
public final class ComparedRanking {
    private static final int FEWEST_SCORED = 3;
    // Errors of twice the promised variance, as in the warning of any single method.
    private static final double NARROW = 2;

    /** A method's predictions for every gauge in use, and its errors in ln and its scores at those that are scored. */
    private record Entry(ComparedMethod method, Estimate[] estimates, double[] errors, Scores scores) {}

    private final Legacy call;
    private final ComparedGauges gauges;
    private final Folds folds;
    private final double confidence;
    private final int[] scored;
    private final List<Entry> ranked = new ArrayList<>();

    public ComparedRanking(
            Legacy call,
            ComparedGauges gauges,
            ComparedField field,
            Folds folds,
            double confidence,
            Progress progress) {
        this.call = call;
        this.gauges = gauges;
        this.folds = folds;
        this.confidence = confidence;
        Map<ComparedMethod, Estimate[]> found = validate(field, progress);
        scored = IntStream.range(0, gauges.size())
                .filter(gauge -> found.values().stream().allMatch(estimates -> isUsable(estimates[gauge])))
                .toArray();
        if (found.isEmpty() || scored.length < FEWEST_SCORED) {
            throw InputException.of(
                    "gauges",
                    "the methods cannot be fitted in most folds; give more gauges or more folds, or fewer descriptors");
        }
        double[] observed = Vectors.pick(gauges.sample().values(), scored);
        found.forEach((method, estimates) -> {
            Estimate[] own =
                    Arrays.stream(scored).mapToObj(gauge -> estimates[gauge]).toArray(Estimate[]::new);
            double[] errors = new double[own.length];
            Arrays.setAll(errors, i -> Math.log(own[i].value() / observed[i]));
            ranked.add(new Entry(method, estimates, errors, Scores.of(observed, own, confidence)));
        });
        ranked.sort(Comparator.comparingDouble(entry -> entry.scores().rmseLn()));
    }

    private Map<ComparedMethod, Estimate[]> validate(ComparedField field, Progress progress) {
        Map<ComparedMethod, Estimate[]> found = new EnumMap<>(ComparedMethod.class);
        var entries = List.copyOf(field.methods().entrySet());
        for (int i = 0; i < entries.size(); i++) {
            ComparedMethod method = entries.get(i).getKey();
            Progress part =
                    progress.task("Validating " + method, (double) i / entries.size(), (i + 1.0) / entries.size());
            Estimate[] estimates =
                    entries.get(i).getValue().apply(gauges.sample()).validate(folds, part);
            if (2 * Arrays.stream(estimates).filter(ComparedRanking::isUsable).count() < estimates.length) {
                field.skip(method, "it could not be fitted in most folds");
            } else {
                found.put(method, estimates);
            }
        }
        return found;
    }

    private static boolean isUsable(Estimate estimate) {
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
        double[] logs = Vectors.log(Vectors.pick(gauges.sample().values(), scored));
        double spread = Vectors.variance(logs) * (logs.length - 1) / logs.length;
        List<String> names = ranked.stream().map(entry -> entry.method().name()).toList();
        return FeatureOutput.table("result", names, call.notices())
                .text("method", names::get)
                .count("rank", rank -> rank + 1)
                .count("gauges", rank -> scored.length)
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
    public Table validation() {
        GaugeRows rows = gauges.rows();
        var best = new Estimate[gauges.size()];
        Arrays.fill(best, Estimate.NONE);
        Arrays.stream(scored).forEach(gauge -> best[gauge] = ranked.get(0).estimates()[gauge]);
        int[] unscored = IntStream.range(0, best.length)
                .filter(gauge -> !best[gauge].exists())
                .map(gauge -> rows.rows()[gauge])
                .toArray();
        rows.layer()
                .flag(
                        unscored,
                        rows.flags(),
                        Flag.NOT_SCORED,
                        "are in no score, since some method cannot be fitted without them");
        String refitted =
                "everything, without " + (folds.isLeaveOneOut() ? "the gauge" : "the fold that holds the gauge")
                        + "; the choice of the best method was made on all gauges";
        FeatureOutput output = call.validation(rows, gauges.values().observed(), best, confidence, refitted);
        double[] fold = rows.byRow(IntStream.range(0, best.length)
                .mapToDouble(gauge -> gauge % folds.count() + 1)
                .toArray());
        output.count("fold", row -> fold[row]);
        for (Entry entry :
                ranked.stream().sorted(Comparator.comparing(Entry::method)).toList()) {
            double[] values = rows.byRow(Arrays.stream(entry.estimates())
                    .mapToDouble(Estimate::value)
                    .toArray());
            double[] sds = rows.byRow(
                    Arrays.stream(entry.estimates()).mapToDouble(Estimate::sd).toArray());
            output.number(entry.method().column(), row -> values[row]);
            output.number(entry.method().column() + "_sd", row -> sds[row]);
        }
        return output.build(rows.flags());
    }

    public void report(Json report) {
        report.put("best", ranked.get(0).method()).put("why", why());
        if (ranked.size() > 1) {
            PairedGap gap = gap(1);
            report.put(
                    "next",
                    new Json()
                            .put("method", ranked.get(1).method())
                            .put("gap", gap.gap())
                            .put("gap_se", gap.standardError())
                            .put("p_value", gap.p())
                            .put("beyond_chance", gap.isBeyondChance()));
        }
        report.put(
                "methods",
                ranked.stream()
                        .map(entry -> new Json()
                                .put("method", entry.method())
                                .putAll(Validation.json(entry.scores()))
                                .put("refitted", entry.method().refitted()))
                        .toList());
    }

    private String why() {
        if (ranked.size() == 1) {
            return ranked.get(0).method() + " is the only method that these gauges allow.";
        }
        PairedGap gap = gap(1);
        return String.format(
                Locale.ROOT,
                "%s has the least RMSE of the logarithms at %d gauges, %.3f. Next is %s with %.3f. The gap of %.3f has a"
                        + " paired standard error of %.3f, so it %s.",
                ranked.get(0).method(),
                scored.length,
                scores(0).rmseLn(),
                ranked.get(1).method(),
                scores(1).rmseLn(),
                gap.gap(),
                gap.standardError(),
                gap.isBeyondChance() ? "is more than chance" : "may be chance");
    }
}

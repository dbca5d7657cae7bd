package org.ungauged.study.statistic;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ungauged.flood.AlongStream;
import org.ungauged.flood.AlongStream.Result;
import org.ungauged.flood.Baseline;
import org.ungauged.flood.GaugePairs.Summary;
import org.ungauged.flood.StreamDistance.Site;
import org.ungauged.gis.Layer;
import org.ungauged.model.Stored;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.study.Descriptors;
import org.ungauged.study.Nesting;
import org.ungauged.study.Nesting.Related;
import org.ungauged.study.TargetRows;
import org.ungauged.study.Validation;

/**
 * Carries the gauges' values along their rivers.
 *
 * @param chosen the limit and the alpha in use, and how the pairs of gauges fare with them
 * @param sweep the same for other limits
 * @param regional the regional estimate of each gauge from the others
 */
public record AlongStreamModel(
        AlongStreamStudy.Settings settings,
        StreamPlaces places,
        NestedGauges nested,

        AlongStream method,
        Summary chosen,
        List<Summary> sweep,
        Validation validation,
        Estimate[] regional)
        implements StatisticModel {
    @Override
    public Estimates at(Layer targets, Nesting nesting, Progress progress) {
        if (targets.isSame(nesting.gauges().layer()) && regional.length == targets.size()) {

            return estimate(TargetRows.of(targets), nesting.apart().rows(), Map.of(), progress);
        }
        return nestAndEstimate(targets, "nesting_of_targets", nesting, progress);
    }

    @Override
    public Optional<Estimates> onRivers(Layer rivers, Estimates targets, Nesting nesting, Progress progress) {
        List<String> lacking = Stream.concat(settings.terms().names().stream(), places.columns())
                .filter(name -> !rivers.has(name))
                .distinct()
                .toList();
        if (lacking.isEmpty()) {
            return Optional.of(nestAndEstimate(rivers, "nesting_of_reaches", nesting, progress));
        }
        rivers.notices()
                .add(
                        Concern.NO_ESTIMATE,
                        "rivers",
                        "The rivers have no %s, so they serve only for nesting, and the output reaches is empty.",
                        String.join(", ", lacking));
        return Optional.empty();
    }

    private Estimates nestAndEstimate(Layer targets, String key, Nesting nesting, Progress progress) {
        TargetRows rows = TargetRows.of(targets);
        Nesting.Found found = nesting.of(targets, rows.flags(), progress.task("Nesting the " + targets.name(), 0, 0.7));
        if (found.isApart()) {
            targets.notices()
                    .add(
                            Concern.NO_NESTING,
                            targets.name(),
                            "Going by the %s, none of the %s shares a river with a gauge, so all are regional.",
                            found.source(),
                            targets.name());
        }
        return estimate(rows, found.rows(), Map.of(key, found.source()), progress.part(0.7, 1));
    }

    private Estimates estimate(TargetRows rows, List<Related> related, Map<String, String> sources, Progress progress) {
        double[][] inputs = settings.terms().read(rows.layer());
        List<Site> sites = places.read(rows.layer());
        var donations = new Estimates.Donation[inputs.length];
        progress.task("Estimating", 0, 1).forEach(inputs.length, row -> {
            Related near = related.get(row);
            Result result = Result.NONE;
            if (near.same() >= 0) {
                result = method.atGauge(near.same());
            } else if (Descriptors.isComplete(inputs[row]) && places.isComplete(sites.get(row))) {
                result = method.predict(inputs[row], sites.get(row), near.nested(), chosen.alpha());
                boolean beyond = method.baseline() instanceof Baseline.Regressed regressed
                        && regressed.model().ranges().excludes(inputs[row]);
                rows.flags().addIf(beyond, row, Flag.EXTRAPOLATED);
            } else {
                rows.flags().add(row, Flag.MISSING_INPUT);
            }
            rows.estimates()[row] = result.estimate();
            String donor = result.donor() < 0 ? "" : validation.gauges().label(result.donor());
            donations[row] = new Estimates.Donation(
                    methodName(result, near), donor, result.regional().value());
        });
        rows.warnOfDescriptors();
        return new Estimates(rows, null, sources, List.of(donations));
    }

    private static String methodName(Result result, Related related) {
        if (!result.estimate().exists()) {
            return "";
        }
        if (related.same() >= 0) {
            return "gauge";
        }
        return result.donor() == AlongStream.NO_DONOR ? "regional" : "propagated";
    }

    @Override
    public Json report(double confidence) {
        Json report = new Json().put("nesting", nested.source());
        if (method.baseline() instanceof Baseline.Regressed regressed) {
            report.putAll(settings.terms().describe(regressed.model()));
        } else if (method.baseline() instanceof Baseline.Given given && settings.regionalSd() == null) {
            report.put("model_variance", given.logVariance());
        }
        double suggested = sweep.stream()
                .max(Comparator.comparingDouble(step -> step.shareWithin() * step.shareBetter()))
                .map(Summary::limit)
                .orElse(Double.NaN);
        double[] observed = validation.gauges().pick(validation.observed());
        return report.putAll(Records.json(chosen))
                .put("suggested_limit", suggested)
                .put("sweep", sweep)
                .put("validation_regional", Scores.of(observed, regional, confidence));
    }

    @Override
    public Stored stored() {
        return Stored.of(settings, nested.json(), validation.gauges().layer());
    }
}

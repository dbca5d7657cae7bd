package org.ungauged.study.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.RegionalModel;
import org.ungauged.gis.Layer;
import org.ungauged.regional.CrossValidation;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Sites;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.study.statistic.SamplingErrors;

/**
 * Estimators ranked on one set of gauges, with the cross-correlation experiment if that was asked for.
 *
 * @param skipped why each of the others took no part, in words that complete "it is skipped, since"
 */
public record ComparisonStudy(
        ComparisonGauges gauges,
        Ranking ranking,
        Map<String, String> skipped,
        SimulatedRegions.@Nullable Results experiment) {
    private static final double USUAL_PERIOD = 100;
    // Of folds times gauges: a fold for each of 500 gauges.
    private static final int MOST_WORK = 250_000;

    /**
     * What is compared.
     *
     * @param descriptors empty for the area alone
     * @param folds null for as many as are affordable
     * @param returnPeriod in years, of the pools and the experiment; null for that of a value named like q50, or 100
     */
    public record Settings(
            String value,
            List<String> descriptors,
            @Nullable String errorSd,
            @Nullable Integer folds,
            @Nullable Double returnPeriod,
            double confidence) {
        public Settings {
            descriptors = descriptors.isEmpty() ? List.of(Sites.AREA) : List.copyOf(descriptors);
            Limits.DESCRIPTORS.check("descriptors", descriptors.size());
        }

        double period() {
            double named = SamplingErrors.of(value, returnPeriod).returnPeriod();
            return Double.isNaN(named) ? USUAL_PERIOD : named;
        }
    }

    /** What is amiss goes to the notices of the gauges. */
    public static ComparisonStudy run(
            Layer layer,
            @Nullable Layer maxima,
            @Nullable Layer rivers,
            Settings settings,
            SimulatedRegions.Design design,
            List<Estimator> estimators,
            Progress progress) {
        var read = ComparisonGauges.read(layer, maxima, rivers, settings, progress.part(0, 0.1));
        Folds folds = split(read.rows().size(), settings);
        SimulatedRegions regions = design.realisations() == 0 ? null : new SimulatedRegions(read, folds, design);
        Gauges gauges = read.withAllThatTheyHave(progress.task("Integrating the catchments", 0.1, 0.15));

        double compared =
                0.15 + 0.85 / (1 + design.realisations() * design.correlations().size());
        Progress validating = progress.task("Validating", 0.15, compared);
        Map<Estimator, Estimate[]> found = new LinkedHashMap<>();
        Map<String, String> skipped = new LinkedHashMap<>();
        for (int i = 0; i < estimators.size(); i++) {
            Estimator estimator = estimators.get(i);
            Optional<String> obstacle = read.obstacle(estimator, gauges, folds.kept(0).length);
            if (obstacle.isEmpty()) {
                Progress part = validating.task(
                        "Validating " + estimator.id(), (double) i / estimators.size(), (i + 1.0) / estimators.size());
                Estimate[] estimates = CrossValidation.of(estimator, gauges, folds, part);
                if (2 * Arrays.stream(estimates).filter(Ranking::isUsable).count() >= estimates.length) {
                    found.put(estimator, estimates);
                    continue;
                }
            }
            String reason = obstacle.orElse("it could not be fitted in most folds");
            skipped.put(estimator.id(), reason);
            layer.notices().add(Concern.METHOD_SKIPPED, "", "Method %s is skipped, since %s.", estimator.id(), reason);
        }
        var ranking = new Ranking(read.values(), found, folds, settings.confidence);
        var experiment = regions == null
                ? null
                : regions.run(gauges, found.keySet(), progress.task("Simulating regions", compared, 1));
        return new ComparisonStudy(read, ranking, Collections.unmodifiableMap(skipped), experiment);
    }

    private static Folds split(int gauges, Settings settings) {
        Integer wanted = settings.folds;
        Folds folds = wanted == null ? Folds.affordable(gauges) : new Folds(gauges, Math.min(gauges, wanted));
        if (wanted != null && (long) folds.count() * gauges > MOST_WORK) {
            throw InputException.of(
                    "folds",
                    "%d folds of %d gauges take too long; give at most %d",
                    folds.count(),
                    gauges,
                    Math.max(2, MOST_WORK / gauges));
        }
        int fewest = RegionalModel.fewestGauges(settings.descriptors.size()) - 1;
        if (folds.kept(0).length < fewest) {
            throw InputException.of(
                    "folds",
                    "%d folds leave %d gauges for a fit that needs %d; give more folds",
                    folds.count(),
                    folds.kept(0).length,
                    fewest);
        }
        return folds;
    }

    public Json report() {
        List<Json> others = new ArrayList<>();
        skipped.forEach(
                (method, reason) -> others.add(new Json().put("method", method).put("reason", reason)));
        Json report = gauges.report().putAll(ranking.report()).put("skipped", others);
        return experiment == null ? report : report.put("experiment", experiment.report());
    }
}

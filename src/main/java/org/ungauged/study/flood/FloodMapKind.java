package org.ungauged.study.flood;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ungauged.flood.Estimators;
import org.ungauged.model.Description;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Predictor;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.flood.FittedStatistic.Fit;
import org.ungauged.study.flood.FittedStatistic.Trial;
import org.ungauged.study.statistic.LocatedGauges;
import org.ungauged.study.statistic.NetworkGauges;
import org.ungauged.study.statistic.StoredFit;

/**
 * The stored form of a flood map.
 *
 * @param estimators those that a model may name
 */
public record FloodMapKind(List<Estimator> estimators) implements ModelKind.OfSites<FloodMapModel> {
    public static final FloodMapKind KIND = new FloodMapKind(Estimators.ALL);

    // Any other entry of a statistic is a group of its estimator's parameters.
    private static final Set<String> OWN_KEYS = Set.of("method", "descriptors", "why", "fallback", "loo", "candidates");

    @Override
    public String id() {
        return "FloodMap";
    }

    @Override
    public Stored write(FloodMapModel model) {
        NetworkGauges gauges = model.located().gauges();
        Json fit = model.located().json().put("descriptors", gauges.names());
        model.statistics().forEach(statistic -> fit.put(statistic.column(), json(statistic)));
        return Stored.of(model.settings(), fit, gauges.rows().layer());
    }

    static Json json(FittedStatistic statistic) {
        Json json = json(statistic.chosen()).put("why", statistic.why());
        Optional.ofNullable(statistic.fallback()).ifPresent(fallback -> json.put("fallback", json(fallback)));
        return json.put("loo", StoredFit.json(statistic.leftOut())).put("candidates", statistic.candidates());
    }

    private static Json json(Fit fit) {
        Json json = new Json().put("method", fit.method()).put("descriptors", fit.descriptors());
        new TreeMap<>(fit.predictor().parameters()).forEach((name, numbers) -> {
            if (OWN_KEYS.contains(name)) {
                throw new IllegalStateException(fit.method() + " may not call its parameters " + name);
            }
            var group = new Json();
            numbers.forEach(group::put);
            json.put(name, group);
        });
        return json;
    }

    @Override
    public FloodMapModel read(Stored stored, Notices notices, Progress progress) {
        FloodMapStudy.Settings settings = stored.settings(FloodMapStudy.Settings.USUAL);
        GaugeCompletion.recallSnapping(stored.gauges());
        NetworkGauges rows = FloodMapStudy.read(stored.gauges(), descriptors(stored.fit()), progress.part(0, 0.1));
        LocatedGauges located = LocatedGauges.read(rows, stored.fit());
        List<FittedStatistic> statistics = new ArrayList<>();
        for (Gauges gauges : FloodMapStudy.statistics(located)) {
            String column = FloodMapStudy.STATISTICS.get(statistics.size());
            double done = 0.1 + 0.3 * statistics.size();
            Json json = stored.fit().object(column);
            Fit chosen = fit(json, column, gauges, progress.part(done, done + 0.15));
            Fit fallback = json.has("fallback")
                    ? fit(json.object("fallback"), column, gauges, progress.part(done + 0.15, done + 0.3))
                    : null;
            if (fallback != null && Collections.indexOfSubList(chosen.descriptors(), fallback.descriptors()) != 0) {
                throw Json.damaged("its fallback for " + column + " has other descriptors");
            }
            statistics.add(new FittedStatistic(
                    column,
                    gauges,
                    chosen,
                    fallback,
                    json.text("why"),
                    StoredFit.estimates(json.object("loo"), gauges.size(), true),
                    json.objects("candidates").stream()
                            .map(one -> Records.read(one, Trial.class))
                            .toList()));
        }
        return new FloodMapModel(settings, located, statistics, null).check(notices);
    }

    private Fit fit(Json json, String column, Gauges gauges, Progress progress) {
        List<String> names = descriptors(json);
        if (!gauges.sites().names().containsAll(names)) {
            throw Json.damaged("its descriptors for " + column + " are unknown");
        }
        Estimator estimator = estimators.stream()
                .filter(known -> known.id().equals(json.text("method")) && FloodMapStudy.allows(gauges, known))
                .findFirst()
                .orElseThrow(() -> Json.damaged("its method for " + column + " is unknown"));
        Map<String, Map<String, Double>> parameters = new HashMap<>();
        for (String name :
                json.keys().stream().filter(key -> !OWN_KEYS.contains(key)).toList()) {
            Json group = json.object(name);
            parameters.put(name, group.keys().stream().collect(Collectors.toMap(key -> key, group::number)));
        }
        Predictor predictor = estimator
                .restore(gauges.withTerms(gauges.sites().terms(names)), parameters, progress)
                .orElseThrow(() ->
                        Json.damaged("its parameters for " + column + " are out of range, or do not fit its gauges"));
        return new Fit(estimator.id(), names, predictor);
    }

    private static List<String> descriptors(Json json) {
        return json.values("descriptors").stream().map(String::valueOf).toList();
    }

    @Override
    public Description describe(FloodMapModel model, ReportSites sites, Notices notices, Progress progress) {
        return FloodSection.describe(model, sites, notices, progress);
    }
}

package org.ungauged.study.statistic;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Nesting;

/**
 * One use of a model, on targets and perhaps on rivers.
 *
 * @param gauges with the flags that placing them raised in this use
 */
public record StatisticResults(StatisticModel model, GaugeRows gauges, Estimates targets, Optional<Estimates> reaches) {
    /** Without targets, the gauges are estimated. */
    public static StatisticResults of(
            StatisticModel model,
            @Nullable Layer targets,
            GaugePlacements placements,
            Notices notices,
            Progress progress) {
        GaugeRows gauges = model.validation().gauges().reportingTo(notices);
        var nesting = new Nesting(gauges, placements);
        Layer rivers = placements.rivers();
        Estimates found = model.at(
                targets == null ? gauges.layer() : targets, nesting, progress.part(0, rivers == null ? 1 : 0.6));
        Optional<Estimates> reaches =
                rivers == null ? Optional.empty() : model.onRivers(rivers, found, nesting, progress.part(0.6, 1));
        return new StatisticResults(model, gauges, found, reaches);
    }

    /** The outputs {@code result} and {@code validation}; given a column, the estimate goes by that name. */
    public Map<String, Object> tables(double confidence, @Nullable String column) {
        FeatureOutput validation =
                model.validation().output(confidence, gauges.layer().notices());
        return Map.of(
                "result", targets.table("result", confidence, column), "validation", validation.build(gauges.flags()));
    }

    /** The same with {@code reaches}, which is empty where the rivers were not estimated. */
    public Map<String, Object> tablesWithReaches(double confidence, @Nullable String column) {
        Map<String, Object> tables = new HashMap<>(tables(confidence, column));
        tables.put("reaches", reaches.isEmpty() ? Table.NOTHING : reaches.get().table("reaches", confidence, column));
        return tables;
    }

    public Json report(double confidence) {
        Json report = model.report(confidence);
        targets.sources().forEach(report::put);
        reaches.ifPresent(lines -> lines.sources().forEach(report::put));
        return report.put("validation", model.validation().json(confidence));
    }
}

package org.ungauged.study.statistic;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Table;
import org.ungauged.network.Basins;
import org.ungauged.study.TargetRows;

/**
 * What a model gives for the rows of a layer.
 *
 * @param catchments of those rows, if the method read any
 * @param sources what related the rows to the gauges or the catchments, under its name in the report
 * @param donations one for each row, or none if the method has no donors
 */
public record Estimates(
        TargetRows rows, @Nullable Basins catchments, Map<String, String> sources, List<Donation> donations) {
    /**
     * Where an estimate along the stream came from.
     *
     * @param method gauge, propagated or regional; empty without an estimate
     * @param donor the label of a gauge, or empty
     */
    public record Donation(String method, String donor, double regional) {}

    public Estimates {
        if (!donations.isEmpty() && donations.size() != rows.layer().size()) {
            throw new IllegalArgumentException("There has to be a donation for each row, or none");
        }
    }

    Table table(String name, double confidence, @Nullable String column) {
        FeatureOutput output = rows.output(name, confidence, column);
        if (!donations.isEmpty()) {
            output.text("method", row -> donations.get(row).method())
                    .text("donor", row -> donations.get(row).donor())
                    .number("q_regional", row -> donations.get(row).regional());
        }
        return output.build(rows.flags());
    }
}

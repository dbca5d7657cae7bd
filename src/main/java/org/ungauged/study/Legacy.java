package org.ungauged.study;

import java.util.function.Supplier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Columns;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

/** The untyped view of a run, for the workflows that are not yet studies. */
public interface Legacy {
    Progress progress();

    Notices notices();

    Json report();

    @Nullable
    CoordinateReferenceSystem crs();

    @Nullable
    Layer layer(String name);

    void replace(String name, Layer derived);

    Layer gauges(String name);

    Json fit(Supplier<Json> fitting);

    default Layer read(String name, Table made) {
        return new Layer(name, made, Columns.none(), crs(), notices());
    }

    default Layer targets() {
        Layer targets = layer("targets");
        return targets == null ? gauges("gauges") : targets;
    }

    default <T> T derived(Class<T> type, Supplier<T> making) {
        return making.get();
    }

    default FeatureOutput validation(
            GaugeRows rows, double[] observed, Estimate[] leftOut, double confidence, String refitted) {
        var validation = new Validation(rows, observed, leftOut, refitted).check(notices());
        report().put("validation", validation.json(confidence));
        return validation.output(confidence, notices());
    }
}

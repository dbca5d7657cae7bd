package org.ungauged.process;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;
import org.geotools.feature.NameImpl;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Progress;

/** A run of one process within another, which so gives the numbers that a user would get from it. */
record InnerRun(Call outer, Map<String, Object> outputs) {
    private static final HydroProcessFactory FACTORY = new HydroProcessFactory();

    static InnerRun of(Call outer, String process, Map<String, Object> inputs, Progress progress) {
        inputs = new HashMap<>(inputs);
        inputs.replaceAll((key, value) -> value instanceof Table table
                ? table.features(key)
                : value instanceof Raster raster ? raster.coverage() : value);
        Map<String, Object> given = inputs;
        var listener = new NullProgressListener() {
            @Override
            public boolean isCanceled() {
                // A cancelled outer run throws from here.
                progress.at(0);
                return false;
            }

            @Override
            public void progress(float percent) {
                progress.at(percent / 100);
            }
        };
        return new InnerRun(outer, Guard.run(given, () -> FACTORY.run(name(process), given, listener)));
    }

    /** A call that is not run: it opens a model, or takes warnings that do not concern the outer run. */
    static Call call(String process, Map<String, Object> inputs) {
        Map<String, Parameter<?>> declared = FACTORY.getParameterInfo(name(process));
        return new Call(process, declared, inputs, null);
    }

    private static Name name(String process) {
        return new NameImpl("hydro", process);
    }

    Layer layer(String output) {
        return outer.read(
                output,
                Table.read(
                        output, (SimpleFeatureCollection) Objects.requireNonNull(outputs.get(output)), Progress.NONE));
    }

    Json report() {
        return Json.parse((String) Objects.requireNonNull(outputs.get("report")));
    }
}

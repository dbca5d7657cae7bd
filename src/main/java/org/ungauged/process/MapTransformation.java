package org.ungauged.process;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.Process;
import org.geotools.process.RenderingProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;

/**
 * A process as a style's rendering transformation may call it. A renderer would pass only what lies in the map's
 * window, and so get another fit for every tile.
 */
record MapTransformation(Name name, Process process) implements RenderingProcess {
    @Override
    public Map<String, Object> execute(Map<String, Object> inputs, @Nullable ProgressListener listener) {
        Map<String, Object> listed = new LinkedHashMap<>();
        // A style gives a repeatable input as an array, where WPS gives a list.
        inputs.forEach((key, value) -> listed.put(key, value instanceof Object[] all ? Arrays.asList(all) : value));
        return process.execute(listed, listener);
    }

    /** Every feature and column, without the hints that let a store thin and simplify them for the screen. */
    @Override
    public Query invertQuery(Map<String, Object> inputs, Query window, GridGeometry map) {
        return new Query();
    }

    /** A raster layer arrives cut and resampled, which only looking up altitudes for a finished model can bear. */
    @Override
    public GridGeometry invertGridGeometry(Map<String, Object> inputs, Query window, GridGeometry map) {
        if (name.getLocalPart().equals("RainfallHazard") && inputs.containsKey("model")) {
            return map;
        }
        throw new InputRefusedException(new InputException(
                "A style gives %s only the part of a raster that is in view, so the result would change with the view; run it by"
                        + " WPS and publish the result, or draw RainfallHazard from a model",
                name.getLocalPart()));
    }
}

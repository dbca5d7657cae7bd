package org.ungauged.study.flood;

import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.Table;
import org.ungauged.regional.Sites;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.DemReaches;

/**
 * The reaches of a flood map, as lines with their areas and descriptors.
 *
 * @param terrain the routed DEM that they come from, if any
 * @param report the report's entries on that
 * @param placements of the gauges on these lines, for the fit and the estimates alike
 */
public record RiverReaches(Layer lines, @Nullable BasinStudy terrain, Json report, GaugePlacements placements) {
    /** The user's own rivers, beside which rasters mean nothing. */
    public static RiverReaches given(@Nullable Layer rivers, List<Raster> rasters) {
        if (rivers == null) {
            throw new InputException("Inputs dem and rivers: both are missing; give one, for the reaches to estimate");
        }
        if (!rivers.hasDimension(1) || !rivers.has(Sites.AREA)) {
            throw InputException.that(
                    "rivers",
                    "has to be lines with area_km2, the area of the whole catchment; map that"
                            + " column, get it from LinkNetwork with catchments, or give a dem");
        }
        if (!rasters.isEmpty()) {
            throw InputException.that("rasters", "has no effect without a dem; leave it out, or give one");
        }
        return new RiverReaches(rivers, null, new Json(), new GaugePlacements(rivers));
    }

    public static RiverReaches of(BasinStudy terrain, Notices notices, Progress progress) {
        DemReaches reaches = terrain.reaches(notices, progress.part(0, 0.85));
        Table lines = reaches.lines("reaches", progress.task("Drawing the reaches", 0.85, 1));
        Layer layer = Layer.of("reaches", lines, notices);
        return new RiverReaches(layer, terrain, terrain.report().putAll(reaches.report()), new GaugePlacements(layer));
    }

    /** Reaches that follow directions without a DEM have the columns of elevation and slope, but no values in them. */
    public void requireMeasured(List<String> descriptors) {
        if (terrain == null
                || !lines.has("h_mean")
                || !DoubleStream.of(lines.numbers("h_mean")).allMatch(Double::isNaN)) {
            return;
        }
        List<String> lacking = descriptors.stream()
                .filter(name ->
                        lines.has(name) && DoubleStream.of(lines.numbers(name)).allMatch(Double::isNaN))
                .toList();
        if (!lacking.isEmpty()) {
            throw InputException.of(
                    "dem",
                    "the floods depend on %s, which flowDirection cannot give; add a dem that covers the basins",
                    String.join(" and ", lacking));
        }
    }
}

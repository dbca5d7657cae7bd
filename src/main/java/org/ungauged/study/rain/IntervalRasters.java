package org.ungauged.study.rain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ungauged.gis.Grid;
import org.ungauged.gis.RasterOutput;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/** The rasters of an estimate and of the two ends of its interval. */
public record IntervalRasters(RasterOutput value, RasterOutput lower, RasterOutput upper) {
    /** A band is named by the stem of its raster and its own suffix. The input is the one to blame for too many cells. */
    static IntervalRasters of(String name, Grid grid, List<String> stems, List<String> suffixes, String input) {
        double values = (double) grid.width() * grid.height() * suffixes.size();
        Limits.CELLS.check(input, values);
        Memory.take(input, 3 * Float.BYTES * values);
        IntFunction<String[]> bands =
                raster -> suffixes.stream().map(stems.get(raster)::concat).toArray(String[]::new);
        return new IntervalRasters(
                new RasterOutput(name, grid, bands.apply(0)),
                new RasterOutput("lower", grid, bands.apply(1)),
                new RasterOutput("upper", grid, bands.apply(2)));
    }

    void set(int band, int cell, double estimate, double from, double to) {
        value.set(band, cell, estimate);
        lower.set(band, cell, from);
        upper.set(band, cell, to);
    }

    /** The estimate under this name, {@code lower} and {@code upper}, with some other outputs. */
    public Map<String, Object> outputs(String name, Map<String, Object> others) {
        Map<String, Object> outputs = new HashMap<>(others);
        outputs.putAll(Map.of(name, value, "lower", lower, "upper", upper));
        return outputs;
    }
}

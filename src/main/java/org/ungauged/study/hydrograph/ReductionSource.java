package org.ungauged.study.hydrograph;

import java.util.List;
import org.ungauged.flood.CurveGuess;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;

/** A way to the reduction curve of basins without a record. */
interface ReductionSource {
    /** The columns that this needs of a layer. */
    List<String> columns(Layer basins);

    default boolean serves(Layer basins) {
        return columns(basins).stream().allMatch(basins::hasValues);
    }

    /** A curve for each row that has the values, of which only the wanted rows are flagged. */
    List<CurveGuess> estimate(Layer basins, int[] wanted, Flags flags);

    /** For each row of gauges that it serves, the curve that it gets without its own record. */
    List<CurveGuess> leftOut(Layer gauges);

    /** What that refits without the gauge. */
    String refitted();

    /** Its entries in the report. */
    default Json report() {
        return new Json();
    }
}

package org.ungauged.study.hydrograph;

import java.util.List;
import java.util.Optional;
import org.ungauged.flood.CurveGuess;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;

/** A way to the reduction curve of basins without a record. */
public interface ReductionSource {
    /** Whether a layer has the columns that this needs. */
    boolean serves(Layer basins);

    /** A curve for each row that has the values, of which only the wanted rows are flagged. */
    List<Optional<CurveGuess>> estimate(Layer basins, int[] wanted, Flags flags);

    /** For each row of the gauges, the curve that it gets without its own record. */
    List<Optional<CurveGuess>> leftOut(Layer gauges);

    /** What that refits without the gauge. */
    String refitted();
}

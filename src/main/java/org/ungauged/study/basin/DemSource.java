package org.ungauged.study.basin;

import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Raster;
import org.ungauged.run.InputException;

/** The inputs {@code dem} and {@code flowDirection}. Given both, the one leads the water and the other is measured. */
public record DemSource(@Nullable Raster dem, @Nullable Raster flowDirection) {
    public DemSource {
        if (dem == null && flowDirection == null) {
            throw InputException.that("dem", "is missing; give it, or flowDirection");
        }
    }

    /** Null if neither is given. */
    public static @Nullable DemSource ifAny(@Nullable Raster dem, @Nullable Raster flowDirection) {
        return dem == null && flowDirection == null ? null : new DemSource(dem, flowDirection);
    }
}

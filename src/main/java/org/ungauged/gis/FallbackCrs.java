package org.ungauged.gis;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Notices;

/** The input {@code crs}, for code above this package, which does not see GeoTools. */
public record FallbackCrs(@Nullable CoordinateReferenceSystem crs) {
    public static final FallbackCrs NONE = new FallbackCrs(null);

    public boolean isProjected() {
        return crs != null && !(crs instanceof GeographicCRS);
    }

    /** A layer that is in this CRS unless its table has its own. */
    public Layer layer(String name, Table table, Columns mapping, Notices notices) {
        return new Layer(name, table, mapping, crs, notices);
    }
}

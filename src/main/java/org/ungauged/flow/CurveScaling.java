package org.ungauged.flow;

/** How a dimensionless curve gets its size at a site. */
public enum CurveScaling {
    /** By the mean flow, kriged over a fitted power of the area. */
    FITTED,
    /** By the mean flow, kriged over the area. */
    AREA,
    /** By the area times the mean annual precipitation, so that nothing but the shape is kriged. */
    PRECIPITATION
}

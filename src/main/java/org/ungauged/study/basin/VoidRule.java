package org.ungauged.study.basin;

/** What becomes of holes inside a DEM. Public for GeoServer, which reads the constants by reflection. */
public enum VoidRule {
    INTERPOLATE,
    DRAIN
}

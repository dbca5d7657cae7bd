package org.ungauged.process;

/** What becomes of holes inside a DEM. Public for GeoServer, which reads the constants by reflection. */
public enum VoidRule {
    INTERPOLATE,
    DRAIN
}

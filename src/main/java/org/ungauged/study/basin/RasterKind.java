package org.ungauged.study.basin;

/** What the cells of an extra raster hold. Public for GeoServer, which reads the constants by reflection. */
public enum RasterKind {
    /** Values, and classes too if they are a few whole numbers. */
    AUTO,
    VALUES,
    CLASSES
}

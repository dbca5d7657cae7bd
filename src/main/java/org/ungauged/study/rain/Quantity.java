package org.ungauged.study.rain;

/** What a raster holds. */
public enum Quantity {
    DEPTH,
    INTENSITY
}

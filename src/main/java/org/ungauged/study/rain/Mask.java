package org.ungauged.study.rain;

/** Which cells are nodata although they have an estimate. */
public enum Mask {
    NONE,
    FAR
}

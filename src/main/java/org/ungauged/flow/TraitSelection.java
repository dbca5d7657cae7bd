package org.ungauged.flow;

/** How the descriptors that say which basins are alike are chosen. */
public enum TraitSelection {
    /** MANTEL for the method CLUSTERS, and ERROR for the others. */
    AUTO,
    /** By the leave-one-out error of the nearest gauges' mean curve. */
    ERROR,
    /** By regression of distance matrices, with the Mantel test and variance inflation. */
    MANTEL,
    /** All of them count alike. */
    NONE
}

package org.ungauged.flow;

/** What a curve of flows runs over. */
public enum CurveKind {
    /** The fraction of time for which a flow is exceeded. */
    DURATION,
    /** The twelve months. */
    REGIME
}

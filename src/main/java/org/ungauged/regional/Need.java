package org.ungauged.regional;

/** What an estimator may need of the gauges beside their values and descriptors. Later ones rest on earlier ones. */
public enum Need {
    CENTROIDS,
    AREAS,
    /** It is known which sites share a river. */
    NESTING,
    /** At least two gauges do. */
    SHARED_RIVER,
    /** Each is above zero. */
    SAMPLING_ERRORS,
    OUTLINES,
    /** The lengths and L-moment ratios of the annual maxima. */
    RECORDS,
    /** The statistic is a magnitude, such as a flood, and no ratio. */
    LOG_SCALE
}

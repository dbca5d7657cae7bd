package org.ungauged.flow;

/** The days that go into one curve. */
public enum CurvePeriod {
    /** The whole record. */
    RECORD,
    /** Each complete year. */
    ANNUAL,
    /** At each point, the median of the curves of the complete years. */
    MEDIAN_YEAR
}

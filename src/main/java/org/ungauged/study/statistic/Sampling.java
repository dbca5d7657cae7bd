package org.ungauged.study.statistic;

/** Where the sampling errors come from. */
public enum Sampling {
    AUTO,
    LP3
}

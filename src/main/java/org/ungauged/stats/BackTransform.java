package org.ungauged.stats;

/** Which value stands for an estimate that was made in logarithms. */
public enum BackTransform {
    MEDIAN,
    MEAN
}

package org.ungauged.study.statistic;

/** How the gauges are weighted. */
public enum RegressionMethod {
    WLS,
    OLS,
    GLS
}

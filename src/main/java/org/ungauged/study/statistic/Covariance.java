package org.ungauged.study.statistic;

/** What the spatial covariance is measured between. */
public enum Covariance {
    AUTO,
    CENTROIDS,
    POLYGONS
}

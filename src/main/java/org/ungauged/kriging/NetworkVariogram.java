package org.ungauged.kriging;

import org.ungauged.kriging.PointVariogram.Family;

/**
 * The four parameters of network kriging. Nested catchments have the covariance riverVariance · (A_min/A_max)^κ, and
 * any two have spatialVariance · exp(−h/range), with h in m between their centroids or between all their points.
 */
public record NetworkVariogram(double riverVariance, double kappa, double spatialVariance, double range) {
    /** Below this κ, the covariance is not semi-definite at a confluence. */
    public static final double LEAST_KAPPA = 0.5;

    public boolean isValid() {
        return riverVariance >= 0 && kappa >= LEAST_KAPPA && spatialVariance >= 0 && range > 0;
    }

    /** The river's semivariance, given A_min/A_max, or 0 for catchments that are not nested. */
    double river(double share) {
        return share > 0 ? riverVariance * (1 - Math.pow(share, kappa)) : riverVariance;
    }

    /** The spatial semivariance of two points. */
    double spatial(double distance) {
        return spatialVariance * (1 - Math.exp(-distance / range));
    }

    PointVariogram spatial() {
        return new PointVariogram(Family.EXP, spatialVariance, range, 0, 0, 1);
    }
}

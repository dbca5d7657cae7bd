package org.ungauged.gis;

/** Short steps on the WGS 84 ellipsoid, measured by its radii of curvature. */
final class Ellipsoid {
    private static final double EQUATOR_RADIUS_M = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 0.00669438;

    private Ellipsoid() {}

    /** The metres east and north between two of some longitude, latitude pairs, given by where each pair starts. */
    static double[] step(double[] degrees, int from, int to) {
        double latitude = Math.toRadians((degrees[from + 1] + degrees[to + 1]) / 2);
        double w = 1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(latitude), 2);
        double radius = EQUATOR_RADIUS_M / Math.sqrt(w);
        return new double[] {
            Math.toRadians(Math.IEEEremainder(degrees[to] - degrees[from], 360)) * radius * Math.cos(latitude),
            Math.toRadians(degrees[to + 1] - degrees[from + 1]) * radius * (1 - ECCENTRICITY_SQUARED) / w
        };
    }
}

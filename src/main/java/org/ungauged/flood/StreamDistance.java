package org.ungauged.flood;

/** How far apart two nested sites are for along-stream propagation. Shayanseresht (2025), section 2.3. */
public enum StreamDistance {
    /** ln(A_max / A_min). */
    AREA,
    /** ln(H_max / H_min), with H the basin's mean elevation. */
    ELEVATION,
    /** The sum of those two. */
    AREA_ELEVATION,
    /** ln of the straight distance in km, and 0 within 1 km. */
    EUCLIDEAN;

    /** What the distances know of a site, with x and y in m; what a distance does not need may be NaN. */
    public record Site(double areaKm2, double elevationM, double x, double y) {}

    public boolean needsArea() {
        return this == AREA || this == AREA_ELEVATION;
    }

    public boolean needsElevation() {
        return this == ELEVATION || this == AREA_ELEVATION;
    }

    /** NaN if a site lacks what this distance needs. */
    public double between(Site a, Site b) {
        return switch (this) {
            case AREA -> logRatio(a.areaKm2(), b.areaKm2());
            case ELEVATION -> logRatio(a.elevationM(), b.elevationM());
            case AREA_ELEVATION -> AREA.between(a, b) + ELEVATION.between(a, b);
            case EUCLIDEAN -> Math.max(0, Math.log(Math.hypot(a.x() - b.x(), a.y() - b.y()) / 1000));
        };
    }

    private static double logRatio(double a, double b) {
        return Math.log(Math.max(a, b) / Math.min(a, b));
    }
}

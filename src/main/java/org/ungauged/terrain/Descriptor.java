package org.ungauged.terrain;

import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The descriptors of a basin, after Ganora (2010), appendix B.1, and Ganora and others (2023), table A1. Each is a
 * column of that name in lower case, which docs/methods/terrain.md defines. One that a basin lacks is not finite.
 */
@SuppressWarnings("ImmutableEnumChecker") // the formulas hold no state
public enum Descriptor {
    X(basin -> basin.cells.centreX(basin.outlet)),
    Y(basin -> basin.cells.centreY(basin.outlet)),
    XC(basin -> basin.cells.x(basin.columns / basin.area() + 0.5)),
    YC(basin -> basin.cells.y(basin.rows / basin.area() + 0.5)),
    AREA_KM2(basin -> basin.area() / 1e6),
    PERIMETER_KM(basin -> basin.perimeter / 1000),
    H_MIN(basin -> basin.lowest),
    H_MEAN(Basin::meanElevation),
    H_MAX(basin -> basin.highest),
    RELIEF_M(basin -> basin.highest - basin.lowest),
    H_OVER_SQRT_A(basin -> basin.meanElevation() / Math.sqrt(basin.area() / 1e6)),
    H_P2_5(basin -> basin.percentiles[0]),
    H_P5(basin -> basin.percentiles[1]),
    H_P10(basin -> basin.percentiles[2]),
    H_P25(basin -> basin.percentiles[3]),
    H_P50(basin -> basin.percentiles[4]),
    H_P75(basin -> basin.percentiles[5]),
    H_P90(basin -> basin.percentiles[6]),
    H_P95(basin -> basin.percentiles[7]),
    H_P97_5(basin -> basin.percentiles[8]),
    SLOPE_PCT(basin -> 100 * basin.slopes / basin.area()),
    SLOPE_LARGE_PCT(basin -> 200 * Math.max(0, basin.meanElevation() - basin.lowest) / Math.sqrt(basin.area())),
    ASPECT_DEG(basin -> bearing(basin.facingEast / basin.area(), basin.facingNorth / basin.area())),
    ORIENTATION_KM(basin -> Math.hypot(basin.toOutlet()[0], basin.toOutlet()[1]) / 1000),
    ORIENTATION_DEG(basin -> bearing(basin.toOutlet()[0], basin.toOutlet()[1])),
    CIRCULARITY(basin -> 4 * Math.PI * basin.area() / Math.pow(basin.perimeter, 2)),
    COMPACTNESS(basin -> basin.perimeter / diameter(basin)),
    ELONGATION(basin -> diameter(basin) / basin.longest.length()),
    SHAPE_FACTOR(basin -> basin.area() / Math.pow(basin.longest.length(), 2)),
    LDP_KM(basin -> basin.longest.length() / 1000),
    LDP_SLOPE_PCT(basin -> 100 * (basin.highest - basin.lowest) / basin.longest.length()),
    LDP_CELL_SLOPE_PCT(basin -> 100 * basin.longest.slopes() / basin.longest.cells()),
    WIDTH_MEAN_KM(basin -> basin.distances[1] / basin.area() / 1000),
    WIDTH_VAR_KM2(basin -> basin.centralMoment(2) / 1e6),
    WIDTH_SKEW(basin -> basin.centralMoment(3) / Math.pow(basin.centralMoment(2), 1.5)),
    WIDTH_KURT(basin -> basin.centralMoment(4) / Math.pow(basin.centralMoment(2), 2)),
    MHL_M(basin -> basin.hasChannel() ? basin.hillslopes / basin.area() : Double.NaN),
    MSL_KM(basin -> basin.ofStreams(streams -> streams.main().length() / 1000)),
    NETWORK_KM(basin -> basin.ofStreams(Streams::length) / 1000),
    DRAINAGE_DENSITY(basin -> 1000 * basin.ofStreams(Streams::length) / basin.area()),
    STRAHLER(basin -> basin.ofStreams(Streams::order)),
    MAGNITUDE(basin -> basin.ofStreams(Streams::magnitude)),
    TOPO_DIAMETER(basin -> basin.ofStreams(streams -> streams.main().links())),
    HORTON_RB(basin -> horton(basin, sums -> 1.0 / sums.count())),
    HORTON_RL(basin -> horton(basin, sums -> sums.length() / sums.count())),
    HORTON_RA(basin -> horton(basin, sums -> sums.area() / sums.count())),
    HORTON_RS(basin -> horton(basin, sums -> sums.length() / sums.drop()));

    private static final Set<Descriptor> COUNTS = Set.of(STRAHLER, MAGNITUDE, TOPO_DIAMETER);

    private final ToDoubleFunction<Basin> formula;

    Descriptor(ToDoubleFunction<Basin> formula) {
        this.formula = formula;
    }

    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isCount() {
        return COUNTS.contains(this);
    }

    public double of(Basin basin) {
        return formula.applyAsDouble(basin);
    }

    /** Degrees clockwise from the grid's north; NaN for a vector that is only rounding. */
    private static double bearing(double east, double north) {
        double degrees = Math.toDegrees(Math.atan2(east, north));
        return Math.hypot(east, north) < 1e-6 ? Double.NaN : (degrees < -1e-6 ? degrees + 360 : Math.max(0, degrees));
    }

    /** Of the circle with the basin's area. */
    private static double diameter(Basin basin) {
        return 2 * Math.sqrt(basin.area() / Math.PI);
    }

    private static double horton(Basin basin, ToDoubleFunction<Streams.Sums> quantity) {
        return basin.ofStreams(streams -> streams.hortonRatio(quantity));
    }
}

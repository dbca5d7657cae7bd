package org.ungauged.network;

/** Whether two areas in one unit can be those of one basin. With an area that is NaN, every test here is false. */
public final class Areas {
    /** The flag of a row whose area contradicts another account of it. */
    public static final String MISMATCH = "area_mismatch";

    /** As a share of the reference. Messages and the manual call it 10 %. */
    public static final double TOLERANCE = 0.1;

    private Areas() {}

    public static boolean agree(double area, double reference) {
        return Math.abs(area / reference - 1) <= TOLERANCE;
    }

    public static boolean differ(double area, double reference) {
        return Math.abs(area / reference - 1) > TOLERANCE;
    }

    public static boolean exceeds(double area, double reference) {
        return area > (1 + TOLERANCE) * reference;
    }
}

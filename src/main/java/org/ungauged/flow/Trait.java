package org.ungauged.flow;

import org.ungauged.stats.Partition;
import org.ungauged.stats.Vectors;
import org.ungauged.terrain.Regime;

/** The form of a descriptor in which basins can be alike. A basin has an array of values for it. */
public enum Trait {
    /** One number. */
    NUMBER,
    /** The points of a curve that only rises, such as hypsometry. */
    PROFILE,
    /** Twelve months over their mean. */
    REGIME,
    /** A point in a plane, or a direction as a point on the unit circle. */
    POINT;

    double distance(double[] a, double[] b) {
        return switch (this) {
            case NUMBER, PROFILE -> CurveDistance.LINEAR.between(a, b);
            case REGIME -> CurveDistance.PEAKS.between(a, b);
            case POINT -> Math.sqrt(Partition.square(a, b));
        };
    }

    /** Whether basins can be ordered along it, by the first of its {@link #regressors}. */
    public boolean isAxis() {
        return this == NUMBER || this == PROFILE;
    }

    /** The few numbers that stand for the values in a regression. */
    public double[] regressors(double[] values) {
        return switch (this) {
            case NUMBER, POINT -> values;
            case PROFILE -> new double[] {Vectors.mean(values)};
            case REGIME -> harmonics(values);
        };
    }

    /** The coefficients of cosine and sine, for the yearly and then the half-yearly wave. */
    static double[] harmonics(double[] months) {
        var regime = new Regime(months);
        return new double[] {regime.cosine(1), regime.sine(1), regime.cosine(2), regime.sine(2)};
    }
}

package org.ungauged.flow;

import org.ungauged.stats.Partition;
import org.ungauged.stats.Vectors;
import org.ungauged.terrain.Regime;

/** A descriptor in which basins can be alike. A basin has an array of values for it. */
public record Trait(String name, Form form) {
    /** What the values are. */
    public enum Form {
        /** One number. */
        NUMBER,
        /** The points of a curve that only rises, such as hypsometry. */
        PROFILE,
        /** Twelve months over their mean. */
        REGIME,
        /** A point in a plane, or a direction as a point on the unit circle. */
        POINT
    }

    double distance(double[] a, double[] b) {
        return switch (form) {
            case NUMBER, PROFILE -> CurveDistance.LINEAR.between(a, b);
            case REGIME -> CurveDistance.PEAKS.between(a, b);
            case POINT -> Math.sqrt(Partition.square(a, b));
        };
    }

    /** Whether basins can be ordered along it, by the first of its {@link #regressors}. */
    public boolean isAxis() {
        return form == Form.NUMBER || form == Form.PROFILE;
    }

    /** The few numbers that stand for the values in a regression. */
    public double[] regressors(double[] values) {
        return switch (form) {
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

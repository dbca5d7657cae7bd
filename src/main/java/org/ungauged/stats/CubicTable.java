package org.ungauged.stats;

import java.util.function.DoubleUnaryOperator;

/** A smooth, costly function at the price of a look-up: in each segment, the cubic through four of its values. */
public final class CubicTable {
    private final double[] coefficients;

    /** Tabulates a function from 0 to the number of segments. It may have a kink at each whole number. */
    public CubicTable(int segments, DoubleUnaryOperator function) {
        coefficients = new double[4 * segments];
        double start = function.applyAsDouble(0);
        for (int segment = 0; segment < segments; segment++) {
            double first = function.applyAsDouble(segment + 0.25) - start;
            double second = function.applyAsDouble(segment + 0.75) - start;
            double end = function.applyAsDouble(segment + 1.0);
            double rise = end - start;
            coefficients[4 * segment] = start;
            coefficients[4 * segment + 1] = (24 * first - 8 * second + 3 * rise) / 3;
            coefficients[4 * segment + 2] = (-56 * first + 40 * second - 16 * rise) / 3;
            coefficients[4 * segment + 3] = (32 * first - 32 * second + 16 * rise) / 3;
            start = end;
        }
    }

    /** The value at a fraction, from 0 to 1, of a segment. */
    public double at(int segment, double fraction) {
        int i = 4 * segment;
        return coefficients[i]
                + fraction * (coefficients[i + 1] + fraction * (coefficients[i + 2] + fraction * coefficients[i + 3]));
    }
}

package org.ungauged.stats;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** A smooth, costly function at the price of a look-up: in each segment, the cubic through four of its values. */
public final class CubicTable {
    private final double[] coefficients;

    /** Tabulates a function, given where each segment starts. The last ends where one more would start. */
    public CubicTable(int segments, IntToDoubleFunction start, DoubleUnaryOperator function) {
        coefficients = new double[4 * segments];
        for (int segment = 0; segment < segments; segment++) {
            double from = start.applyAsDouble(segment);
            double width = start.applyAsDouble(segment + 1) - from;
            double level = function.applyAsDouble(from);
            double first = function.applyAsDouble(from + width / 4) - level;
            double second = function.applyAsDouble(from + 3 * width / 4) - level;
            double rise = function.applyAsDouble(from + width) - level;
            double linear = (24 * first - 8 * second + 3 * rise) / (3 * width);
            double square = (-56 * first + 40 * second - 16 * rise) / (3 * width * width);
            double cube = (32 * first - 32 * second + 16 * rise) / (3 * width * width * width);
            // From powers of x − from to those of x.
            coefficients[4 * segment] = level - from * (linear - from * (square - from * cube));
            coefficients[4 * segment + 1] = linear - from * (2 * square - 3 * from * cube);
            coefficients[4 * segment + 2] = square - 3 * from * cube;
            coefficients[4 * segment + 3] = cube;
        }
    }

    /** The value at an x that lies in this segment. */
    public double at(int segment, double x) {
        int i = 4 * segment;
        return coefficients[i] + x * coefficients[i + 1] + x * x * (coefficients[i + 2] + x * coefficients[i + 3]);
    }
}

package org.ungauged.stats;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.util.FastMath;

/** Inverts a costly L-CA, odd and rising in its shape, by a spline: within 1e-8, at the cost of a look-up. */
final class ShapeTable {
    private static final int STEPS = 300;

    private final PolynomialSplineFunction spline;

    ShapeTable(DoubleUnaryOperator lca, double largestShape) {
        double[] stretched = new double[2 * STEPS + 1];
        double[] shapes = new double[2 * STEPS + 1];
        for (int i = 1; i <= STEPS; i++) {
            shapes[STEPS + i] = largestShape * i / STEPS;
            shapes[STEPS - i] = -shapes[STEPS + i];
            stretched[STEPS + i] = FastMath.atanh(lca.applyAsDouble(shapes[STEPS + i]));
            stretched[STEPS - i] = -stretched[STEPS + i];
        }
        spline = new SplineInterpolator().interpolate(stretched, shapes);
    }

    /** NaN beyond the table. */
    double shape(double lca) {
        double stretched = (Math.log1p(lca) - Math.log1p(-lca)) / 2;
        return spline.isValidPoint(stretched) ? spline.value(stretched) : Double.NaN;
    }
}

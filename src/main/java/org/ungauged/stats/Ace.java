package org.ungauged.stats;

import java.util.Arrays;
import java.util.Optional;

/**
 * Alternating conditional expectations (Breiman and Friedman, 1985) with a linear response: y = ȳ + Σ tⱼ(xⱼ), where
 * each tⱼ in turn is the smooth of what the others leave. It starts from least squares and takes only steps that fit
 * better.
 */
public final class Ace {
    private static final int MOST_ROUNDS = 20;
    private static final double LEAST_GAIN = 1e-6;
    // The setting at which the transforms are those of R's acepack. Without it they follow the noise of a small sample.
    private static final double BASS = 5;

    private final double mean;
    private final double total;
    private final double[] residuals;
    private final int[][] orders;
    // Both by predictor, in the order of its rising values.
    private final double[][] knots;
    private final double[][] transforms;

    private Ace(double[][] x, double[] y, double[] coefficients) {
        int predictors = x[0].length;
        mean = Vectors.mean(y);
        residuals = Arrays.stream(y).map(value -> value - mean).toArray();
        total = Vectors.dot(residuals, residuals);
        orders = new int[predictors][];
        knots = new double[predictors][];
        transforms = new double[predictors][];
        for (int j = 0; j < predictors; j++) {
            double[] column = Vectors.column(x, j);
            double centre = Vectors.mean(column);
            double slope = coefficients[j + 1];
            orders[j] = Vectors.order(column);
            knots[j] = Vectors.pick(column, orders[j]);
            transforms[j] = Arrays.stream(knots[j])
                    .map(value -> slope * (value - centre))
                    .toArray();
            Arrays.setAll(residuals, i -> residuals[i] - slope * (column[i] - centre));
        }
    }

    /** For a row of predictors for each y; empty if they are linearly dependent. */
    public static Optional<Ace> fit(double[][] x, double[] y) {
        return Gls.ordinary(Arrays.stream(x).map(Ace::withIntercept).toArray(double[][]::new))
                .map(solver -> new Ace(x, y, solver.coefficients(y)).backfit());
    }

    /** A row of predictors as a row of a design: 1, then the predictors. */
    public static double[] withIntercept(double[] x) {
        double[] terms = Vectors.filled(x.length + 1, 1);
        System.arraycopy(x, 0, terms, 1, x.length);
        return terms;
    }

    private Ace backfit() {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double before = r2();
            for (int j = 0; j < knots.length; j++) {
                improve(j);
            }
            if (!(r2() - before > LEAST_GAIN)) {
                break;
            }
        }
        return this;
    }

    private void improve(int predictor) {
        double[] left = Vectors.pick(residuals, orders[predictor]);
        Vectors.addScaled(left, 1, transforms[predictor]);
        double[] smooth = new SuperSmoother(knots[predictor], BASS).smooth(left);
        double centre = Vectors.mean(smooth);
        Arrays.setAll(smooth, i -> smooth[i] - centre);
        Vectors.addScaled(left, -1, smooth);
        if (Vectors.dot(left, left) < Vectors.dot(residuals, residuals)) {
            transforms[predictor] = smooth;
            for (int i = 0; i < left.length; i++) {
                residuals[orders[predictor][i]] = left[i];
            }
        }
    }

    /** The share of the variance of y that the fit explains. */
    public double r2() {
        return 1 - Vectors.dot(residuals, residuals) / total;
    }

    /** The transforms are straight between the observations, and level beyond them. */
    public double predict(double[] x) {
        double sum = mean;
        for (int j = 0; j < knots.length; j++) {
            double[] at = knots[j];
            int found = Arrays.binarySearch(at, Math.max(at[0], Math.min(at[at.length - 1], x[j])));
            if (found >= 0) {
                sum += transforms[j][found];
            } else {
                int above = -found - 1;
                double share = (at[above] - x[j]) / (at[above] - at[above - 1]);
                sum += transforms[j][above] + share * (transforms[j][above - 1] - transforms[j][above]);
            }
        }
        return sum;
    }
}

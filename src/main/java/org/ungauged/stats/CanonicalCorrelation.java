package org.ungauged.stats;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.special.Gamma;

/**
 * Canonical correlation analysis: the pairs of linear combinations of two sets of variables that correlate most. The
 * variates are centred and have a sum of squares of 1.
 */
public final class CanonicalCorrelation {
    private static final double LEAST_PIVOT = 1e-10;

    /** One set of variables, centred, with the matrix that turns them into orthonormal ones. */
    private record Side(double[] means, RealMatrix centred, RealMatrix whitening) {
        static Optional<Side> of(double[][] rows) {
            double[] means = new double[rows[0].length];
            double[] scales = new double[means.length];
            RealMatrix centred = MatrixUtils.createRealMatrix(rows.length, means.length);
            for (int j = 0; j < means.length; j++) {
                double[] column = Vectors.column(rows, j);
                double mean = Vectors.mean(column);
                Arrays.setAll(column, i -> column[i] - mean);
                double length = Math.sqrt(Vectors.dot(column, column));
                if (!(length > LEAST_PIVOT * Math.abs(mean))) {
                    return Optional.empty();
                }
                means[j] = mean;
                scales[j] = 1 / length;
                centred.setColumn(j, column);
            }
            RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(scales);
            RealMatrix scaled = centred.multiply(scaling);
            try {
                RealMatrix root =
                        new CholeskyDecomposition(scaled.transpose().multiply(scaled), 1e-9, LEAST_PIVOT).getLT();
                return Optional.of(new Side(means, centred, scaling.multiply(MatrixUtils.inverse(root))));
            } catch (NonPositiveDefiniteMatrixException dependent) {
                return Optional.empty();
            }
        }

        RealMatrix orthonormal() {
            return centred.multiply(whitening);
        }
    }

    private final int size;
    private final double[] xMeans;
    private final double[] yMeans;
    private final double[] correlations;
    private final RealMatrix xCoefficients;
    private final RealMatrix yCoefficients;
    private final RealMatrix loadings;

    private CanonicalCorrelation(Side x, Side y) {
        var pairs = new SingularValueDecomposition(x.orthonormal().transpose().multiply(y.orthonormal()));
        size = x.centred().getRowDimension();
        xMeans = x.means();
        yMeans = y.means();
        correlations = pairs.getSingularValues();
        xCoefficients = x.whitening().multiply(pairs.getU());
        yCoefficients = y.whitening().multiply(pairs.getV());
        loadings = y.centred().transpose().multiply(y.centred().multiply(yCoefficients));
    }

    /** For a row of each set for each observation; empty if the variables of a set are linearly dependent. */
    public static Optional<CanonicalCorrelation> of(double[][] x, double[][] y) {
        return Side.of(x).flatMap(left -> Side.of(y).map(right -> new CanonicalCorrelation(left, right)));
    }

    /** Falling. */
    public double[] correlations() {
        return correlations.clone();
    }

    public double[] xCoefficients(int pair) {
        return xCoefficients.getColumn(pair);
    }

    public double[] yCoefficients(int pair) {
        return yCoefficients.getColumn(pair);
    }

    /** The first pair, and as many more as Bartlett's test finds at this level. */
    public int significantPairs(double level) {
        int pairs = 1;
        while (pairs < correlations.length && pValue(pairs) < level) {
            pairs++;
        }
        return pairs;
    }

    private double pValue(int first) {
        double lnLambda = Arrays.stream(correlations, first, correlations.length)
                .map(correlation -> Math.log(Math.max(Double.MIN_NORMAL, 1 - correlation * correlation)))
                .sum();
        double chiSquare = -(size - 1 - (xMeans.length + yMeans.length + 1) / 2.0) * lnLambda;
        return Gamma.regularizedGammaQ((xMeans.length - first) * (yMeans.length - first) / 2.0, chiSquare / 2);
    }

    /** The y that the first pairs predict. With all of them this is least squares. */
    public double[] predict(double[] x, int pairs) {
        double[] centred = x.clone();
        Vectors.addScaled(centred, -1, xMeans);
        double[] y = yMeans.clone();
        for (int pair = 0; pair < pairs; pair++) {
            double variate = Vectors.dot(centred, xCoefficients(pair));
            Vectors.addScaled(y, correlations[pair] * variate, loadings.getColumn(pair));
        }
        return y;
    }
}

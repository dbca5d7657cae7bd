package org.ungauged.stats;

import java.util.Arrays;
import java.util.Optional;

/**
 * All that least squares with an intercept needs of some columns and a response. Once it is made, the cost of a fit no
 * longer depends on the number of rows, which may be gauges or, for distance matrices, pairs of them. Columns are
 * centred and scaled, so a northing costs no accuracy. It is immutable, and safe to share between threads.
 */
public final class CrossProducts {
    private static final double CONSTANT_SHARE = 1e-12;

    private final int size;
    private final double[] correlations;
    private final double[] withResponse;
    private final double totalSquares;

    /** For rows that weigh the same. */
    public static CrossProducts of(double[][] columns, double[] response) {
        return new CrossProducts(columns, response, Whitener.ofVariances(Vectors.filled(response.length, 1)));
    }

    /** For rows with this covariance. Each column has a value for every row. */
    public CrossProducts(double[][] columns, double[] response, Whitener whitener) {
        size = columns.length;
        double[] constant = unit(whitener.whiten(Vectors.filled(response.length, 1)));
        double[] y = centred(response, whitener, constant);
        double[][] x = Arrays.stream(columns)
                .map(column -> unit(centred(column, whitener, constant)))
                .toArray(double[][]::new);
        correlations = new double[size * size];
        withResponse = new double[size];
        for (int i = 0; i < size; i++) {
            withResponse[i] = Vectors.dot(x[i], y);
            for (int j = 0; j <= i; j++) {
                correlations[i * size + j] = Vectors.dot(x[i], x[j]);
                correlations[j * size + i] = correlations[i * size + j];
            }
        }
        totalSquares = Vectors.dot(y, y);
    }

    /** The whitened column less its weighted mean; zeros if it is constant within rounding. */
    private static double[] centred(double[] column, Whitener whitener, double[] constant) {
        double mean = Vectors.mean(column);
        double[] offsets = Arrays.stream(column).map(value -> value - mean).toArray();
        if (Arrays.stream(offsets).allMatch(offset -> Math.abs(offset) <= CONSTANT_SHARE * Math.abs(mean))) {
            return new double[column.length];
        }
        double[] whitened = whitener.whiten(offsets);
        Vectors.addScaled(whitened, -Vectors.dot(whitened, constant), constant);
        return whitened;
    }

    private static double[] unit(double[] vector) {
        double length = Math.sqrt(Vectors.dot(vector, vector));
        return length > 0 ? Arrays.stream(vector).map(value -> value / length).toArray() : vector;
    }

    public int size() {
        return size;
    }

    /** The sum of squares about the mean. */
    public double totalSquares() {
        return totalSquares;
    }

    double correlation(int a, int b) {
        return correlations[a * size + b];
    }

    double withResponse(int column) {
        return withResponse[column];
    }

    /** The factor of some columns' correlations; empty if they are linearly dependent. */
    Optional<Whitener> factor(int[] terms) {
        return Whitener.of(Vectors.pickSquare(correlations, size, terms), terms.length);
    }

    /** The variance inflation factor of each term beside the others; infinite if they are linearly dependent. */
    public double[] inflations(int[] terms) {
        return terms.length == 0
                ? new double[0]
                : factor(terms)
                        .map(Whitener::precisions)
                        .orElseGet(() -> Vectors.filled(terms.length, Double.POSITIVE_INFINITY));
    }

    /** Whether the response rises with each of the terms, beside the others. */
    public boolean slopesArePositive(int[] terms) {
        return factor(terms)
                .filter(whitener -> Arrays.stream(slopes(whitener, terms)).allMatch(slope -> slope > 0))
                .isPresent();
    }

    private double[] slopes(Whitener whitener, int[] terms) {
        return whitener.whitenTransposed(whitener.whiten(Vectors.pick(withResponse, terms)));
    }

    /** By how much the residual squares would rise without each term. Over the residual variance, this is its t². */
    public double[] gains(int[] terms) {
        return factor(terms)
                .map(whitener -> {
                    double[] gains = slopes(whitener, terms);
                    double[] inflations = whitener.precisions();
                    Arrays.setAll(gains, j -> gains[j] * gains[j] / inflations[j]);
                    return gains;
                })
                .orElseGet(() -> new double[terms.length]);
    }
}

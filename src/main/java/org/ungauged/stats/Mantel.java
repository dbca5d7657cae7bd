package org.ungauged.stats;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Regression of one distance matrix on others, tested by permuting the rows and columns of the response together
 * (Ganora 2010, section 4.2.2). A permutation changes only the products of the response with each predictor, so these
 * are found once for all the subsets that hold the predictor. Not for use from several threads.
 *
 * <p>A matrix is unfolded as the pairs (1, 0), (2, 0), (2, 1), (3, 0) and so on.
 */
public final class Mantel {
    private static final long SEED = 1970;
    // A permutation that leaves the matrix as it is must count as a tie, whatever the rounding.
    private static final double TIE = 1e-12;

    /** The distance between two objects. */
    @FunctionalInterface
    public interface Distance {
        double between(int first, int second);
    }

    /**
     * One predictor of a regression. Both probabilities are of a value at least as high under permutation.
     *
     * @param standardised the coefficient if all matrices had a variance of 1
     * @param r the correlation with the response, given the other predictors
     */
    public record Term(
            int column, double coefficient, double standardised, double inflation, double p, double r, double pOfR) {}

    /** A regression, whose R² is adjusted for the number of objects and not that of their pairs. */
    public record Fit(double intercept, List<Term> terms, double adjustedR2) {
        public int[] columns() {
            return terms.stream().mapToInt(Term::column).toArray();
        }
    }

    private final int size;
    private final double[][] predictors;
    private final double[][] response;
    private final double responseMean;
    private final CrossProducts products;
    // The first order is the observed one.
    private final int[][] orders;
    private final double[] @Nullable [] permuted;

    public Mantel(int size, double[] response, double[][] predictors, int permutations) {
        this.size = size;
        this.predictors = predictors;
        products = CrossProducts.of(predictors, response);
        responseMean = Vectors.mean(response);
        this.response = new double[size][size];
        int pair = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                this.response[i][j] = response[pair++] - responseMean;
                this.response[j][i] = this.response[i][j];
            }
        }
        var random = new SplittableRandom(SEED);
        orders = new int[permutations + 1][];
        Arrays.setAll(orders, k -> k == 0 ? Vectors.all(size) : shuffled(size, random));
        permuted = new double[predictors.length][];
    }

    public static double[] unfold(int size, Distance distance) {
        double[] pairs = new double[size * (size - 1) / 2];
        int pair = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                pairs[pair++] = distance.between(i, j);
            }
        }
        return pairs;
    }

    private static int[] shuffled(int size, SplittableRandom random) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int place = random.nextInt(i + 1);
            order[i] = order[place];
            order[place] = i;
        }
        return order;
    }

    /** For a search of subsets. */
    public CrossProducts products() {
        return products;
    }

    public double adjustedR2(double squares, int terms) {
        return 1 - squares / products.totalSquares() * (size - 1) / (size - terms - 1);
    }

    /** The regression on some predictors, which have to vary and be linearly independent. */
    public Fit fit(int[] columns) {
        Whitener factor = products.factor(columns).orElseThrow();
        double[] inflations = factor.precisions();
        double[] lengths = Arrays.stream(columns).mapToDouble(this::length).toArray();
        double[][] crosses = Arrays.stream(columns).mapToObj(this::permuted).toArray(double[][]::new);
        double[][] slopes = new double[columns.length][orders.length];
        double[][] partials = new double[columns.length][orders.length];
        double[] squares = new double[orders.length];
        for (int k = 0; k < orders.length; k++) {
            double[] whitened = factor.whiten(Vectors.column(crosses, k));
            squares[k] = Math.max(0, products.totalSquares() - Vectors.dot(whitened, whitened));
            double[] solved = factor.whitenTransposed(whitened);
            for (int j = 0; j < columns.length; j++) {
                slopes[j][k] = solved[j];
                partials[j][k] = solved[j] / Math.sqrt(solved[j] * solved[j] + inflations[j] * squares[k]);
            }
        }
        List<Term> terms = IntStream.range(0, columns.length)
                .mapToObj(j -> new Term(
                        columns[j],
                        slopes[j][0] / lengths[j],
                        slopes[j][0] / Math.sqrt(products.totalSquares()),
                        inflations[j],
                        upperTail(slopes[j]),
                        partials[j][0],
                        upperTail(partials[j])))
                .toList();
        double explained = terms.stream()
                .mapToDouble(term -> term.coefficient() * Vectors.mean(predictors[term.column()]))
                .sum();
        return new Fit(responseMean - explained, terms, adjustedR2(squares[0], columns.length));
    }

    private static double upperTail(double[] values) {
        double bar = values[0] - TIE * Math.abs(values[0]);
        return (double) Arrays.stream(values).filter(value -> !(value < bar)).count() / values.length;
    }

    private double length(int column) {
        return Math.sqrt(Vectors.variance(predictors[column]) * (predictors[column].length - 1));
    }

    /** Under each order, the product of the centred response with a predictor of unit length. */
    private double[] permuted(int column) {
        double[] known = permuted[column];
        if (known == null) {
            double length = length(column);
            known = Arrays.stream(orders)
                    .mapToDouble(order -> product(predictors[column], order) / length)
                    .toArray();
            permuted[column] = known;
        }
        return known;
    }

    private double product(double[] predictor, int[] order) {
        double sum = 0;
        int start = 0;
        for (int i = 1; i < size; i++) {
            double[] row = response[order[i]];
            for (int j = 0; j < i; j++) {
                sum += row[order[j]] * predictor[start + j];
            }
            start += i;
        }
        return sum;
    }
}

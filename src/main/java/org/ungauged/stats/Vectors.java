package org.ungauged.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Small operations on arrays of numbers. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds factor × step to the target, in place. */
    public static void addScaled(double[] target, double factor, double[] step) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * step[i];
        }
    }

    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** The sample variance, with divisor n − 1. */
    public static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1);
    }

    public static double median(double[] values) {
        return new Median().evaluate(values);
    }

    public static double[] log(double[] values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }

    public static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    public static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = values[indices[i]];
        }
        return picked;
    }

    public static double[][] pick(double[][] rows, int[] indices) {
        return Arrays.stream(indices).mapToObj(i -> rows[i]).toArray(double[][]::new);
    }

    public static double[] column(double[][] rows, int column) {
        double[] values = new double[rows.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = rows[i][column];
        }
        return values;
    }

    /** The rows and columns of a square matrix that the indices name. A matrix is flat, row by row. */
    public static double[] pickSquare(double[] matrix, int size, int[] indices) {
        double[] picked = new double[indices.length * indices.length];
        for (int i = 0; i < indices.length; i++) {
            for (int j = 0; j < indices.length; j++) {
                picked[i * indices.length + j] = matrix[indices[i] * size + indices[j]];
            }
        }
        return picked;
    }

    /** The indices from 0 to size − 1. */
    public static int[] all(int size) {
        return IntStream.range(0, size).toArray();
    }

    /** The indices from 0 to size − 1, less one. */
    public static int[] allBut(int size, int left) {
        return IntStream.range(0, size).filter(i -> i != left).toArray();
    }

    /** The indices in the order of rising values; ties keep their order. */
    public static int[] order(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}

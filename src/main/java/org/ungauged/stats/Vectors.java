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
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    public static double[][] pick(double[][] rows, int[] indices) {
        return Arrays.stream(indices).mapToObj(i -> rows[i]).toArray(double[][]::new);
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

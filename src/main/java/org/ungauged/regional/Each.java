package org.ungauged.regional;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

/** Arrays with something of each gauge, site or other item, in their order. A count stands for the indices below it. */
public final class Each {
    private Each() {}

    public static double[] number(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return values;
    }

    public static double[] number(int[] indices, IntToDoubleFunction value) {
        return number(indices.length, i -> value.applyAsDouble(indices[i]));
    }

    public static <T> double[] number(List<T> items, ToDoubleFunction<? super T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    public static double[] number(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    /** The items at some indices. */
    public static <T> List<T> of(List<T> items, int[] indices) {
        return Arrays.stream(indices).mapToObj(items::get).toList();
    }

    /** The columns of rows of this width, which has to be given since there may be no row. */
    public static double[][] transposed(double[][] rows, int width) {
        return IntStream.range(0, width).mapToObj(j -> Vectors.column(rows, j)).toArray(double[][]::new);
    }

    /** An array to be filled, in which all are {@link Estimate#NONE}. */
    public static Estimate[] withoutEstimate(int count) {
        return Collections.nCopies(count, Estimate.NONE).toArray(new Estimate[count]);
    }

    /** The indices that pass a test. */
    public static int[] where(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).toArray();
    }

    public static int[] where(int[] indices, IntPredicate test) {
        return Arrays.stream(indices).filter(test).toArray();
    }
}

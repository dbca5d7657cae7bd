package org.ungauged.regional;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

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

    /** The indices that pass a test. */
    public static int[] where(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).toArray();
    }

    public static int[] where(int[] indices, IntPredicate test) {
        return Arrays.stream(indices).filter(test).toArray();
    }
}

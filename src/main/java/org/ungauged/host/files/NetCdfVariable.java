package org.ungauged.host.files;

import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A numeric variable of a NetCDF file of any version.
 *
 * @param attributes each a text, or an array of doubles
 * @param integerBits the size of its values if they are stored as signed integers, and otherwise 0
 * @param values reads them all, the last dimension fastest, into an array of any type of number
 */
record NetCdfVariable(
        String name,
        List<String> dimensions,
        int[] shape,
        Map<String, Object> attributes,
        int integerBits,
        Supplier<Object> values) {
    String text(String attribute) {
        return attributes.get(attribute) instanceof String text
                ? text.replace("\0", "").strip()
                : "";
    }

    double[] numbers(String attribute) {
        return attributes.get(attribute) instanceof double[] numbers ? numbers : new double[0];
    }

    double number(String attribute, double otherwise) {
        return numbers(attribute).length > 0 ? numbers(attribute)[0] : otherwise;
    }

    double size() {
        return IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    static double at(Object array, int index) {
        return array instanceof Number[] boxed ? boxed[index].doubleValue() : Array.getDouble(array, index);
    }

    static double[] doubles(Object array) {
        return IntStream.range(0, Array.getLength(array))
                .mapToDouble(i -> at(array, i))
                .toArray();
    }

    /** Turns a stored value into the true one or NaN, by the CF conventions. */
    DoubleUnaryOperator unpacking() {
        double wrap = integerBits > 0 && text("_Unsigned").equalsIgnoreCase("true") ? Math.pow(2, integerBits) : 0;
        DoubleUnaryOperator unsigned = value -> value < 0 ? value + wrap : value;
        // The library fills the cells that were never written, unless they are bytes.
        double fill = number(
                "_FillValue",
                integerBits == Short.SIZE
                        ? -32_767
                        : integerBits == Integer.SIZE ? -2_147_483_647 : 9.969209968386869e36);
        double[] missing = DoubleStream.concat(DoubleStream.of(fill), DoubleStream.of(numbers("missing_value")))
                .map(unsigned)
                .toArray();
        double[] range = numbers("valid_range");
        double least = range.length == 2 ? range[0] : number("valid_min", Double.NEGATIVE_INFINITY);
        double most =
                unsigned.applyAsDouble(range.length == 2 ? range[1] : number("valid_max", Double.POSITIVE_INFINITY));
        double scale = number("scale_factor", 1);
        double offset = number("add_offset", 0);
        return stored -> {
            double value = unsigned.applyAsDouble(stored);
            for (double code : missing) {
                // Files often give the code of a float as a double.
                if (value == code || (integerBits == 0 && value == (float) code)) {
                    return Double.NaN;
                }
            }
            return value < least || value > most ? Double.NaN : value * scale + offset;
        };
    }
}

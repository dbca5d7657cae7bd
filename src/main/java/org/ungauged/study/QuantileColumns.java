package org.ungauged.study;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.ungauged.flood.Quantiles;
import org.ungauged.gis.FeatureOutput;

/** The input {@code returnPeriod}, and the columns {@code q100}, {@code q100_lo} and {@code q100_hi} of each period. */
public final class QuantileColumns {
    public static final int MOST_PERIODS = 30;
    public static final double SHORTEST = 1.01;
    public static final double LONGEST = 1e6;

    private QuantileColumns() {}

    /** Rising, each once. */
    public static double[] periods(List<Double> given) {
        return given.stream()
                .mapToDouble(Double::doubleValue)
                .distinct()
                .sorted()
                .toArray();
    }

    /** q100, or q2_33 for 2.33 years. */
    public static String name(double period) {
        return "q"
                + BigDecimal.valueOf(period)
                        .stripTrailingZeros()
                        .toPlainString()
                        .replace('.', '_');
    }

    /** k100, the growth factor that goes with q100. */
    public static String factorName(double period) {
        return "k" + name(period).substring(1);
    }

    /** Adds the columns; they are empty in a row without quantiles. */
    public static FeatureOutput add(FeatureOutput output, double[] periods, IntFunction<Optional<Quantiles>> rows) {
        forEach(periods, rows, output::number);
        return output;
    }

    /** Hands over the name of each column, with its value in each row. */
    public static void forEach(
            double[] periods, IntFunction<Optional<Quantiles>> rows, BiConsumer<String, IntToDoubleFunction> column) {
        for (int period = 0; period < periods.length; period++) {
            column.accept(name(periods[period]), values(rows, Quantiles::values, period));
            column.accept(name(periods[period]) + "_lo", values(rows, Quantiles::lower, period));
            column.accept(name(periods[period]) + "_hi", values(rows, Quantiles::upper, period));
        }
    }

    private static IntToDoubleFunction values(
            IntFunction<Optional<Quantiles>> rows, Function<Quantiles, double[]> part, int period) {
        return row -> rows.apply(row).map(found -> part.apply(found)[period]).orElse(Double.NaN);
    }
}

package org.ungauged.study;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ungauged.flood.Quantiles;
import org.ungauged.gis.FeatureOutput;

/** The input {@code returnPeriod}, and the columns {@code q100}, {@code q100_lo} and {@code q100_hi} of each period. */
public final class QuantileColumns {
    public static final int MOST_PERIODS = 30;
    public static final double SHORTEST = 1.01;
    public static final double LONGEST = 1e6;
    static final String DESCRIPTION = "In years. Each gives three columns, such as q100, q100_lo and q100_hi";
    static final String CONFIDENCE = "Probability that the band from _lo to _hi holds the true flood";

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

    /** Adds the columns; they are empty in a row without quantiles. */
    public static FeatureOutput add(FeatureOutput output, double[] periods, IntFunction<Optional<Quantiles>> rows) {
        for (int period = 0; period < periods.length; period++) {
            add(output, name(periods[period]), rows, Quantiles::values, period);
            add(output, name(periods[period]) + "_lo", rows, Quantiles::lower, period);
            add(output, name(periods[period]) + "_hi", rows, Quantiles::upper, period);
        }
        return output;
    }

    private static void add(
            FeatureOutput output,
            String column,
            IntFunction<Optional<Quantiles>> rows,
            Function<Quantiles, double[]> part,
            int period) {
        output.number(
                column,
                row -> rows.apply(row).map(found -> part.apply(found)[period]).orElse(Double.NaN));
    }
}

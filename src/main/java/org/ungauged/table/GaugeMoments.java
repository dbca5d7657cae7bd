package org.ungauged.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.gis.Layer;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

/** The flood statistics of each row of a layer of gauges, NaN where one is unknown. */
public record GaugeMoments(
        double[] years, double[] qIndex, double[] qIndexSd, double[] lcv, double[] lca, double[] lkur) {
    /** The default names of the columns, in the order of the components. */
    public static final List<String> COLUMNS = List.of("years", "q_index", "q_index_sd", "lcv", "lca", "lkur");

    public static final List<String> RATIOS = List.of("lcv", "lca", "lkur");

    public GaugeMoments {
        if (Stream.of(qIndex, qIndexSd, lcv, lca, lkur).anyMatch(column -> column.length != years.length)) {
            throw new IllegalArgumentException("Each statistic needs a value for every gauge");
        }
    }

    /** From the maxima where they are given, else from the columns of the gauges; an absent column is all NaN. */
    public static GaugeMoments of(Layer gauges, @Nullable Layer maxima, Notices notices) {
        return maxima == null
                ? ofColumns(gauges)
                : of(FloodMaxima.read(maxima, gauges, notices).records());
    }

    public static GaugeMoments of(List<AnnualPeaks> records) {
        List<LMoments> moments = records.stream().map(AnnualPeaks::moments).toList();
        return new GaugeMoments(
                each(records, AnnualPeaks::size),
                each(moments, LMoments::mean),
                each(records, AnnualPeaks::meanSd),
                each(moments, LMoments::lcv),
                each(moments, LMoments::lca),
                each(moments, LMoments::lkur));
    }

    private static <T> double[] each(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    private static GaugeMoments ofColumns(Layer gauges) {
        return new GaugeMoments(
                within(gauges, "years", 0, Double.MAX_VALUE),
                within(gauges, "q_index", 0, Double.MAX_VALUE),
                within(gauges, "q_index_sd", 0, Double.MAX_VALUE),
                within(gauges, "lcv", 0, 1),
                within(gauges, "lca", -1, 1),
                optional(gauges, "lkur"));
    }

    /** An {@link #optional} column whose values have to lie in a range. */
    public static double[] within(Layer layer, String name, double least, double most) {
        double[] values = optional(layer, name);
        requireWithin(layer, name, values, least, most);
        return values;
    }

    /** A column that may be absent or empty, with NaN for what is missing. */
    public static double[] optional(Layer layer, String name) {
        double[] values = layer.has(name) ? layer.numbers(name) : Vectors.filled(layer.size(), Double.NaN);
        boolean measured = !name.startsWith("years") && !Arrays.stream(values).allMatch(Double::isNaN);
        return measured ? layer.measurements(name) : values;
    }

    /** Refuses a value outside a range, by more than rounding. */
    public static void requireWithin(Layer layer, String name, double[] values, double least, double most) {
        for (int row = 0; row < values.length; row++) {
            if (values[row] < least - 1e-9 || values[row] > most + 1e-9) {
                String remedy = most == Double.MAX_VALUE
                        ? Numbers.brief(least) + " or more"
                        : "a ratio from " + Numbers.brief(least) + " to " + Numbers.brief(most) + ", not a percentage";
                throw layer.error(row, "%s is %s; give %s", name, Numbers.brief(values[row]), remedy);
            }
        }
    }

    /** One of {@link #COLUMNS}. */
    public double[] column(String name) {
        return Stream.of(years, qIndex, qIndexSd, lcv, lca, lkur).toList().get(COLUMNS.indexOf(name));
    }

    public LMoments at(int row) {
        return new LMoments(qIndex[row], lcv[row], lca[row], lkur[row]);
    }
}

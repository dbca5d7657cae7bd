package org.ungauged.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Layer;
import org.ungauged.run.Numbers;

/**
 * How one column moves with another that holds flows, which tells in any language what a header may not.
 *
 * @param correlation of their ranks; NaN where too few rows tell
 * @param spread the column's coefficient of variation over that of the flows
 */
record Likeness(double correlation, double spread) {
    private static final int FEWEST_ROWS = 20;
    private static final int MOST_ROWS = 400;
    // A rating curve ties a level to its flow, which grows as its power of 1.5 or more.
    private static final double TIED = 0.97;
    private static final double LEVEL_SPREAD = 0.7;
    private static final double NEIGHBOURS = 0.6;

    /** Columns with values of 0 or less, as rain and frost have, are like no other. */
    static Likeness of(Layer layer, String header, String flows) {
        double[] own = sample(layer.cellsUnder(header));
        double[] other = sample(layer.cellsUnder(flows));
        int[] rows = IntStream.range(0, own.length)
                .filter(row -> own[row] >= 0 && other[row] >= 0)
                .toArray();
        double[] x = Arrays.stream(rows).mapToDouble(row -> own[row]).toArray();
        double[] y = Arrays.stream(rows).mapToDouble(row -> other[row]).toArray();
        return rows.length < FEWEST_ROWS || Arrays.stream(own).anyMatch(value -> value <= 0 && !Cells.isGapCode(value))
                ? new Likeness(Double.NaN, Double.NaN)
                : new Likeness(new SpearmansCorrelation().correlation(x, y), variation(x) / variation(y));
    }

    private static double[] sample(List<@Nullable Object> cells) {
        int size = Math.min(cells.size(), MOST_ROWS);
        return IntStream.range(0, size)
                .mapToObj(i -> Cells.text(cells.get((int) ((long) i * cells.size() / size))))
                .mapToDouble(text -> Numbers.parse(text).orElse(Double.NaN))
                .toArray();
    }

    private static double variation(double[] values) {
        return Math.sqrt(StatUtils.variance(values)) / StatUtils.mean(values);
    }

    boolean isOfLevel() {
        return correlation > TIED && spread < LEVEL_SPREAD;
    }

    boolean isOfNeighbour() {
        return correlation > NEIGHBOURS && spread >= LEVEL_SPREAD;
    }
}

package org.ungauged.gis;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;

/** Looks for a value with which the empty cells of a raster were filled, though its file does not declare it as nodata. */
public final class Fills {
    private static final double CLIFF_M = 50;
    private static final double PILLAR_M = 300;
    private static final int FEWEST_IN_FILL = 4;
    private static final double CLIFF_AT_CODE_M = 10;
    private static final int MOST_CLASSES = 64;
    private static final int MOST_SLABS = 3;
    private static final double LEAST_GAP_SHARE = 0.1;
    private static final double VAST = 1e15;
    private static final Set<Double> CODES = DoubleStream.concat(
                    DoubleStream.of(-99, 255, 999, -999, 32767, -32767, 65535, Integer.MAX_VALUE, Integer.MIN_VALUE),
                    DoubleStream.of(1111, -1111, 11111, -11111, 111111, -111111, 1111111, -1111111)
                            .flatMap(ones -> IntStream.rangeClosed(1, 9).mapToDouble(digit -> digit * ones)))
            .mapToObj(code -> (double) (float) code)
            .collect(Collectors.toUnmodifiableSet());

    private Fills() {}

    /**
     * Of any quantity, a usual code is suspect if it lies farther from the other values than these span. Where those are
     * too many to be classes, a tenth of that is enough, and 0 and -1 are suspect too.
     */
    public static void warnOfRaster(float[] values, String name, Notices notices) {
        Extreme low = Extreme.of(values, -1);
        Extreme high = Extreme.of(values, 1);
        for (Extreme end : List.of(low, high)) {
            float far = end.value == low.value ? high.value : low.value;
            double span = Math.abs(end.next - far);
            boolean code = CODES.contains((double) end.value) || Math.abs(end.value) > VAST;
            boolean apart = (code || end.value == 0 || end.value == -1) && end.gap() > LEAST_GAP_SHARE * span;
            if (Float.isFinite(end.next) && apart && ((code && end.gap() > span) || isContinuous(values))) {
                notices.add(
                        Concern.DOUBTFUL_VALUE,
                        "rasters",
                        "Cells of the raster %1$s at %2$s are used, though they lie far from all others: %3$d. If %2$s stands for nodata, declare it so.",
                        name,
                        Math.abs(end.value) > VAST ? end.value : String.valueOf((long) end.value),
                        end.cells);
            }
        }
    }

    private static boolean isContinuous(float[] values) {
        Set<Float> different = new HashSet<>();
        for (int cell = 0; cell < values.length && different.size() <= MOST_CLASSES; cell++) {
            different.add(values[cell]);
        }
        return different.size() > MOST_CLASSES;
    }

    /**
     * Land has cells just above its lowest and just below its highest. A grid that was filled with -99 or 999 has none,
     * unless real land is about as high as the fill. That one shows by the walls around it.
     */
    public static void warnOfDem(float[] values, int width, Notices notices) {
        Map<Float, Integer> slabs =
                Slabs.find(values, width, value -> CODES.contains(value) || value == -1 ? CLIFF_AT_CODE_M : CLIFF_M);
        Extreme low = Extreme.of(values, -1);
        Extreme high = Extreme.of(values, 1);
        if (low.value <= 0 && low.gap() > CLIFF_M && Float.isFinite(low.next)) {
            warn(low, "below", notices);
            slabs.remove(low.value);
        }
        double least = high.cells >= FEWEST_IN_FILL ? PILLAR_M : Math.max(high.next - low.value, 3 * PILLAR_M);
        if (high.gap() > least && high.next > low.value) {
            warn(high, "above", notices);
            slabs.remove(high.value);
        }
        slabs.entrySet().stream()
                .sorted(Map.Entry.<Float, Integer>comparingByValue().reversed())
                .limit(MOST_SLABS)
                .forEach(slab -> notices.add(
                        Concern.DOUBTFUL_VALUE,
                        "dem",
                        "Cells of the dem at exactly %1$s m are taken as land, though they are level and have cliffs all round: %2$d. If %1$s stands for nodata, declare it so.",
                        Numbers.brief(slab.getKey()),
                        slab.getValue()));
    }

    /** The highest or the lowest value, how many cells have it, and the nearest other value. */
    private record Extreme(float value, int cells, float next) {
        static Extreme of(float[] values, int sign) {
            float first = Float.NEGATIVE_INFINITY;
            float second = first;
            int cells = 0;
            for (float given : values) {
                float value = sign * given;
                if (value > first) {
                    second = first;
                    first = value;
                    cells = 1;
                } else if (value == first) {
                    cells++;
                } else if (value > second) {
                    second = value;
                }
            }
            return new Extreme(sign * first, cells, sign * second);
        }

        double gap() {
            return Math.abs(value - next);
        }
    }

    private static void warn(Extreme fill, String side, Notices notices) {
        notices.add(
                Concern.DOUBTFUL_VALUE,
                "dem",
                "Cells of the dem at exactly %1$s m are taken as land, though no other lies %2$s %3$.0f m: %4$d. If %1$s stands for nodata, declare it so.",
                Numbers.brief(fill.value),
                side,
                fill.next,
                fill.cells);
    }
}

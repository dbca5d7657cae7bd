package org.ungauged.gis;

import java.util.List;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;

/** Looks for a value with which the empty cells of a raster were filled, though its file does not declare it as nodata. */
public final class Fills {
    private static final double CLIFF_M = 50;
    private static final double PILLAR_M = 300;
    private static final int FEWEST_IN_FILL = 4;
    private static final String CODES = "-?(8{4,}|9{3,})|-99|255|32767|65535";

    private Fills() {}

    /** Of any quantity, only a usual code that lies farther from the other values than these span is suspect. */
    public static void warnOfRaster(float[] values, String name, Notices notices) {
        Extreme low = Extreme.of(values, -1);
        Extreme high = Extreme.of(values, 1);
        for (Extreme end : List.of(low, high)) {
            float far = end.value == low.value ? high.value : low.value;
            if (Float.isFinite(end.next)
                    && end.gap() > Math.abs(end.next - far)
                    && String.valueOf((long) end.value).matches(CODES)) {
                notices.add(
                        Concern.DOUBTFUL_VALUE,
                        "rasters",
                        "Cells of the raster %1$s at %2$d are used, though they lie far from all others: %3$d. If %2$d stands for nodata, declare it so.",
                        name,
                        (long) end.value,
                        end.cells);
            }
        }
    }

    /** Land has cells just above its lowest and just below its highest. A grid that was filled with -99 or 999 has none. */
    public static void warnOfDem(float[] values, Notices notices) {
        Extreme low = Extreme.of(values, -1);
        Extreme high = Extreme.of(values, 1);
        if (low.value <= 0 && low.gap() > CLIFF_M && Float.isFinite(low.next)) {
            warn(low, "below", notices);
        }
        double least = high.cells >= FEWEST_IN_FILL ? PILLAR_M : Math.max(high.next - low.value, 3 * PILLAR_M);
        if (high.gap() > least && high.next > low.value) {
            warn(high, "above", notices);
        }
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

package org.ungauged.terrain;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;

/**
 * Flow directions as other programs write them. Esri's codes are 1 for east, doubling clockwise to 128. HydroSHEDS and
 * MERIT Hydro add 0 for a mouth, −1 for an inland sink and −9 for the sea. They store them in a byte, so 255, 247 and
 * −128 are the same as −1, −9 and 128.
 */
public final class D8Codes {
    private static final int UNKNOWN = -2;
    private static final int FEWEST_CELLS = 25;
    private static final int FEWEST_WAYS = 3;
    private static final double LEAST_JUMPS = 0.05;
    private static final String ESRI =
            "Esri codes: 1 east, 2 south-east, 4 south, and so on to 128 north-east, with 0 where a river ends";

    /** The directions of the codes 0 to 9 in TauDEM, GRASS, SAGA and PCRaster; e is the end of a river. */
    private static final List<String> NUMBERED = List.of("e07654321?", "e76543210?", "67012345??", "?3214e0567");

    private D8Codes() {}

    private static int esri(double value) {
        if (Double.isNaN(value) || value == -9 || value == 247 || value == -9999) {
            return Directions.NO_DATA;
        }
        if (value == 0 || value == -1 || value == 255) {
            return Directions.END;
        }
        int code = value == -128 ? 128 : (int) value;
        boolean known = Math.rint(value) == value && code > 0 && code <= 128 && Integer.bitCount(code) == 1;
        return known ? Integer.numberOfTrailingZeros(code) : UNKNOWN;
    }

    /** GRASS makes a code negative where the water leaves the grid. */
    private static int numbered(String coding, double value) {
        if (Double.isNaN(value) || (value < 0 && value >= -8 && Math.rint(value) == value)) {
            return Directions.NO_DATA;
        }
        char way = value >= 0 && value <= 9 && Math.rint(value) == value ? coding.charAt((int) value) : '?';
        return way == '?' ? UNKNOWN : way == 'e' ? Directions.END : way - '0';
    }

    /** Whether values that were given as elevations can only be directions, in one of the usual codings. */
    public static boolean areDirections(int width, float[] values) {
        int ways = ways(values, D8Codes::esri);
        // Land that rises to 8 m or more has cells at 3, 5, 6 or 7 m too.
        if (Integer.bitCount(ways) >= FEWEST_WAYS && ways >= 1 << 3) {
            return true;
        }
        return NUMBERED.stream().anyMatch(coding -> {
            DoubleToIntFunction way = value -> numbered(coding, value);
            return Integer.bitCount(ways(values, way)) >= FEWEST_WAYS
                    && jumps(values)
                    && cycle(width, decode(width, values, way)) == Cells.NONE;
        });
    }

    /** A bit for each direction that occurs; none if some value is no code, or there are too few to tell. */
    private static int ways(float[] values, DoubleToIntFunction coding) {
        int ways = 0;
        int count = 0;
        for (float value : values) {
            int way = coding.applyAsInt(value);
            if (way == UNKNOWN) {
                return 0;
            }
            if (way >= 0 && way < Cells.DIRECTIONS) {
                ways |= 1 << way;
                count++;
            }
        }
        return count < FEWEST_CELLS ? 0 : ways;
    }

    /** Low land in whole metres changes by one at a time, and directions by any number. */
    private static boolean jumps(float[] values) {
        long jumps = IntStream.range(1, values.length)
                .filter(cell -> Math.abs(values[cell] - values[cell - 1]) > 2)
                .count();
        long cells = IntStream.range(0, values.length)
                .filter(cell -> values[cell] > 0)
                .count();
        return jumps >= LEAST_JUMPS * cells;
    }

    /** Our own codes for Esri's. */
    static byte[] read(Cells cells, float[] values) {
        for (int cell = 0; cell < values.length; cell++) {
            if (esri(values[cell]) == UNKNOWN) {
                throw new InputException(
                        "the cell at %s holds %s, which is no direction; give %s. %s",
                        place(cells, cell),
                        Numbers.brief(values[cell]),
                        ESRI,
                        Math.abs(values[cell]) <= 9
                                ? "The numbers of TauDEM, GRASS, SAGA and PCRaster must be recoded first"
                                : "Elevations go in dem, and directions cannot be resampled or left with unfilled sinks");
            }
        }
        byte[] codes = decode(cells.width(), values, D8Codes::esri);
        int cycle = cycle(cells.width(), codes);
        if (cycle != Cells.NONE) {
            throw new InputException(
                    "the water runs in a circle at %s; give %s. The grid may have been reprojected, or have the codes of"
                            + " WhiteboxTools, which start at north-east unless esri_pntr is set",
                    place(cells, cycle), ESRI);
        }
        return codes;
    }

    private static String place(Cells cells, int cell) {
        return String.format(Locale.ROOT, "%.8g, %.8g", cells.centreX(cell), cells.centreY(cell));
    }

    /** An end that nothing drains to is no land, since 0 and 255 also serve as nodata. */
    private static byte[] decode(int width, float[] values, DoubleToIntFunction coding) {
        byte[] codes = new byte[values.length];
        for (int cell = 0; cell < codes.length; cell++) {
            int way = coding.applyAsInt(values[cell]);
            codes[cell] = way == Directions.END ? Directions.NO_DATA : (byte) way;
        }
        for (int cell = 0; cell < codes.length; cell++) {
            int way = codes[cell];
            if (way >= 0 && way < Cells.DIRECTIONS) {
                int column = cell % width + Cells.east(way);
                int next = next(width, cell, way);
                if (column < 0 || column >= width || next < 0 || next >= codes.length) {
                    codes[cell] = (byte) (way + Directions.EXIT);
                } else if (codes[next] == Directions.NO_DATA) {
                    if (coding.applyAsInt(values[next]) == Directions.END) {
                        codes[next] = (byte) (Directions.END + way);
                    } else {
                        codes[cell] = (byte) (way + Directions.EXIT);
                    }
                }
            }
        }
        return codes;
    }

    private static int next(int width, int cell, int way) {
        return cell + Cells.east(way) + width * Cells.south(way);
    }

    /** A cell whose water comes back to it, or {@link Cells#NONE}. */
    private static int cycle(int width, byte[] codes) {
        var walked = new BitSet(codes.length);
        var drained = new BitSet(codes.length);
        for (int start = 0; start < codes.length; start++) {
            int end = start;
            while (codes[end] >= 0 && codes[end] < Directions.EXIT && !drained.get(end)) {
                if (walked.get(end)) {
                    return end;
                }
                walked.set(end);
                end = next(width, end, codes[end]);
            }
            for (int cell = start; cell != end; cell = next(width, cell, codes[cell])) {
                drained.set(cell);
            }
        }
        return Cells.NONE;
    }
}

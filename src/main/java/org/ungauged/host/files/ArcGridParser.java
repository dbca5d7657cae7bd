package org.ungauged.host.files;

import java.awt.geom.AffineTransform;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.StringTokenizer;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.RasterInput;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Numbers;

/** Reads one ASCII grid. GeoTools' reader fails without a final newline, and cannot say on which line a fault is. */
final class ArcGridParser {
    private static final Set<String> KEYS = Set.of(
            "ncols",
            "nrows",
            "xllcorner",
            "yllcorner",
            "xllcenter",
            "yllcenter",
            "cellsize",
            "dx",
            "dy",
            "nodata_value");
    private static final int MOST_CELLS = Integer.MAX_VALUE - 8;

    private final BufferedReader lines;
    private final String name;
    private final Map<String, Double> header = new HashMap<>();
    private StringTokenizer words = new StringTokenizer("");
    private int line;

    ArcGridParser(InputStream in, String name) {
        this.lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        this.name = name;
    }

    GridCoverage2D coverage(@Nullable CoordinateReferenceSystem crs, BandNotes notes) throws IOException {
        String word = next();
        while (KEYS.contains(word.toLowerCase(Locale.ROOT))) {
            header.put(word.toLowerCase(Locale.ROOT), number(next()));
            word = next();
        }
        int columns = count("ncols");
        int rows = count("nrows");
        double width = positive(header.containsKey("dx") ? "dx" : "cellsize");
        double height = positive(header.containsKey("dy") ? "dy" : "cellsize");
        var cornerToWorld =
                new AffineTransform(width, 0, 0, -height, corner("x", width), corner("y", height) + rows * height);
        float[] cells = cells(word, (long) columns * rows);
        Double nodata = header.get("nodata_value");
        OptionalDouble missing = nodata == null ? OptionalDouble.empty() : OptionalDouble.of(single(nodata));
        double scale = notes.number("Scale", 1, name);
        double offset = notes.number("Offset", 0, name);
        if (scale != 1 || offset != 0) {
            double code = missing.orElse(Double.NaN);
            for (int cell = 0; cell < cells.length; cell++) {
                cells[cell] = cells[cell] == code ? Float.NaN : (float) (cells[cell] * scale + offset);
            }
            missing = OptionalDouble.of(Double.NaN);
        }
        return Rasters.coverage(
                name,
                Rasters.image(cells, columns, rows),
                cornerToWorld,
                crs,
                missing,
                Map.of(RasterInput.UNITS, notes.units()));
    }

    private float[] cells(String first, long expected) throws IOException {

        if (expected > MOST_CELLS) {
            throw new InputException("%s has %d cells, too many for one raster; clip or resample it", name, expected);
        }
        // Growing with the cells really there keeps a wrong header from taking all the memory.
        float[] cells = new float[(int) Math.min(expected, 1 << 20)];
        Memory.take(name, (double) Float.BYTES * cells.length);
        long found = 0;
        for (String word = first; !word.isEmpty(); word = next()) {
            if (found == cells.length && found < expected) {
                Limits.CELLS.check(name, (double) expected);
                // Past a sixteenth, the header is believed, which spares a copy of half the raster.
                long size = 16 * found > expected ? expected : 2 * found;
                Memory.take(name, (double) Float.BYTES * (size - found));
                cells = Arrays.copyOf(cells, (int) size);
            }
            if (found < expected) {
                cells[(int) found] = single(number(word));
            }
            found++;
        }
        if (found != expected) {
            throw new InputException(
                    "%s has %d cells but its header promises %d; check that it is complete", name, found, expected);
        }
        return cells;
    }

    /** A value beyond single precision can only stand for nodata. */
    private static float single(double value) {
        return Float.isFinite((float) value) ? (float) value : Float.NaN;
    }

    private double corner(String axis, double cellSize) {
        Double centre = header.get(axis + "llcenter");
        return centre == null ? required(axis + "llcorner") : centre - cellSize / 2;
    }

    private int count(String key) {
        double value = positive(key);
        if (value != (int) value) {
            throw new InputException("%s: %s is %s; give a whole number of cells", name, key, value);
        }
        return (int) value;
    }

    private double positive(String key) {
        double value = required(key);
        if (!(value > 0)) {
            throw new InputException("%s: %s is %s; give a value above 0", name, key, value);
        }
        return value;
    }

    private double required(String key) {
        Double value = header.get(key);
        if (value == null || value.isNaN()) {
            throw new InputException("%s has no %s in its header; export it as an ESRI ASCII grid", name, key);
        }
        return value;
    }

    private double number(String word) {
        if (word.equalsIgnoreCase("nan") || word.equalsIgnoreCase("-nan")) {
            return Double.NaN;
        }
        return Numbers.parse(word)
                .orElseThrow(() -> new InputException(
                        "%s, line %d: %s is not a number; write numbers with a decimal point",
                        name, line, word.isEmpty() ? "the end of the file" : StringUtils.abbreviate(word, 30)));
    }

    /** The next word, which is empty at the end of the file. */
    private String next() throws IOException {
        while (!words.hasMoreTokens()) {
            String text = lines.readLine();
            if (text == null) {
                return "";
            }
            line++;
            words = new StringTokenizer(text, " \t\uFEFF");
        }
        return words.nextToken();
    }
}

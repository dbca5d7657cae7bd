package org.ungauged.host.files;

import java.awt.geom.AffineTransform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.io.FilenameUtils;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/**
 * A tile of the SRTM or NASADEM: one square degree of big-endian 16-bit metres, from the north. Its name gives the
 * centre of its south-western cell, and its outermost cells are shared with the next tiles.
 */
final class Hgt {
    private static final Pattern CORNER = Pattern.compile("(?i)([ns])(\\d\\d)([ew])(\\d{3})");
    private static final int FINE = 3601;
    private static final int COARSE = 1201;
    // North of 50 degrees, some tiles of one arc-second have half the columns.
    private static final int NARROW = 1801;

    private Hgt() {}

    static GridCoverage2D read(InputStream in, String name) {
        try {
            InputStream plain = FilenameUtils.getExtension(name).equalsIgnoreCase("gz") ? new GZIPInputStream(in) : in;
            return tile(plain.readNBytes(FINE * FINE * Short.BYTES + 1), name);
        } catch (IOException e) {
            throw Unreadable.because(e, name, "an SRTM tile");
        }
    }

    /** All the tiles of a zip, as one raster. */
    static GridCoverage2D readZip(InputStream in, String name) {
        try (var zip = new Archive(TextFile.bytes(in, name), name)) {
            Map<String, GridCoverage2D> tiles = new TreeMap<>();
            for (ZipArchiveEntry entry : zip.files()) {
                if (entry.getName().toLowerCase(Locale.ROOT).endsWith(".hgt")) {
                    var bytes = new ByteArrayOutputStream();
                    zip.unpack(entry, bytes, 1);
                    String tile = FilenameUtils.getName(entry.getName());
                    tiles.put(entry.getName(), tile(bytes.toByteArray(), tile + " in " + name));
                }
            }
            if (tiles.isEmpty()) {
                throw new InputException("%s holds no .hgt tile; unpack it, and give the raster or its folder", name);
            }
            return Mosaic.of(tiles, name);
        } catch (IOException | RuntimeException e) {
            throw Unreadable.because(e, name, "a zip");
        }
    }

    private static GridCoverage2D tile(byte[] bytes, String name) {
        Matcher corner = CORNER.matcher(name);
        if (!corner.find() || Integer.parseInt(corner.group(2)) > 90 || Integer.parseInt(corner.group(4)) > 180) {
            throw new InputException(
                    "%s: only its name places an SRTM tile; give it back a name such as N45E007.hgt", name);
        }
        int rows = bytes.length == COARSE * COARSE * Short.BYTES ? COARSE : FINE;
        int columns = bytes.length == NARROW * FINE * Short.BYTES ? NARROW : rows;
        if (bytes.length != columns * rows * Short.BYTES) {
            throw new InputException(
                    "%s has not the 1201 or 3601 rows of an SRTM tile; check that it is complete and unpacked", name);
        }
        Limits.CELLS.check(name, (double) columns * rows);
        Memory.take(name, (double) Float.BYTES * columns * rows);
        ShortBuffer values = ByteBuffer.wrap(bytes).asShortBuffer();
        float[] cells = new float[columns * rows];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = values.get(cell);
        }
        int south = Integer.parseInt(corner.group(2)) * (corner.group(1).equalsIgnoreCase("s") ? -1 : 1);
        int west = Integer.parseInt(corner.group(4)) * (corner.group(3).equalsIgnoreCase("w") ? -1 : 1);
        double width = 1.0 / (columns - 1);
        double height = 1.0 / (rows - 1);
        return Rasters.coverage(
                name,
                Rasters.image(cells, columns, rows),
                new AffineTransform(width, 0, 0, -height, west - width / 2, south + 1 + height / 2),
                DefaultGeographicCRS.WGS84,
                OptionalDouble.of(Short.MIN_VALUE));
    }
}

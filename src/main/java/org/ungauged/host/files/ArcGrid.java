package org.ungauged.host.files;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;

/** ESRI ASCII grids. Their CRS, if any, is in a .prj beside the file, so a stream has none. */
public final class ArcGrid {
    private static final double DEFAULT_NODATA = -9999;

    private ArcGrid() {}

    /** Reads cells in single precision, as GeoServer and GDAL do. */
    public static GridCoverage2D read(InputStream in, String name) {
        return read(in, name, null);
    }

    /** With what the files beside it say of its CRS, its unit, and its scale and offset. */
    static GridCoverage2D read(InputStream in, String name, @Nullable Path file) {
        try {
            return new ArcGridParser(in, name)
                    .coverage(file == null ? null : CrsText.beside(file), BandNotes.of(file, ""));
        } catch (IOException e) {
            throw Unreadable.because(e, name, "an ASCII grid");
        }
    }

    /** Writes a north-up grid of one band; cells that are not square get GDAL's {@code dx} and {@code dy}. */
    public static void write(GridCoverage2D coverage, OutputStream out) throws IOException {
        RenderedImage image = coverage.getRenderedImage();
        AffineTransform grid = Rasters.cornerToEastNorth(coverage);
        if (!Rasters.isNorthUp(grid) || coverage.getNumSampleDimensions() != 1) {
            throw new InputException("An ASCII grid holds one band with north up, unlike this raster; ask for GeoTIFF");
        }
        double nodata = Rasters.nodata(coverage).stream()
                .filter(Double::isFinite)
                .findFirst()
                .orElse(DEFAULT_NODATA);
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
        text.write("ncols " + image.getWidth() + "\nnrows " + image.getHeight() + "\n");
        header(text, "xllcorner", grid.getTranslateX());
        header(text, "yllcorner", grid.getTranslateY() + grid.getScaleY() * image.getHeight());
        // A cell size worked out from an envelope differs between the axes by rounding.
        if (Math.abs(grid.getScaleX() + grid.getScaleY()) <= 1e-10 * grid.getScaleX()) {
            header(text, "cellsize", grid.getScaleX());
        } else {
            header(text, "dx", grid.getScaleX());
            header(text, "dy", -grid.getScaleY());
        }
        header(text, "NODATA_value", nodata);
        writeCells(image, nodata, text);
        text.flush();
    }

    private static void header(Writer text, String key, double value) throws IOException {
        text.write(key + " " + plain(value) + "\n");
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static void writeCells(RenderedImage image, double nodata, Writer text) throws IOException {
        String missing = plain(nodata);
        boolean single = image.getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
        for (int y = image.getMinY(); y < image.getMinY() + image.getHeight(); y++) {
            Raster row = image.getData(new Rectangle(image.getMinX(), y, image.getWidth(), 1));
            for (int x = 0; x < image.getWidth(); x++) {
                double value = row.getSampleDouble(image.getMinX() + x, y, 0);
                if (!Double.isFinite(value) || value == nodata) {
                    text.write(missing);
                } else {
                    text.write(single ? Float.toString((float) value) : plain(value));
                }
                text.write(x + 1 < image.getWidth() ? ' ' : '\n');
            }
        }
    }
}

package org.ungauged.gis;

import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** One band of a raster input, with NaN where it has no data. */
public final class RasterInput {
    /** The property of a coverage that holds a set with the metres in each unit that its file states. */
    public static final String UNITS = "ungauged.units";

    /** The property of a mosaic that holds a list of the places for which it had no tile. */
    public static final String HOLES = "ungauged.holes";

    private static final int STRIP_ROWS = 256;

    private final Grid grid;
    private final float[] values;

    public RasterInput(
            String input,
            GridCoverage2D coverage,
            int band,
            @Nullable CoordinateReferenceSystem fallbackCrs,
            Progress progress) {
        grid = Grid.of(input, coverage, fallbackCrs);
        values = new float[grid.width() * grid.height()];
        double[] declared = coverage.getSampleDimension(band).getNoDataValues();
        double[] noData = declared == null ? new double[0] : declared;
        RenderedImage image = coverage.getRenderedImage();
        for (int row = 0; row < grid.height(); row += STRIP_ROWS) {
            progress.at((double) row / grid.height());
            var strip = new Rectangle(
                    image.getMinX(), image.getMinY() + row, grid.width(), Math.min(STRIP_ROWS, grid.height() - row));
            float[] samples =
                    image.getData(strip).getSamples(strip.x, strip.y, strip.width, strip.height, band, (float[]) null);
            for (double missing : noData) {
                restoreSign(samples, image.getSampleModel().getDataType(), missing);
                for (int i = 0; i < samples.length; i++) {
                    samples[i] = samples[i] == (float) missing ? Float.NaN : samples[i];
                }
            }
            System.arraycopy(samples, 0, values, row * grid.width(), samples.length);
        }
    }

    /**
     * Java has no signed byte and no unsigned integer for an image, so only the nodata value shows that a catalog's
     * raster has such cells.
     */
    private static void restoreSign(float[] samples, int type, double missing) {
        if (type == DataBuffer.TYPE_INT && missing > Integer.MAX_VALUE && missing < 0x1p32) {
            for (int i = 0; i < samples.length; i++) {
                samples[i] += samples[i] < 0 ? 0x1p32f : 0;
            }
        } else if (type == DataBuffer.TYPE_BYTE && missing < 0 && missing >= Byte.MIN_VALUE) {
            for (int i = 0; i < samples.length; i++) {
                samples[i] = samples[i] == missing + 256 ? Float.NaN : samples[i];
            }
        }
    }

    /** Elevations in m, in the unit that the coverage states. */
    public static RasterInput dem(
            GridCoverage2D coverage,
            @Nullable CoordinateReferenceSystem fallbackCrs,
            Notices notices,
            Progress progress) {
        return new Raster("dem", coverage, fallbackCrs).elevations(notices, progress);
    }

    /** The cells, row by row. The array is not copied, as it can fill much of the heap. */
    public float[] values() {
        return values;
    }

    public Grid grid() {
        return grid;
    }

    /** Takes some values as missing, and says how many there were. */
    public int discard(DoublePredicate missing) {
        int discarded = 0;
        for (int i = 0; i < values.length; i++) {
            if (missing.test(values[i])) {
                values[i] = Float.NaN;
                discarded++;
            }
        }
        return discarded;
    }

    /** Gives the values of the cells that hold x, y pairs in a frame. */
    public UnaryOperator<double[]> sampler(MetricFrame frame) {
        return sampler(Crss.transform(grid.input(), frame.crs(), grid.crs()));
    }

    /** Gives the values of the cells that hold x, y pairs in another grid's CRS. */
    public UnaryOperator<double[]> sampler(Grid other) {
        return sampler(Crss.transform(other.input(), other.crs(), grid.crs()));
    }

    private UnaryOperator<double[]> sampler(MathTransform toGrid) {
        return given -> {
            double[] pairs = given.clone();
            Crss.apply(toGrid, pairs);
            double[] sampled = new double[pairs.length / 2];
            Arrays.setAll(sampled, i -> {
                int cell = grid.cell(pairs[2 * i], pairs[2 * i + 1]);
                return cell < 0 ? Double.NaN : values[cell];
            });
            return sampled;
        };
    }
}

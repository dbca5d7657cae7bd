package org.ungauged.gis;

import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;

/** The one band of a raster input, with NaN where it has no data. */
public final class RasterInput {
    private static final int STRIP_ROWS = 256;

    private final Grid grid;
    private final float[] values;

    public RasterInput(
            String input, GridCoverage2D coverage, @Nullable CoordinateReferenceSystem fallbackCrs, Progress progress) {
        if (coverage.getNumSampleDimensions() != 1) {
            throw new InputException(
                    "Input %s has %d bands; give a raster with one", input, coverage.getNumSampleDimensions());
        }
        grid = Grid.of(input, coverage, fallbackCrs);
        values = new float[grid.width() * grid.height()];
        double[] declared = coverage.getSampleDimension(0).getNoDataValues();
        double[] noData = declared == null ? new double[0] : declared;
        RenderedImage image = coverage.getRenderedImage();
        for (int row = 0; row < grid.height(); row += STRIP_ROWS) {
            progress.at((double) row / grid.height());
            var strip = new Rectangle(
                    image.getMinX(), image.getMinY() + row, grid.width(), Math.min(STRIP_ROWS, grid.height() - row));
            float[] samples =
                    image.getData(strip).getSamples(strip.x, strip.y, strip.width, strip.height, 0, (float[]) null);
            for (double missing : noData) {
                for (int i = 0; i < samples.length; i++) {
                    samples[i] = samples[i] == (float) missing ? Float.NaN : samples[i];
                }
            }
            System.arraycopy(samples, 0, values, row * grid.width(), samples.length);
        }
    }

    public Grid grid() {
        return grid;
    }

    /** Takes values outside a plausible range as missing, as undeclared nodata is, and says how many there were. */
    public int discardOutside(double least, double most) {
        int discarded = 0;
        for (int i = 0; i < values.length; i++) {
            if (values[i] < least || values[i] > most) {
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

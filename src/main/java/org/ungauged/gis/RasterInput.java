package org.ungauged.gis;

import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;

/** One band of a raster input, with NaN where it has no data. */
public final class RasterInput {
    /** The property of a coverage that is true if its file says that its values are feet. */
    public static final String IN_FEET = "ungauged.inFeet";

    private static final int STRIP_ROWS = 256;
    private static final double CLIFF_M = 50;
    private static final double LOWEST_LAND_M = -500;
    private static final double HIGHEST_LAND_M = 9000;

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
                for (int i = 0; i < samples.length; i++) {
                    samples[i] = samples[i] == (float) missing ? Float.NaN : samples[i];
                }
            }
            System.arraycopy(samples, 0, values, row * grid.width(), samples.length);
        }
    }

    /** Elevations in m. Values that no land has are taken as missing, as undeclared nodata is. */
    public static RasterInput dem(
            GridCoverage2D coverage,
            @Nullable CoordinateReferenceSystem fallbackCrs,
            Notices notices,
            Progress progress) {
        if (coverage.getNumSampleDimensions() != 1) {
            throw InputException.that("dem", "has %d bands; give a raster with one", coverage.getNumSampleDimensions());
        }
        var dem = new RasterInput("dem", coverage, 0, fallbackCrs, progress);
        int discarded = dem.discard(value -> value < LOWEST_LAND_M || value > HIGHEST_LAND_M);
        if (discarded > 0) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    "dem",
                    "Cells of the dem below -500 or above 9000 m are taken as nodata: %d. If it is not in metres,"
                            + " convert it.",
                    discarded);
        }
        if (Boolean.TRUE.equals(coverage.getProperty(IN_FEET))) {
            // Tools keep that label when they scale the values, so it is no ground for converting them.
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    "dem",
                    "The dem is labelled as in feet, but its elevations are taken as metres; convert them if need be.");
        } else {
            dem.warnOfFeet(notices);
        }
        dem.warnOfFill(notices);
        return dem;
    }

    private void warnOfFeet(Notices notices) {
        if (grid.crs() instanceof ProjectedCRS crs
                && crs.getCoordinateSystem().getAxis(0).getUnit().toString().matches("(?i).*(ft|foot|0\\.3048).*")) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    "dem",
                    "The CRS of the dem is in feet, but its elevations are taken as metres; if they are feet too, convert them.");
        }
    }

    /** Land that falls to the sea has low cells too, and a clipped grid that was filled with 0, -1 or -99 has none. */
    private void warnOfFill(Notices notices) {
        float fill = Float.POSITIVE_INFINITY;
        for (float value : values) {
            fill = value < fill ? value : fill;
        }
        int filled = 0;
        float lowest = Float.POSITIVE_INFINITY;
        for (float value : values) {
            filled += value == fill ? 1 : 0;
            lowest = value > fill && value < lowest ? value : lowest;
        }
        if (fill <= 0 && lowest - fill > CLIFF_M && Float.isFinite(lowest)) {
            notices.add(
                    Concern.DOUBTFUL_VALUE,
                    "dem",
                    "Cells of the dem at exactly %1$s m are taken as land, though no other lies below %2$.0f m: %3$d. If %1$s stands for nodata, declare it so.",
                    Numbers.brief(fill),
                    lowest,
                    filled);
        }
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

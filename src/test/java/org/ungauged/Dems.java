package org.ungauged;

import java.util.Random;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.ungauged.gis.Crss;

/** Simulated rasters for tests, as rows from the north. */
public final class Dems {
    /** The south-west corner of a raster in UTM zone 32N. */
    public static final double WEST = 500_000;

    public static final double SOUTH = 5_000_000;

    private Dems() {}

    /** A value by column and row. */
    public interface Surface {
        double at(int column, int row);
    }

    public static float[][] of(int width, int height, Surface surface) {
        float[][] rows = new float[height][width];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                rows[row][column] = (float) surface.at(column, row);
            }
        }
        return rows;
    }

    /** Noisy waves, often rounded into flats, with pits, and holes of which some reach the border. */
    public static float[][] rough(long seed) {
        var random = new Random(seed);
        random.nextLong();
        int width = 1 + random.nextInt(45);
        int height = 1 + random.nextInt(45);
        double noise = new double[] {0.3, 3, 30}[random.nextInt(3)];
        double terrace = new double[] {0.001, 1, 10}[random.nextInt(3)];
        double phase = 6 * random.nextDouble();
        float[][] rows = of(width, height, (column, row) -> {
            double waves = 12 * Math.sin(column / 5.0 + phase) * Math.cos(row / 7.0) + 0.4 * row - 5;
            return terrace * Math.rint((waves + noise * random.nextGaussian()) / terrace);
        });
        for (int hole = random.nextInt(5); hole > 0 && width * height > 150; hole--) {
            int column = random.nextInt(width);
            int row = random.nextInt(height);
            for (int cell = random.nextInt(16); cell >= 0; cell--) {
                rows[Math.min(height - 1, row + cell / 4)][Math.min(width - 1, column + cell % 4)] = Float.NaN;
            }
        }
        return rows;
    }

    /** In UTM zone 32N, with square cells of a size in m. */
    public static GridCoverage2D coverage(String name, float[][] rows, double cell) {
        return coverage(name, rows, "EPSG:32632", WEST, SOUTH, cell);
    }

    public static GridCoverage2D coverage(
            String name, float[][] rows, String crs, double west, double south, double cell) {
        var extent = new ReferencedEnvelope(
                west, west + cell * rows[0].length, south, south + cell * rows.length, Crss.parse(crs));
        return new GridCoverageFactory().create(name, rows, extent);
    }
}

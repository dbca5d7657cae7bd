package org.ungauged.gis;

import org.geotools.api.referencing.operation.MathTransform;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.terrain.Overlay;

/**
 * A raster of any CRS and resolution, read in the cells of a DEM: at the centre of each, or if the raster is finer, at
 * about as many points as it has cells there. Only every 16th cell is reprojected, and the places between are
 * interpolated, which for cells of up to 1 km is good to a fiftieth of one. Across the edge of a map of the world
 * nothing can be interpolated, so there each point is reprojected.
 */
public final class Resampling implements Overlay.Samples {
    private static final int NODE_SPACING = 16;
    private static final int MOST_POINTS_ACROSS = 32;
    private static final double JUMP_DEGREES = 180;
    private static final double JUMP_M = 5e6;

    private final Grid source;
    private final Grid dem;
    private final MathTransform transform;
    private final boolean degrees;
    /** Nodes that are this many of the raster's columns apart lie on either side of the edge of the world. */
    private final double jump;

    private final float[] values;
    /** For rows of nodes, the raster's column and row at each node. */
    private final double[][] nodes;

    private final int spacing;
    private final int across;

    public Resampling(RasterInput raster, Grid dem, Progress progress) {
        source = raster.grid();
        values = raster.values();
        // A raster without a CRS is in that of the DEM, which the caller reports.
        this.dem = dem;
        transform = source.crs() == null || dem.crs() == null
                ? Crss.transform(source.input(), null, null)
                : Crss.transform(source.input(), dem.crs(), source.crs());
        degrees = Crss.isDegrees(source.crs() == null ? dem.crs() : source.crs());
        jump = (degrees ? JUMP_DEGREES : JUMP_M) / source.extent().getWidth() * source.width();
        spacing = Math.min(NODE_SPACING, 1 + Math.min(dem.width(), dem.height()) / NODE_SPACING);
        nodes = new double[dem.height() / spacing + 2][];
        progress.forEach(nodes.length, row -> nodes[row] = nodeRow(row * spacing));
        double[] middle = nodes[nodes.length / 2 - 1];
        double[] below = nodes[nodes.length / 2];
        int at = 2 * (middle.length / 4 - 1);
        while (at > 0 && jumps(middle, below, at)) {
            at -= 2;
        }
        double finer = Math.max(
                        Math.hypot(middle[at + 2] - middle[at], middle[at + 3] - middle[at + 1]),
                        Math.hypot(below[at] - middle[at], below[at + 1] - middle[at + 1]))
                / spacing;
        across = (int) Math.max(1, Math.min(MOST_POINTS_ACROSS, Math.ceil(finer - 0.1)));
    }

    private double[] nodeRow(int row) {
        double[] pairs = new double[2 * (dem.width() / spacing + 2)];
        for (int i = 0; i < pairs.length; i += 2) {
            pairs[i] = i / 2.0 * spacing;
            pairs[i + 1] = row;
        }
        return inSource(pairs);
    }

    /** Turns columns and rows of the DEM into those of the raster, in place. */
    private double[] inSource(double[] pairs) {
        Envelope from = dem.extent();
        for (int i = 0; i < pairs.length; i += 2) {
            pairs[i] = from.getMinX() + pairs[i] * from.getWidth() / dem.width();
            pairs[i + 1] = from.getMaxY() - pairs[i + 1] * from.getHeight() / dem.height();
        }
        try {
            Crss.apply(transform, pairs);
        } catch (InputException e) {
            throw new InputException(
                            e,
                            "Input %s: its CRS does not cover the dem; reproject it to the CRS of the dem",
                            source.input())
                    .about(source.input());
        }
        Envelope to = source.extent();
        for (int i = 0; i < pairs.length; i += 2) {
            double x = degrees ? Longitudes.near(pairs[i], to.centre().x) : pairs[i];
            pairs[i] = (x - to.getMinX()) / to.getWidth() * source.width();
            pairs[i + 1] = (to.getMaxY() - pairs[i + 1]) / to.getHeight() * source.height();
        }
        return pairs;
    }

    @Override
    public int perCell() {
        return across * across;
    }

    @Override
    public void read(int column, int row, float[] samples) {
        double[] north = nodes[row / spacing];
        double[] south = nodes[row / spacing + 1];
        int west = 2 * (column / spacing);
        boolean exact = jumps(north, south, west);
        for (int j = 0; j < across; j++) {
            double v = (row % spacing + (j + 0.5) / across) / spacing;
            for (int i = 0; i < across; i++) {
                double u = (column % spacing + (i + 0.5) / across) / spacing;
                double x = between(north, south, west, u, v);
                double y = between(north, south, west + 1, u, v);
                if (exact) {
                    double[] point = inSource(new double[] {column + (i + 0.5) / across, row + (j + 0.5) / across});
                    x = point[0];
                    y = point[1];
                }
                boolean within = x >= 0 && x < source.width() && y >= 0 && y < source.height();
                samples[j * across + i] = within ? values[((int) y) * source.width() + (int) x] : Float.NaN;
            }
        }
    }

    private boolean jumps(double[] north, double[] south, int west) {
        return Math.abs(north[west + 2] - north[west]) > jump
                || Math.abs(south[west + 2] - north[west]) > jump
                || Math.abs(south[west] - north[west]) > jump;
    }

    private static double between(double[] north, double[] south, int west, double u, double v) {
        double above = north[west] + u * (north[west + 2] - north[west]);
        double below = south[west] + u * (south[west + 2] - south[west]);
        return above + v * (below - above);
    }
}

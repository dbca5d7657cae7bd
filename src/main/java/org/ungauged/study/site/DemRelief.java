package org.ungauged.study.site;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.AffineTransformationBuilder;
import org.ungauged.gis.Grid;
import org.ungauged.gis.MetricFrame;
import org.ungauged.report.BasinMap;
import org.ungauged.report.Relief;
import org.ungauged.study.basin.RoutedDem;

/** Lays the part of a DEM that a map shows under it. */
final class DemRelief {
    private static final int PIXELS = 260;

    private DemRelief() {}

    /** Over the extent of a map, the DEM's CRS is taken as an affine image of the frame. */
    static void shade(BasinMap map, RoutedDem dem, MetricFrame frame) {
        Grid grid = dem.grid();
        Envelope view = map.view();
        double[] cell = {grid.width() / 2.0, grid.height() / 2.0};
        AffineTransformation toCells = new AffineTransformation();
        // The second round is exact at the middle of the map.
        for (int round = 0; round < 2; round++) {
            double[] at = corners(grid, cell[0], cell[1], 1, 1, frame);
            toCells = new AffineTransformationBuilder(
                            new Coordinate(at[0], at[1]),
                            new Coordinate(at[2], at[3]),
                            new Coordinate(at[4], at[5]),
                            new Coordinate(cell[0], cell[1]),
                            new Coordinate(cell[0] + 1, cell[1]),
                            new Coordinate(cell[0], cell[1] + 1))
                    .getTransformation();
            Coordinate middle = toCells.transform(view.centre(), new Coordinate());
            cell = new double[] {
                Math.max(0, Math.min(grid.width(), middle.x)), Math.max(0, Math.min(grid.height(), middle.y))
            };
        }
        Envelope window =
                toCells.transform(new GeometryFactory().toGeometry(view)).getEnvelopeInternal();
        window.expandBy(1);
        window = window.intersection(new Envelope(0, grid.width(), 0, grid.height()));
        int step = (int) Math.ceil(Math.max(1, window.maxExtent() / PIXELS));
        int left = (int) window.getMinX();
        int top = (int) window.getMinY();
        float[][] rows = new float[(int) (window.getHeight() / step)][(int) (window.getWidth() / step)];
        if (rows.length == 0 || rows[0].length == 0) {
            return;
        }
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[0].length; column++) {
                rows[row][column] = dem.elevations()[
                        (top + row * step + step / 2) * grid.width() + left + column * step + step / 2];
            }
        }
        var size = dem.flow().cells().size(top);
        map.relief(
                Relief.dataUri(rows, step * size.width(), step * size.height()),
                corners(grid, left, top, rows[0].length * step, rows.length * step, frame));
    }

    /** The north-west, north-east and south-west corners of a block of cells, in metres. */
    private static double[] corners(Grid grid, double column, double row, int columns, int rows, MetricFrame frame) {
        double width = grid.extent().getWidth() / grid.width();
        double height = grid.extent().getHeight() / grid.height();
        double west = grid.extent().getMinX() + column * width;
        double north = grid.extent().getMaxY() - row * height;
        return frame.from(grid)
                .apply(new double[] {west, north, west + columns * width, north, west, north - rows * height});
    }
}

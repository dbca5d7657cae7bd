package org.ungauged.gis;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.terrain.Cells;
import org.ungauged.terrain.Cells.Size;

/**
 * The true size of a grid's cells. In a CRS that is true to scale, as UTM is within its zone, that is their size on the
 * map. Otherwise (degrees, feet, Web Mercator) the middle cell of each row is measured on the ellipsoid.
 */
public final class CellSizes {
    private static final double SCALE_TOLERANCE = 0.0025;
    private static final double ROW_TOLERANCE = 0.02;

    private final Grid grid;
    private final MathTransform toDegrees;
    private final double across;
    private final double down;

    private CellSizes(Grid grid, CoordinateReferenceSystem crs) {
        this.grid = grid;
        toDegrees = Crss.roughlyToDegrees(grid.input(), crs);
        across = grid.extent().getWidth() / grid.width();
        down = grid.extent().getHeight() / grid.height();
    }

    public static Cells of(Grid grid, Notices notices) {
        CoordinateReferenceSystem crs = grid.crs();
        double across = grid.extent().getWidth() / grid.width();
        double down = grid.extent().getHeight() / grid.height();
        List<Size> rows = Collections.nCopies(grid.height(), new Size(across, down, across * down));
        if (crs == null) {
            // Refuses coordinates that may be degrees, and warns that others are taken as metres.
            MetricFrame.of(grid, notices);
        } else if (crs instanceof GeographicCRS && !Crss.couldBeDegrees(grid.extent())) {
            throw InputException.that(
                    grid.input(),
                    "is labelled as longitude and latitude, but its coordinates are not degrees; give the file"
                            + " its true CRS");
        } else {
            var sizes = new CellSizes(grid, crs);
            List<Size> measured = sizes.rows(notices);
            rows = measured.stream().allMatch(sizes::isTrueToScale) ? rows : measured;
        }
        return new Cells(grid.width(), grid.extent(), rows);
    }

    private List<Size> rows(Notices notices) {
        List<Size> rows = IntStream.range(0, grid.height())
                .mapToObj(row -> measure(grid.extent().centre().x, row))
                .toList();
        int middle = grid.height() / 2;
        double area = rows.get(middle).area();
        double spread = Math.max(
                Math.abs(measure(grid.extent().getMinX() + across / 2, middle).area() / area - 1),
                Math.abs(measure(grid.extent().getMaxX() - across / 2, middle).area() / area - 1));
        if (spread > ROW_TOLERANCE) {
            notices.add(
                    Concern.DOUBTFUL_CRS,
                    grid.input(),
                    "In the CRS of the %s, cells at its east or west side differ in area by %.0f %% from those in the"
                            + " middle, and areas there are off by as much; reproject it.",
                    grid.input(),
                    100 * spread);
        }
        return rows;
    }

    private Size measure(double x, int row) {
        double y = grid.extent().getMaxY() - (row + 0.5) * down;
        // Half the cell, since a whole one can end beyond a pole.
        double[] degrees = {x - across / 4, y, x + across / 4, y, x, y - down / 4, x, y + down / 4};
        try {
            Crss.apply(toDegrees, degrees);
        } catch (InputException e) {
            throw e.in(grid.input());
        }
        double[] east = Ellipsoid.step(degrees, 0, 2);
        double[] north = Ellipsoid.step(degrees, 4, 6);
        return new Size(
                2 * Math.hypot(east[0], east[1]),
                2 * Math.hypot(north[0], north[1]),
                4 * Math.abs(east[0] * north[1] - east[1] * north[0]));
    }

    private boolean isTrueToScale(Size size) {
        return Math.abs(size.width() / across - 1) <= SCALE_TOLERANCE
                && Math.abs(size.height() / down - 1) <= SCALE_TOLERANCE;
    }
}

package org.ungauged.terrain;

import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * The cells of a north-up grid, with their true size. The size may change from row to row, as it does in longitude
 * and latitude. The eight directions count clockwise from 0 for east, so the even ones cross a side.
 */
public final class Cells {
    /** Stands for no cell. */
    public static final int NONE = -1;

    static final int DIRECTIONS = 8;

    private static final int[] EAST = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] SOUTH = {0, 1, 1, 1, 0, -1, -1, -1};
    // Sums of multiples of this are exact, so two equally long paths tie however they are added up.
    private static final double LENGTH_GRAIN = 0x1p-16;

    /** A cell's sides in m, and its area in m². */
    public record Size(double width, double height, double area) {}

    private final int width;
    private final Envelope extent;
    private final List<Size> rows;
    private final double[] steps;

    /** For a grid that covers an extent, in any units, with the size of a cell in each row. */
    public Cells(int width, Envelope extent, List<Size> rows) {
        this.width = width;
        this.extent = new Envelope(extent);
        this.rows = List.copyOf(rows);
        steps = new double[rows.size() * DIRECTIONS];
        for (int i = 0; i < steps.length; i++) {
            Size size = rows.get(i / DIRECTIONS);
            double length = Math.hypot(EAST[i % DIRECTIONS] * size.width(), SOUTH[i % DIRECTIONS] * size.height());
            steps[i] = Math.max(1, Math.rint(length / LENGTH_GRAIN)) * LENGTH_GRAIN;
        }
    }

    public int width() {
        return width;
    }

    public int height() {
        return rows.size();
    }

    public int count() {
        return width * rows.size();
    }

    public Size size(int row) {
        return rows.get(row);
    }

    /** The distance to the centre of the neighbour in a direction. */
    double step(int row, int direction) {
        return steps[row * DIRECTIONS + direction];
    }

    static int east(int direction) {
        return EAST[direction];
    }

    static int south(int direction) {
        return SOUTH[direction];
    }

    static int opposite(int direction) {
        return direction ^ 4;
    }

    /** What to add to a cell to reach each neighbour. From the border that leads off the array or to another border. */
    int[] offsets() {
        return new int[] {1, width + 1, width, width - 1, -1, -width - 1, -width, -width + 1};
    }

    /** The cell in a column and row, or {@link #NONE} off the grid. */
    int at(int column, int row) {
        return column >= 0 && column < width && row >= 0 && row < rows.size() ? row * width + column : NONE;
    }

    int neighbour(int cell, int direction) {
        return at(cell % width + EAST[direction], cell / width + SOUTH[direction]);
    }

    /** The x of a place that lies this many cells from the west side. */
    double x(double columns) {
        return extent.getMinX() + columns * extent.getWidth() / width;
    }

    double y(double rowsDown) {
        return extent.getMaxY() - rowsDown * extent.getHeight() / rows.size();
    }

    double columns(double x) {
        return (x - extent.getMinX()) / extent.getWidth() * width;
    }

    double rows(double y) {
        return (extent.getMaxY() - y) / extent.getHeight() * rows.size();
    }

    public double centreX(int cell) {
        return x(cell % width + 0.5);
    }

    public double centreY(int cell) {
        int row = cell / width;
        return y(row + 0.5);
    }
}

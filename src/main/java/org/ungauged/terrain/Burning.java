package org.ungauged.terrain;

import java.util.BitSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Finds the cells under river lines, which are lowered so that the water follows the lines. */
public final class Burning {
    private final Cells cells;
    private final BitSet marked;

    public Burning(Cells cells) {
        this.cells = cells;
        marked = new BitSet(cells.count());
    }

    /** Marks a chain of cells along each part of a line in the grid's coordinates; false if none is on the grid. */
    public boolean add(Geometry line) {
        boolean met = false;
        for (int part = 0; part < line.getNumGeometries(); part++) {
            Coordinate[] points = line.getGeometryN(part).getCoordinates();
            for (int i = 1; i < points.length; i++) {
                met |= add(points[i - 1], points[i]);
            }
        }
        return met;
    }

    private boolean add(Coordinate from, Coordinate to) {
        double column = cells.columns(from.x);
        double row = cells.rows(from.y);
        double east = cells.columns(to.x) - column;
        double south = cells.rows(to.y) - row;
        double[] span = {0, 1};
        clip(span, column, east, cells.width());
        clip(span, row, south, cells.height());
        if (!(span[0] <= span[1])) {
            return false;
        }
        // Steps of at most one cell each way leave no gap, not even a diagonal one.
        int steps = 1 + (int) ((span[1] - span[0]) * Math.max(Math.abs(east), Math.abs(south)));
        boolean met = false;
        for (int step = 0; step <= steps; step++) {
            double along = span[0] + (span[1] - span[0]) * step / steps;
            int cell = cells.at((int) Math.floor(column + along * east), (int) Math.floor(row + along * south));
            if (cell != Cells.NONE) {
                marked.set(cell);
                met = true;
            }
        }
        return met;
    }

    /** Narrows the span of t to where start + t × change lies between 0 and a size. */
    private static void clip(double[] span, double start, double change, int size) {
        if (change != 0) {
            span[0] = Math.max(span[0], Math.min(-start / change, (size - start) / change));
            span[1] = Math.min(span[1], Math.max(-start / change, (size - start) / change));
        }
    }

    public int count() {
        return marked.cardinality();
    }

    /** A copy of the elevations with the marked cells lowered. */
    public float[] lower(float[] elevations, double depth) {
        float[] burnt = elevations.clone();
        marked.stream().forEach(cell -> burnt[cell] -= (float) depth);
        return burnt;
    }
}

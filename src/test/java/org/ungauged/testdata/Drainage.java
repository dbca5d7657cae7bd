package org.ungauged.testdata;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;

/**
 * D8 flow on a grid whose edge cells are the outlets.
 *
 * @param receiver the cell that each cell drains to; itself on the edge
 * @param order all cells, each after its receiver
 */
record Drainage(Grid grid, int[] receiver, int[] order) {
    /** Steepest descent; a hollow drains over its lowest rim. */
    static Drainage of(Grid grid, double[] heightM) {
        return of(grid, heightM, () -> 1);
    }

    /** As above, with each slope multiplied by a fresh positive weight before the steepest is chosen. */
    static Drainage of(Grid grid, double[] heightM, DoubleSupplier weight) {
        int[] receiver = new int[grid.size()];
        Arrays.fill(receiver, -1);
        // The tie-break makes the order independent of how the JDK builds its heap.
        var shore = new PriorityQueue<Integer>(
                Comparator.<Integer>comparingDouble(cell -> heightM[cell]).thenComparingInt(cell -> cell));
        for (int cell = 0; cell < grid.size(); cell++) {
            if (grid.cellsFromEdge(cell) == 0) {
                receiver[cell] = cell;
                shore.add(cell);
            }
        }
        int[] order = new int[grid.size()];
        boolean[] drained = new boolean[grid.size()];
        for (int rank = 0; rank < order.length; rank++) {
            int cell = shore.remove();
            order[rank] = cell;
            drained[cell] = true;
            double steepest = 0;
            for (int direction = 0; direction < Grid.DIRECTIONS; direction++) {
                int next = grid.neighbour(cell, direction);
                // A step that wraps round the grid lands on an edge cell, which already has its receiver.
                if (next < 0 || next >= grid.size()) {
                    continue;
                }
                if (receiver[next] < 0) {
                    receiver[next] = cell;
                    shore.add(next);
                } else if (drained[next] && receiver[cell] != cell) {
                    double slope = weight.getAsDouble() * (heightM[cell] - heightM[next]) / grid.stepM(cell, next);
                    if (slope > steepest) {
                        steepest = slope;
                        receiver[cell] = next;
                    }
                }
            }
        }
        return new Drainage(grid, receiver, order);
    }

    /** For each cell, the sum of the values over itself and all cells upstream. */
    double[] accumulate(double[] values) {
        double[] sums = values.clone();
        for (int rank = order.length - 1; rank >= 0; rank--) {
            int cell = order[rank];
            if (receiver[cell] != cell) {
                sums[receiver[cell]] += sums[cell];
            }
        }
        return sums;
    }

    double[] areasKm2() {
        double[] own = new double[grid.size()];
        Arrays.fill(own, Grid.CELL_KM2);
        return accumulate(own);
    }

    /** For each cell, the mean of the values over its catchment. */
    double[] catchmentMeans(double[] values) {
        double[] means = accumulate(values);
        double[] areasKm2 = areasKm2();
        Arrays.setAll(means, cell -> means[cell] * Grid.CELL_KM2 / areasKm2[cell]);
        return means;
    }

    /** Marks the cells that drain through the outlet. */
    boolean[] catchment(int outlet) {
        boolean[] inside = new boolean[grid.size()];
        for (int cell : order) {
            inside[cell] = cell == outlet || inside[receiver[cell]];
        }
        return inside;
    }
}

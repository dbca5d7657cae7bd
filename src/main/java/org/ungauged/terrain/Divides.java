package org.ungauged.terrain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.MultiPolygon;
import org.ungauged.network.Drainage;
import org.ungauged.run.Progress;

/** The borders between the land of different outlets, traced along the sides of cells. It may be used from several threads. */
public final class Divides {
    private static final int SIDES = 4;

    private final Cells cells;
    private final int[] labels;
    private final Drainage drainage;
    private final int[] order;
    private final int[] positions;
    /** For each outlet, the sides of its own cells that face other land, as 4 × cell + direction / 2, rising. */
    private final long[][] sides;

    /** For cells that are labelled with their outlet, or with {@link Drainage#NONE}. */
    Divides(Cells cells, int[] labels, Drainage drainage, Progress progress) {
        this.cells = cells;
        this.labels = labels;
        this.drainage = drainage;
        order = drainage.upstreamFirst();
        positions = new int[order.length];
        IntStream.range(0, order.length).forEach(i -> positions[order[i]] = i);
        sides = new long[order.length][0];
        int[] counts = new int[order.length];
        for (int row = 0; row < cells.height(); row++) {
            progress.at((double) row / cells.height());
            for (int column = 0; column < cells.width(); column++) {
                collect(column, row, counts);
            }
        }
        Arrays.setAll(sides, outlet -> Arrays.copyOf(sides[outlet], counts[outlet]));
    }

    private void collect(int column, int row, int[] counts) {
        int cell = cells.at(column, row);
        int outlet = labels[cell];
        for (int side = 0; side < SIDES && outlet != Drainage.NONE; side++) {
            if (label(cells.at(column + Cells.east(2 * side), row + Cells.south(2 * side))) != outlet) {
                if (counts[outlet] == sides[outlet].length) {
                    sides[outlet] = Arrays.copyOf(sides[outlet], 2 * counts[outlet] + 16);
                }
                sides[outlet][counts[outlet]++] = (long) SIDES * cell + side;
            }
        }
    }

    private int label(int cell) {
        return cell == Cells.NONE ? Drainage.NONE : labels[cell];
    }

    /** The land that drains to an outlet and to none upstream of it. */
    public MultiPolygon own(int outlet) {
        return trace(sides[outlet], cell -> label(cell) == outlet);
    }

    /** All the land that drains through an outlet. */
    public MultiPolygon whole(int outlet) {
        IntPredicate inside = cell -> label(cell) != Drainage.NONE && drainage.drainsThrough(labels[cell], outlet);
        // The outlets upstream stand just before this one in the order.
        long[] border = IntStream.iterate(
                        positions[outlet], i -> i >= 0 && drainage.drainsThrough(order[i], outlet), i -> i - 1)
                .boxed()
                .flatMapToLong(i -> LongStream.of(sides[order[i]]))
                .filter(side -> !inside.test(cells.neighbour((int) (side / SIDES), 2 * (int) (side % SIDES))))
                .sorted()
                .toArray();
        return trace(border, inside);
    }

    /** Follows the border anticlockwise. Cells that meet only at a corner are kept apart. */
    private MultiPolygon trace(long[] border, IntPredicate inside) {
        var rings = new Rings(cells);
        var followed = new BitSet(border.length);
        for (int first = 0; first < border.length; first = followed.nextClearBit(first)) {
            int cell = (int) (border[first] / SIDES);
            int facing = 2 * (int) (border[first] % SIDES);
            do {
                followed.set(Arrays.binarySearch(border, (long) SIDES * cell + facing / 2));
                int along = (facing + 6) % Cells.DIRECTIONS;
                int corner = (facing + 7) % Cells.DIRECTIONS;
                int ahead = cells.neighbour(cell, along);
                boolean left = !inside.test(ahead);
                if (left || inside.test(cells.neighbour(cell, corner))) {
                    rings.turnAt(
                            cell % cells.width() + (Cells.east(corner) + 1) / 2,
                            cell / cells.width() + (Cells.south(corner) + 1) / 2);
                    cell = left ? cell : cells.neighbour(cell, corner);
                    facing = left ? along : (facing + 2) % Cells.DIRECTIONS;
                } else {
                    cell = ahead;
                }
            } while ((long) SIDES * cell + facing / 2 != border[first]);
            rings.close();
        }
        return rings.polygons();
    }
}

package org.ungauged.terrain;

import org.ungauged.network.Drainage;
import org.ungauged.run.Progress;

/**
 * The perimeter of every part's whole basin, by Crofton's formula: a length follows from how often the border crosses
 * lines of four directions. The staircase of cell sides would be a quarter too long at any cell size. A crossing
 * between two parts counts for each basin that holds one and not the other, so it is added at both and taken off
 * where their rivers meet.
 */
final class Perimeters {
    private final Drainage drainage;
    private final int[] skips;
    private final double[] own;

    private Perimeters(Drainage drainage) {
        this.drainage = drainage;
        own = new double[drainage.size()];
        // Skew-binary skips (Myers 1983) reach any part downstream in a logarithmic number of moves.
        skips = new int[drainage.size()];
        int[] depths = new int[drainage.size()];
        int[] order = drainage.upstreamFirst();
        for (int i = order.length - 1; i >= 0; i--) {
            int part = order[i];
            int down = drainage.down(part);
            if (down == Drainage.NONE) {
                skips[part] = part;
            } else {
                int skip = skips[down];
                depths[part] = depths[down] + 1;
                skips[part] = depths[down] - depths[skip] == depths[skip] - depths[skips[skip]] ? skips[skip] : down;
            }
        }
    }

    /** For cells that are labelled with their part, or with {@link Drainage#NONE}. */
    static double[] of(Cells cells, int[] labels, Drainage drainage, Progress progress) {
        var perimeters = new Perimeters(drainage);
        for (int row = -1; row < cells.height(); row++) {
            progress.at((row + 1.0) / (cells.height() + 1));
            double[] lengths = crossingLengths(cells.size(Math.max(row, 0)));
            for (int column = -1; column <= cells.width(); column++) {
                int part = label(labels, cells.at(column, row));
                for (int direction = 0; direction < lengths.length; direction++) {
                    int other = label(labels, cells.at(column + Cells.east(direction), row + Cells.south(direction)));
                    if (other != part) {
                        perimeters.cross(part, other, lengths[direction]);
                    }
                }
            }
        }
        return drainage.accumulate(perimeters.own);
    }

    private static int label(int[] labels, int cell) {
        return cell == Cells.NONE ? Drainage.NONE : labels[cell];
    }

    /** Half the spacing of the lines of each direction, times the angle that the direction stands for. */
    private static double[] crossingLengths(Cells.Size size) {
        double angle = Math.atan2(size.height(), size.width());
        double diagonal = size.width() * Math.sin(angle) * Math.PI / 8;
        return new double[] {size.height() * angle / 2, diagonal, size.width() * (Math.PI / 2 - angle) / 2, diagonal};
    }

    private void cross(int a, int b, double length) {
        add(a, length);
        add(b, length);
        if (a != Drainage.NONE && b != Drainage.NONE) {
            add(meeting(a, b), -2 * length);
        }
    }

    private void add(int part, double length) {
        if (part != Drainage.NONE) {
            own[part] += length;
        }
    }

    /** The first part that takes the water of both. */
    private int meeting(int a, int b) {
        int part = a;
        while (part != Drainage.NONE && !drainage.drainsThrough(b, part)) {
            int skip = skips[part];
            part = skip == part || drainage.drainsThrough(b, skip) ? drainage.down(part) : skip;
        }
        return part;
    }
}

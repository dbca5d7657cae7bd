package org.ungauged.kriging;

import java.util.ArrayList;
import java.util.List;
import org.ungauged.network.Outline;

/**
 * Cuts a polygon along the lines of a lattice that all catchments share, whose squares are 2^level m wide. The moments
 * of each piece are exact: by Green's theorem, a stretch of border adds to its own square the region between it and
 * that square's west side, and a full-width strip to every square further west.
 */
final class Lattice {
    /** Squares of 1/16 m. With 31 bits a side, the lattice then reaches 67,000 km from the origin. */
    static final int FINEST_LEVEL = -4;

    private static final double GAUSS_NODE = 0.5 / Math.sqrt(3);
    private static final double LEAST_SHARE = 1e-9;

    private final int level;
    private final double side;
    private final long west;
    private final long south;
    private final int width;
    private final int height;
    private final double[] own;
    private final double[] strips;

    private Lattice(Outline outline, int level) {
        this.level = level;
        side = Math.scalb(1.0, level);
        west = (long) Math.floor(outline.extent().getMinX() / side);
        south = (long) Math.floor(outline.extent().getMinY() / side);
        width = (int) ((long) Math.floor(outline.extent().getMaxX() / side) - west) + 1;
        height = (int) ((long) Math.floor(outline.extent().getMaxY() / side) - south) + 1;
        own = new double[6 * width * height];
        strips = new double[3 * width * height];
    }

    static List<Patch> cut(Outline outline, int level) {
        var lattice = new Lattice(outline, level);
        outline.forEachEdge(lattice::addEdge);
        return lattice.patches();
    }

    private void addEdge(double x0, double y0, double x1, double y1) {
        double u = x0 / side - west;
        double v = y0 / side - south;
        double du = (x1 - x0) / side;
        double dv = (y1 - y0) / side;
        if (dv == 0) {
            return;
        }
        double nextU = du > 0 ? Math.floor(u) + 1 : Math.ceil(u) - 1;
        double nextV = dv > 0 ? Math.floor(v) + 1 : Math.ceil(v) - 1;
        double from = 0;
        while (from < 1) {
            double atU = du == 0 ? Double.POSITIVE_INFINITY : (nextU - u) / du;
            double atV = (nextV - v) / dv;
            double to = Math.min(1, Math.min(atU, atV));
            double middle = (from + to) / 2;
            addStretch(u + middle * du, v + middle * dv, (to - from) * du, (to - from) * dv);
            if (atU < atV) {
                nextU += Math.signum(du);
            } else {
                nextV += Math.signum(dv);
            }
            from = to;
        }
    }

    /** A stretch within one square, by its middle and its extent. Two Gauss nodes integrate its cubics exactly. */
    private void addStretch(double middleU, double middleV, double du, double dv) {
        int column = Math.max(0, Math.min(width - 1, (int) middleU));
        int row = Math.max(0, Math.min(height - 1, (int) middleV));
        int square = row * width + column;
        double weight = dv / 2;
        for (int node = -1; node <= 1; node += 2) {
            double u = middleU - column + node * GAUSS_NODE * du;
            double v = middleV - row + node * GAUSS_NODE * dv;
            own[6 * square] += weight * u;
            own[6 * square + 1] += weight * u * u / 2;
            own[6 * square + 2] += weight * u * v;
            own[6 * square + 3] += weight * u * u * u / 3;
            own[6 * square + 4] += weight * u * u * v / 2;
            own[6 * square + 5] += weight * u * v * v;
            strips[3 * square] += weight;
            strips[3 * square + 1] += weight * v;
            strips[3 * square + 2] += weight * v * v;
        }
    }

    private List<Patch> patches() {
        List<Patch> patches = new ArrayList<>();
        double area = side * side;
        for (int row = 0; row < height; row++) {
            double length = 0;
            double first = 0;
            double second = 0;
            for (int column = width - 1; column >= 0; column--) {
                int square = row * width + column;
                int at = 6 * square;
                if (own[at] + length > LEAST_SHARE) {
                    double[] moments = {
                        area * (own[at] + length),
                        area * side * (own[at + 1] + length / 2),
                        area * side * (own[at + 2] + first),
                        area * area * (own[at + 3] + length / 3),
                        area * area * (own[at + 4] + first / 2),
                        area * area * (own[at + 5] + second)
                    };
                    long x = west + column;
                    long y = south + row;
                    patches.add(new Patch(key(x, y), level, x * side, y * side, moments, Patch.NO_PARTS));
                }
                length += strips[3 * square];
                first += strips[3 * square + 1];
                second += strips[3 * square + 2];
            }
        }
        return patches;
    }

    private long key(long column, long row) {
        long origin = 1L << (30 - (level - FINEST_LEVEL));
        return spread(column + origin) | (spread(row + origin) << 1);
    }

    /** The lowest 31 bits, each moved to twice its position. */
    private static long spread(long number) {
        long bits = number & 0x7FFFFFFFL;
        bits = (bits | (bits << 16)) & 0x0000FFFF0000FFFFL;
        bits = (bits | (bits << 8)) & 0x00FF00FF00FF00FFL;
        bits = (bits | (bits << 4)) & 0x0F0F0F0F0F0F0F0FL;
        bits = (bits | (bits << 2)) & 0x3333333333333333L;
        return (bits | (bits << 1)) & 0x5555555555555555L;
    }
}

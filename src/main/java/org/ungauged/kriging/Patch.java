package org.ungauged.kriging;

import java.util.List;

/** The part of a catchment in one square of the lattice: its area, centroid, central moments and its smaller patches. */
final class Patch {
    static final Patch[] NO_PARTS = {};

    /** The square's position on the Z-order curve; dropping its last two bits gives the square that holds it. */
    final long key;

    /** The square's side is 2^level m. */
    final int level;

    final double area;
    final double x;
    final double y;
    final double xx;
    final double xy;
    final double yy;
    final double xxx;
    final double xxy;
    final double xyy;
    final double yyy;
    final Patch[] parts;

    /** From the integrals of 1, u, v, u², uv and v² over the patch, where u and v count from an origin near it. */
    Patch(long key, int level, double originX, double originY, double[] moments, Patch[] parts) {
        this.key = key;
        this.level = level;
        this.parts = parts;
        area = moments[0];
        double u = moments[1] / area;
        double v = moments[2] / area;
        x = originX + u;
        y = originY + v;
        xx = Math.max(0, moments[3] / area - u * u);
        xy = moments[4] / area - u * v;
        yy = Math.max(0, moments[5] / area - v * v);
        // Third moments come from where the parts lie; within a leaf they are too small to matter.
        double[] third = new double[4];
        for (Patch part : parts) {
            double share = part.area / area;
            double p = part.x - x;
            double q = part.y - y;
            third[0] += share * (part.xxx + 3 * p * part.xx + p * p * p);
            third[1] += share * (part.xxy + q * part.xx + 2 * p * part.xy + p * p * q);
            third[2] += share * (part.xyy + p * part.yy + 2 * q * part.xy + p * q * q);
            third[3] += share * (part.yyy + 3 * q * part.yy + q * q * q);
        }
        xxx = third[0];
        xxy = third[1];
        xyy = third[2];
        yyy = third[3];
    }

    /** The sum of patches that do not overlap, which it may keep as its parts. */
    static Patch sum(long key, int level, List<Patch> pieces, boolean keep) {
        Patch first = pieces.get(0);
        double[] moments = new double[6];
        for (Patch piece : pieces) {
            double u = piece.x - first.x;
            double v = piece.y - first.y;
            moments[0] += piece.area;
            moments[1] += piece.area * u;
            moments[2] += piece.area * v;
            moments[3] += piece.area * (piece.xx + u * u);
            moments[4] += piece.area * (piece.xy + u * v);
            moments[5] += piece.area * (piece.yy + v * v);
        }
        return new Patch(key, level, first.x, first.y, moments, keep ? pieces.toArray(NO_PARTS) : NO_PARTS);
    }
}

package org.ungauged.kriging;

/**
 * Integrates over all pairs of points of two catchments. It walks both quadtrees, and stops where two patches are
 * leaves or are small against the distance between them. Their moments then give the first moments of the squared
 * distance, and three nodes with those moments stand for all of the pairs.
 */
abstract class PairIntegral {
    // Patches are far apart when their summed variance is below this share of the squared distance.
    private static final double FAR = 0.02;
    // Higher moments are not kept. They are taken from the offset δ between two uniform points on a segment, for
    // which E δ⁴ = 2.4 σ⁴ and the third central moment of δ² is 2.5 σ⁶.
    private static final double KURTOSIS = 2.4;
    private static final double SKEW_OF_SQUARE = 2.5;
    // Keeps the lowest node above zero where slivers touch.
    private static final double DEEPEST_DROP = 0.95;

    /** Takes a squared distance in m², and its share of all pairs. */
    abstract void add(double squaredDistance, double share);

    final void integrate(Footprint a, Footprint b) {
        visit(a.root(), b.root(), 1 / (a.area() * b.area()));
    }

    private void visit(Patch a, Patch b, double scale) {
        double dx = a.x - b.x;
        double dy = a.y - b.y;
        boolean far = a.xx + a.yy + b.xx + b.yy < FAR * (dx * dx + dy * dy);
        boolean openA = opens(a, b);
        boolean openB = opens(b, a);
        if (far || !(openA || openB)) {
            addNodes(a, b, dx, dy, scale * a.area * b.area);
        } else if (openA && openB) {
            visitParts(a.parts, b.parts, scale);
        } else {
            for (Patch part : openA ? a.parts : b.parts) {
                visit(part, openA ? b : a, scale);
            }
        }
    }

    /** The larger square opens first, so that the area which two catchments share is integrated alike in both. */
    private static boolean opens(Patch patch, Patch other) {
        return patch.parts.length > 0 && (patch.level >= other.level || other.parts.length == 0);
    }

    private void visitParts(Patch[] a, Patch[] b, double scale) {
        // A patch that meets itself has each pair of its parts twice.
        boolean same = a == b;
        for (int i = 0; i < a.length; i++) {
            for (int j = same ? i : 0; j < b.length; j++) {
                visit(a[i], b[j], same && i != j ? 2 * scale : scale);
            }
        }
    }

    private void addNodes(Patch a, Patch b, double dx, double dy, double share) {
        double xx = a.xx + b.xx;
        double xy = a.xy + b.xy;
        double yy = a.yy + b.yy;
        double xxx = a.xxx - b.xxx;
        double xxy = a.xxy - b.xxy;
        double xyy = a.xyy - b.xyy;
        double yyy = a.yyy - b.yyy;
        double alongX = xx * dx + xy * dy;
        double alongY = xy * dx + yy * dy;
        double trace = xx + yy;
        double determinant = xx * yy - xy * xy;
        double mean = dx * dx + dy * dy + trace;
        double variance = 4 * (dx * (alongX + xxx + xyy) + dy * (alongY + xxy + yyy))
                + (KURTOSIS - 1) * (trace * trace - 2 * determinant);
        if (!(variance > 0)) {
            add(mean, share);
            return;
        }
        double third = 8 * (dx * dx * (dx * xxx + 3 * dy * xxy) + dy * dy * (dy * yyy + 3 * dx * xyy))
                + 12 * (KURTOSIS - 1) * (alongX * alongX + alongY * alongY)
                + SKEW_OF_SQUARE * trace * (trace * trace - 3 * determinant);
        double lean = third / (2 * variance);
        double drop = Math.min(Math.sqrt(KURTOSIS * variance + lean * lean) - lean, DEEPEST_DROP * mean);
        double rise = KURTOSIS * variance / drop;
        double outer = share / KURTOSIS;
        double upper = outer * drop / (drop + rise);
        add(mean + rise, upper);
        add(mean, share - outer);
        add(mean - drop, outer - upper);
    }
}

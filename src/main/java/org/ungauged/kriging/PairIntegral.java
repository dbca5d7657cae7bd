package org.ungauged.kriging;

/**
 * Integrates over all pairs of points of two catchments. It walks both quadtrees, and stops where two patches are
 * leaves or are small against the distance between them. Their moments then give the first moments of the squared
 * distance, and three nodes with those moments stand for all of the pairs.
 */
abstract class PairIntegral {
    // Patches are far apart when their summed variance is below a share r of the squared distance. Their error grows as
    // r² times their share of all pairs, so between these bounds on r that product decides.
    private static final double ALWAYS_FAR = 0.012;
    private static final double NEVER_FAR = 0.08;
    private static final double TOLERANCE = 2e-5;

    // Higher moments are not kept. They are taken from the offset δ between two uniform points on a segment, for
    // which E δ⁴ = 2.4 σ⁴ and the third central moment of δ² is 2.5 σ⁶.
    private static final double KURTOSIS = 2.4;
    private static final double SKEW_OF_SQUARE = 2.5;
    // Keeps the lowest node above zero where slivers touch.
    private static final double DEEPEST_DROP = 0.95;
    // Far below anything that matters, but it spares a division by zero where two patches are mere points.
    private static final double LEAST_VARIANCE = 1e-30;

    // Pairs of patches wait in a queue, so that their roots and divisions are done several at a time.
    private static final int QUEUE = 256;
    private static final ThreadLocal<double[][]> QUEUES = ThreadLocal.withInitial(() -> new double[6][QUEUE]);

    private final double[][] queue = QUEUES.get();
    private final double[] means = queue[0];
    private final double[] shares = queue[1];
    private final double[] variances = queue[2];
    private final double[] thirds = queue[3];

    private int waiting;

    /** Takes some squared distances in m², and the share of all pairs that each stands for. */
    abstract void add(double[] squaredDistances, double[] weights, int count);

    /** To be called by the thread that made this object. */
    final void integrate(Footprint a, Footprint b) {
        visit(a.root(), b.root(), 1 / (a.area() * b.area()));
        flush();
    }

    private void visit(Patch a, Patch b, double scale) {
        boolean openA = opens(a, b);
        boolean openB = opens(b, a);
        if (!(openA || openB) || areFar(a, b, scale)) {
            enqueue(a, b, scale);
        } else if (openA && openB) {
            visitParts(a.parts, b.parts, scale);
        } else {
            for (Patch part : openA ? a.parts : b.parts) {
                visit(part, openA ? b : a, scale);
            }
        }
    }

    private static boolean areFar(Patch a, Patch b, double scale) {
        double dx = a.x - b.x;
        double dy = a.y - b.y;
        double squared = dx * dx + dy * dy;
        double spread = a.xx + a.yy + b.xx + b.yy;

        return spread < ALWAYS_FAR * squared
                || (spread < NEVER_FAR * squared
                        && spread * spread * (scale * a.area * b.area) < TOLERANCE * squared * squared);
    }

    /**
     * The larger square opens first, so that the area which two catchments share is integrated alike in both. Nothing
     * is gained by opening one that is smaller than the leaf that it meets.
     */
    private static boolean opens(Patch patch, Patch other) {
        return patch.parts.length > 0 && patch.level >= other.level;
    }

    private void visitParts(Patch[] a, Patch[] b, double scale) {
        // A patch that meets itself has each pair of its parts twice.
        boolean same = a == b;
        boolean leaves = a[0].parts.length == 0 && b[0].parts.length == 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = same ? i : 0; j < b.length; j++) {
                double weight = same && i != j ? 2 * scale : scale;
                if (leaves) {
                    enqueue(a[i], b[j], weight);
                } else {
                    visit(a[i], b[j], weight);
                }
            }
        }
    }

    private void enqueue(Patch a, Patch b, double scale) {
        double dx = a.x - b.x;
        double dy = a.y - b.y;
        double xx = a.xx + b.xx;
        double xy = a.xy + b.xy;
        double yy = a.yy + b.yy;
        double alongX = xx * dx + xy * dy;
        double alongY = xy * dx + yy * dy;
        double trace = xx + yy;
        double determinant = xx * yy - xy * xy;
        double variance = 4 * (dx * alongX + dy * alongY) + (KURTOSIS - 1) * (trace * trace - 2 * determinant);
        double third = 12 * (KURTOSIS - 1) * (alongX * alongX + alongY * alongY)
                + SKEW_OF_SQUARE * trace * (trace * trace - 3 * determinant);
        // Leaves have no third moments.
        if (a.parts.length + b.parts.length > 0) {
            double xxx = a.xxx - b.xxx;
            double xxy = a.xxy - b.xxy;
            double xyy = a.xyy - b.xyy;
            double yyy = a.yyy - b.yyy;
            variance += 4 * (dx * (xxx + xyy) + dy * (xxy + yyy));
            third += 8 * (dx * dx * (dx * xxx + 3 * dy * xxy) + dy * dy * (dy * yyy + 3 * dx * xyy));
        }
        boolean spread = variance > LEAST_VARIANCE;
        int at = waiting;
        means[at] = dx * dx + dy * dy + trace + LEAST_VARIANCE;
        shares[at] = scale * a.area * b.area;
        variances[at] = spread ? variance : LEAST_VARIANCE;
        thirds[at] = spread ? third : 0;
        waiting = at + 1;
        if (waiting == QUEUE) {
            flush();
        }
    }

    /** Each loop is short enough for the compiler to use vector instructions. The queue serves as their scratch. */
    private void flush() {
        int count = waiting;
        waiting = 0;
        double[] drops = queue[4];
        double[] rises = queue[5];
        drops(count, drops);
        for (int i = 0; i < count; i++) {
            rises[i] = KURTOSIS * variances[i] / drops[i];
        }
        double[] upper = variances;
        double[] lower = thirds;
        for (int i = 0; i < count; i++) {
            upper[i] = shares[i] * (1 / KURTOSIS) * drops[i] / (drops[i] + rises[i]);
        }
        for (int i = 0; i < count; i++) {
            lower[i] = shares[i] * (1 / KURTOSIS) - upper[i];
            shares[i] *= 1 - 1 / KURTOSIS;
            rises[i] = means[i] + rises[i];
            drops[i] = means[i] - drops[i];
        }
        add(rises, upper, count);
        add(means, shares, count);
        add(drops, lower, count);
    }

    /** How far the lowest node lies below the mean. */
    private void drops(int count, double[] drops) {
        for (int i = 0; i < count; i++) {
            double lean = thirds[i] / (2 * variances[i]);
            drops[i] = Math.sqrt(KURTOSIS * variances[i] + lean * lean) - lean;
        }
        for (int i = 0; i < count; i++) {
            drops[i] = Math.min(drops[i], DEEPEST_DROP * means[i]);
        }
    }
}

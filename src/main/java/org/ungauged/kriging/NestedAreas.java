package org.ungauged.kriging;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.network.Areas;
import org.ungauged.network.Drainage;
import org.ungauged.stats.Vectors;

/**
 * The gauges as a forest, with areas under which the correlation (A_min/A_max)^κ of nested catchments is
 * semi-definite for κ ≥ 0.5: each is at least the sum of its tributaries'. Stated areas are rounded, so they are raised
 * to that sum where they fall short, and a target's area is held to what its place in the forest leaves room for.
 */
public final class NestedAreas {
    // What is left of a large basin beside its gauged tributaries is only known to this share of it.
    private static final double ROUNDING = 0.02;

    /**
     * Where a target lies among the gauges.
     *
     * @param down the next gauge downstream, or {@link Drainage#NONE}
     * @param up the next gauges upstream
     * @param area its area as the correlation uses it
     * @param mismatch whether its stated area and its nesting contradict each other by more than rounding
     */
    record Place(int down, int[] up, double area, boolean mismatch) {}

    private final double[] stated;
    private final double[] areas;
    private final double[] inflows;
    private final Drainage drainage;
    private final int[][] upstream;

    /** Takes each gauge's area, and the gauges on its flow path. Of two on one path, the larger is downstream. */
    public NestedAreas(double[] stated, List<int[]> nested) {
        this.stated = stated.clone();
        int size = stated.length;
        int[] order = Vectors.order(stated);
        int[] rank = new int[size];
        IntStream.range(0, size).forEach(i -> rank[order[i]] = i);
        int[] down = new int[size];
        areas = new double[size];
        inflows = new double[size];
        for (int gauge : order) {
            int next = Arrays.stream(nested.get(gauge))
                    .map(other -> rank[other])
                    .filter(other -> other > rank[gauge])
                    .min()
                    .orElse(size);
            down[gauge] = next < size ? order[next] : Drainage.NONE;
            areas[gauge] = Math.max(stated[gauge], inflows[gauge]);
            if (next < size) {
                inflows[down[gauge]] += areas[gauge];
            }
        }
        drainage = new Drainage(down);
        upstream = new int[size][];
        Arrays.setAll(
                upstream,
                outlet -> IntStream.range(0, size)
                        .filter(gauge -> drainage.drainsThrough(gauge, outlet))
                        .toArray());
    }

    public int size() {
        return areas.length;
    }

    /** The number of pairs of gauges that share a flow path. */
    public int pairs() {
        return Arrays.stream(upstream).mapToInt(basin -> basin.length - 1).sum();
    }

    /** Whether a gauge's area had to be raised at all. */
    public boolean isRaised(int gauge) {
        return areas[gauge] > stated[gauge];
    }

    /** Whether a gauge's tributaries exceed it by more than rounding. */
    public boolean isMismatched(int gauge) {
        return Areas.exceeds(areas[gauge], stated[gauge]);
    }

    /** Whether a site of this area can be the gauge itself. */
    boolean matches(int gauge, double area) {
        return Areas.agree(area, stated[gauge]);
    }

    /** A_min/A_max of two gauges, or 0 unless they are nested. */
    double share(int a, int b) {
        return drainage.nested(a, b) ? Math.min(areas[a], areas[b]) / Math.max(areas[a], areas[b]) : 0;
    }

    Place place(double area, int[] nested) {
        int down = Drainage.NONE;
        for (int gauge : nested) {
            boolean nearer = areas[gauge] > area && (down == Drainage.NONE || areas[gauge] < areas[down]);
            // A gauge that is only just larger, and lacks one of the target's tributaries, lies upstream.
            if (nearer && (Areas.exceeds(areas[gauge], area) || isOnPathOfAll(gauge, nested))) {
                down = gauge;
            }
        }
        int next = down;
        int[] up = Arrays.stream(nested).filter(g -> drainage.down(g) == next).toArray();
        double least = Arrays.stream(up).mapToDouble(gauge -> areas[gauge]).sum();
        double held = Math.max(area, least);
        boolean mismatch = Areas.exceeds(held, area);
        if (down != Drainage.NONE) {
            held = Math.min(held, least + (areas[down] - inflows[down]));
            mismatch |= area - held > Math.max(Areas.TOLERANCE * area, ROUNDING * areas[down]);
            mismatch |= !isOnPathOfAll(down, nested);
        }
        return new Place(down, up, held, mismatch);
    }

    private boolean isOnPathOfAll(int gauge, int[] others) {
        for (int other : others) {
            if (!drainage.nested(gauge, other)) {
                return false;
            }
        }
        return true;
    }

    /** A_min/A_max between a target and each gauge, or 0 where they are not nested. */
    double[] shares(Place place) {
        double[] shares = new double[size()];
        for (int gauge = place.down(); gauge != Drainage.NONE; gauge = drainage.down(gauge)) {
            shares[gauge] = place.area() / areas[gauge];
        }
        for (int tributary : place.up()) {
            for (int gauge : upstream[tributary]) {
                shares[gauge] = areas[gauge] / place.area();
            }
        }
        return shares;
    }
}

package org.ungauged.network;

import static org.ungauged.network.Drainage.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The gauges on each node's flow path. Nodes between the same gauges share one answer, so the work grows with the nodes
 * plus the square of the gauges, not with their product. Not for use from several threads.
 */
public final class FlowPaths {
    private final Drainage drainage;
    private final int[] gauges;
    private final int[] ranks;
    private final int[] below;
    private final Map<List<Integer>, int[]> known = new HashMap<>();

    /** For gauges at the given nodes, each at its own. */
    public FlowPaths(Drainage drainage, int[] gauges) {
        this.drainage = drainage;
        this.gauges = gauges.clone();
        ranks = IntStream.of(gauges).map(drainage::rank).sorted().toArray();
        int[] at = new int[drainage.size()];
        Arrays.fill(at, NONE);
        IntStream.range(0, gauges.length).forEach(gauge -> at[gauges[gauge]] = gauge);
        below = new int[at.length];
        int[] order = drainage.upstreamFirst();
        for (int i = order.length - 1; i >= 0; i--) {
            int down = drainage.down(order[i]);
            if (down == NONE) {
                below[order[i]] = NONE;
            } else {
                below[order[i]] = at[down] == NONE ? below[down] : at[down];
            }
        }
    }

    /** The first gauge downstream of a node, or {@link Drainage#NONE}. */
    public int next(int node) {
        return below[node];
    }

    /** Whether a node is larger, by some factor, than a gauge below it, or smaller than one above. */
    public boolean contradicts(int node, double area, double[] gaugeAreas, double factor) {
        return IntStream.of(nested(node))
                .anyMatch(gauge -> drainage.drainsThrough(node, gauges[gauge])
                        ? area > factor * gaugeAreas[gauge]
                        : gaugeAreas[gauge] > factor * area);
    }

    /** The gauges upstream of a node, at it and downstream, in rising order. The array is shared: do not change it. */
    public int[] nested(int node) {
        int[] upstream = drainage.upstreamAmong(ranks, node);
        int count = upstream[1] - upstream[0];
        return known.computeIfAbsent(
                List.of(below[node], count == 0 ? 0 : upstream[0], count),
                unused -> IntStream.range(0, gauges.length)
                        .filter(gauge -> drainage.nested(node, gauges[gauge]))
                        .toArray());
    }
}

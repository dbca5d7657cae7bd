package org.ungauged.network;

import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Chooses the one line by which each node drains. Nodes are settled from the mouths upwards, each onto a line that is
 * settled already, so no cycle can form. Where a river divides, the arm with the larger area is taken; failing that,
 * the one with the longer way to its mouth, which is no dead end.
 */
final class Outflows {
    /** A node that has a way out, but waits for another that may lead back to it. */
    private record Waiting(int node, double way) {}

    private final Junctions junctions;
    private final double[] lengths;
    private final double[] areas;
    private final int[] tails;
    private final int[][] exits;
    private final int[][] feeders;
    private final int[][] guests;
    private final int[] chosen;
    private final int[] open;
    private final double[] way;
    private final boolean[] forced;
    private final Deque<Integer> ready = new ArrayDeque<>();
    private final PriorityQueue<Waiting> waiting = new PriorityQueue<>(
            Comparator.comparingDouble((Waiting entry) -> -entry.way()).thenComparingInt(Waiting::node));
    private final int[] heads;

    Outflows(Junctions junctions, boolean[] turned, double[] lengths, double[] areas) {
        this.junctions = junctions;
        this.lengths = lengths;
        this.areas = areas;
        int nodes = junctions.nodeCount();
        tails = new int[turned.length];
        heads = new int[turned.length];
        for (int line = 0; line < turned.length; line++) {
            tails[line] = junctions.node(2 * line + (turned[line] ? 0 : 1));
            int head = junctions.node(2 * line + (turned[line] ? 1 : 0));
            heads[line] = head == tails[line] ? NONE : head;
        }
        feeders = Members.of(tails, nodes);
        guests = Members.of(IntStream.range(0, nodes).map(junctions::host).toArray(), turned.length);
        exits = Members.of(heads, nodes);
        for (int node = 0; node < nodes; node++) {
            if (junctions.host(node) != NONE) {
                exits[node] = IntStream.concat(IntStream.of(junctions.host(node)), IntStream.of(exits[node]))
                        .toArray();
            }
        }
        chosen = new int[nodes];
        Arrays.fill(chosen, NONE);
        open = Arrays.stream(exits).mapToInt(lines -> lines.length).toArray();
        way = new double[nodes];
        Arrays.fill(way, Double.NaN);
        forced = new boolean[nodes];
        settleAll();
    }

    private void settleAll() {
        IntStream.range(0, open.length).filter(node -> open[node] == 0).forEach(ready::add);
        for (int node = 0; node < open.length; node++) {
            while (!isSettled(node)) {
                if (!ready.isEmpty()) {
                    settle(ready.remove());
                } else {
                    settle(waiting.isEmpty() ? cut(node) : waiting.remove().node());
                }
            }
        }
    }

    private boolean isSettled(int node) {
        return !Double.isNaN(way[node]);
    }

    private void settle(int node) {
        if (isSettled(node)) {
            return;
        }
        forced[node] = open[node] > 0;
        int[] lines =
                IntStream.of(exits[node]).filter(line -> isSettled(tails[line])).toArray();
        boolean byArea = IntStream.of(lines).noneMatch(line -> Double.isNaN(areas[line]));
        chosen[node] = IntStream.of(lines)
                .boxed()
                .max(Comparator.comparingDouble((Integer line) -> byArea ? areas[line] : 0)
                        .thenComparingDouble(this::wayBy))
                .orElse(NONE);
        way[node] = chosen[node] == NONE ? 0 : wayBy(chosen[node]);
        for (int line : feeders[node]) {
            if (heads[line] != NONE) {
                offer(heads[line], line);
            }
            IntStream.of(guests[line]).forEach(guest -> offer(guest, line));
        }
    }

    private double wayBy(int line) {
        return lengths[line] + way[tails[line]];
    }

    private void offer(int node, int line) {
        open[node]--;
        if (open[node] == 0) {
            ready.add(node);
        } else {
            waiting.add(new Waiting(node, wayBy(line)));
        }
    }

    /** The node at which to open the ring without a mouth that lies below a node: after its line of largest area. */
    private int cut(int start) {
        // Floyd's two walkers meet on the ring.
        int slow = next(start);
        int fast = next(slow);
        while (slow != fast) {
            slow = next(slow);
            fast = next(next(fast));
        }
        int best = slow;
        for (int node = next(slow); node != slow; node = next(node)) {
            best = areas[exits[node][0]] > areas[exits[best][0]] ? node : best;
        }
        return next(best);
    }

    private int next(int node) {
        return tails[exits[node][0]];
    }

    /** The line that a line drains into, or {@link Drainage#NONE}. */
    int down(int line) {
        return chosen[tails[line]];
    }

    boolean joinsMidLine(int line) {
        return down(line) != NONE && down(line) == junctions.host(tails[line]);
    }

    /** Whether a line leaves a river whose main course goes another way. */
    boolean isBranch(int line) {
        int head = heads[line];
        return head != NONE
                && chosen[head] != NONE
                && (junctions.host(head) != NONE || (chosen[head] != line && feeders[head].length > 0));
    }

    /** Whether water could run in a circle from a line's end. */
    boolean endsOnCycle(int line) {
        return heads[line] == NONE || forced[tails[line]];
    }
}

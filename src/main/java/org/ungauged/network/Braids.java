package org.ungauged.network;

import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/** The groups of lines that form loops, and which of those lines lead out of their group as they are drawn. */
final class Braids {
    private final Junctions junctions;
    private final boolean[] onLoop;
    private final Groups groups;
    // These two are indexed by a group's number: how many lines join it, and the node by which its river leaves.
    private final int[] joining;
    private final int[] exit;
    private final boolean[] drains;

    Braids(Junctions junctions, double[] areas, boolean[] onLoop) {
        this.junctions = junctions;
        this.onLoop = onLoop;
        int nodes = junctions.nodeCount();
        groups = new Groups(nodes);
        IntStream.range(0, onLoop.length)
                .filter(line -> onLoop[line])
                .forEach(line -> groups.join(junctions.node(2 * line), junctions.node(2 * line + 1)));
        joining = new int[nodes];
        exit = new int[nodes];
        Arrays.fill(exit, NONE);
        double[] largest = new double[nodes];
        for (int end = 0; end < 2 * onLoop.length; end++) {
            int group = groups.of(junctions.node(end));
            double area = areas[end / 2];
            joining[group] += onLoop[end / 2] ? 0 : 1;
            if (area > largest[group] || (area == largest[group] && !onLoop[end / 2] && end % 2 == 0)) {
                largest[group] = area;
                exit[group] = onLoop[end / 2] ? NONE : junctions.node(end);
            }
        }
        drains = draining();
    }

    /** The nodes from which every way, as drawn, comes to the exit. A braid without one may end in a mouth. */
    private boolean[] draining() {
        int[] open = new int[exit.length];
        Deque<Integer> ready = new ArrayDeque<>();
        for (int node = 0; node < open.length; node++) {
            int out = exit[groups.of(node)];
            int[] leaving = IntStream.of(junctions.ends(node))
                    .filter(end -> end % 2 == 0)
                    .toArray();
            open[node] =
                    (int) IntStream.of(leaving).filter(end -> onLoop[end / 2]).count();
            if (out == NONE ? leaving.length == 0 : node == out) {
                open[node] = 0;
                ready.add(node);
            }
        }
        boolean[] found = new boolean[open.length];
        while (!ready.isEmpty()) {
            int node = ready.remove();
            found[node] = true;
            for (int end : junctions.ends(node)) {
                if (end % 2 == 1 && onLoop[end / 2] && --open[junctions.node(end ^ 1)] == 0) {
                    ready.add(junctions.node(end ^ 1));
                }
            }
        }
        return found;
    }

    boolean holds(int line) {
        return onLoop[line];
    }

    /** Whether a line's braid has a river above and below it, so that no two arms meet in a source or a mouth. */
    boolean isInMidRiver(int line) {
        int group = groups.of(junctions.node(2 * line));
        return onLoop[line] && exit[group] != NONE && joining[group] > 1;
    }

    /** Whether water that follows a line of a braid as it is drawn is sure to get out. */
    boolean leadsOut(int line) {
        int head = junctions.node(2 * line);
        return head != exit[groups.of(head)] && drains[junctions.node(2 * line + 1)];
    }
}

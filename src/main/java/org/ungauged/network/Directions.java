package org.ungauged.network;

import static org.ungauged.network.Drainage.NONE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ungauged.run.Progress;

/**
 * Finds the lines that are drawn upstream. Taken line by line, a DEM's noise would cut a sound river, so the directions
 * are chosen together, at the least sum of costs: for each line turned, for the evidence that this goes against, and for
 * each place where water ends. Costs are in metres of fall. The least sum is exact on a spanning forest, by one pass up
 * and one down; the few lines that close a loop follow their own evidence.
 */
final class Directions {
    private static final double TURN = 2;
    // The evidence of one line is capped at this too, so it cannot by itself cut a river in two.
    private static final double SINK = 20;
    // Just less than a turn: the arm of a delta stays on level ground, and a dead end that rises by a metre is turned.
    private static final double DRAWN_MOUTH = 1.5;

    private final Junctions junctions;
    private final Clues clues;
    private final boolean[] turned;
    private final boolean cumulative;

    /**
     * A spanning forest of the nodes.
     *
     * @param order the nodes, each after its parent
     * @param stem for each node, its own end of the line to its parent, or −1 at a root
     */
    private record Forest(int[] order, int[] stem, boolean[] holds, Groups pieces) {}

    Directions(Junctions junctions, Clues clues, Progress progress) {
        this.junctions = junctions;
        this.clues = clues;
        int lines = junctions.lineCount();
        var votes = new AreaVotes(junctions, clues, progress);
        boolean[] onLoop = onLoop(forest(new double[lines]));
        cumulative = votes.areCumulative(onLoop);
        var braids = new Braids(junctions, clues.areas(), onLoop);
        double[] costs = new double[lines];
        for (int line = 0; line < lines; line++) {
            double fall = clues.heights()[2 * line] - clues.heights()[2 * line + 1];
            double evidence =
                    capped((cumulative ? SINK * votes.of(line, braids) : 0) + (Double.isNaN(fall) ? 0 : capped(fall)));
            // Turning one arm of a braid that ends a river would hide its mouth in a cycle.
            costs[line] = TURN + evidence + (onLoop[line] && evidence >= -TURN ? SINK : 0);
        }
        turned = new boolean[lines];
        solve(forest(costs), costs);
    }

    private static double capped(double evidence) {
        return Math.max(-SINK, Math.min(SINK, evidence));
    }

    /** Whether each line is drawn upstream. */
    boolean[] turned() {
        return turned.clone();
    }

    /** Whether the areas grow along the rivers, and so were used. */
    boolean usedAreas() {
        return cumulative;
    }

    /** Takes the lines in order of cost, so that those left out are the surest. */
    private Forest forest(double[] costs) {
        int nodes = junctions.nodeCount();
        var pieces = new Groups(nodes);
        boolean[] holds = new boolean[costs.length];
        IntStream.range(0, costs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(line -> costs[line]))
                .forEachOrdered(
                        line -> holds[line] = pieces.join(junctions.node(2 * line), junctions.node(2 * line + 1)));
        int[] order = new int[nodes];
        int[] stem = new int[nodes];
        int filled = 0;
        for (int node = 0; node < nodes; node++) {
            if (pieces.of(node) == node) {
                stem[node] = NONE;
                order[filled++] = node;
            }
        }
        for (int node : order) {
            for (int end : junctions.ends(node)) {
                if (holds[end / 2] && end != stem[node]) {
                    stem[junctions.node(end ^ 1)] = end ^ 1;
                    order[filled++] = junctions.node(end ^ 1);
                }
            }
        }
        return new Forest(order, stem, holds, pieces);
    }

    /** Each line outside the forest marks its two nodes with a random number; the marks cancel above its loop. */
    private boolean[] onLoop(Forest forest) {
        var random = new SplittableRandom(1);
        long[] marks = new long[junctions.nodeCount()];
        boolean[] onLoop = new boolean[junctions.lineCount()];
        for (int line = 0; line < onLoop.length; line++) {
            if (!forest.holds()[line]) {
                long mark = random.nextLong();
                marks[junctions.node(2 * line)] ^= mark;
                marks[junctions.node(2 * line + 1)] ^= mark;
                onLoop[line] = true;
            }
        }
        for (int i = marks.length - 1; i >= 0; i--) {
            int node = forest.order()[i];
            int stem = forest.stem()[node];
            if (stem != NONE) {
                onLoop[stem / 2] = marks[node] != 0;
                marks[junctions.node(stem ^ 1)] ^= marks[node];
            }
        }
        return onLoop;
    }

    /** What it costs at each node that no line of the forest drains it. */
    private double[] sinkCosts(Forest forest) {
        double[] heights = new double[junctions.nodeCount()];
        Arrays.setAll(heights, node -> clues.heights()[junctions.ends(node)[0]]);
        double[] lowest = heights.clone();
        for (int node = 0; node < heights.length; node++) {
            int piece = forest.pieces().of(node);
            lowest[piece] = Math.min(lowest[piece], heights[node]);
        }
        double[] costs = new double[heights.length];
        for (int node = 0; node < costs.length; node++) {
            boolean drained = junctions.host(node) != NONE
                    || IntStream.of(junctions.ends(node))
                            .anyMatch(end -> !forest.holds()[end / 2] && turned[end / 2] == (end % 2 == 1));
            if (!drained && heights[node] != lowest[forest.pieces().of(node)]) {
                costs[node] = junctions.isFree(node) && junctions.ends(node)[0] % 2 == 1 ? DRAWN_MOUTH : SINK;
            }
        }
        return costs;
    }

    private void solve(Forest forest, double[] costs) {
        for (int line = 0; line < costs.length; line++) {
            turned[line] = !forest.holds()[line] && costs[line] < 0;
        }
        // For each node: what it costs on top that the line to its parent does not drain it, and the child that then
        // does; and how much more its subtree costs when that line runs towards it than away.
        double[] undrained = sinkCosts(forest);
        int[] drain = new int[undrained.length];
        Arrays.fill(drain, NONE);
        double[] towards = new double[undrained.length];
        int[] order = forest.order();
        for (int i = order.length - 1; i >= 0; i--) {
            int node = order[i];
            int stem = forest.stem()[node];
            if (stem != NONE) {
                towards[node] = undrained[node] + (stem % 2 == 0 ? costs[stem / 2] : -costs[stem / 2]);
                int parent = junctions.node(stem ^ 1);
                if (Math.max(0, towards[node]) < undrained[parent]) {
                    undrained[parent] = Math.max(0, towards[node]);
                    drain[parent] = node;
                }
            }
        }
        boolean[] drainsToParent = new boolean[order.length];
        for (int node : order) {
            int stem = forest.stem()[node];
            if (stem != NONE) {
                int parent = junctions.node(stem ^ 1);
                boolean preferred = towards[node] < 0 || (towards[node] == 0 && stem % 2 == 1);
                drainsToParent[node] = !preferred && (drainsToParent[parent] || drain[parent] != node);
                turned[stem / 2] = drainsToParent[node] == (stem % 2 == 1);
            }
        }
    }
}

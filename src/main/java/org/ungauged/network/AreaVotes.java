package org.ungauged.network;

import java.util.stream.IntStream;
import org.ungauged.run.Progress;

/** What areas say of each line's direction: water runs towards the end at which the largest catchment is. */
final class AreaVotes {
    // With areas in no order, about two lines in five are smaller than a neighbour at each end.
    private static final double MOST_DIPS = 0.15;
    private static final int FEWEST_DIPS = 3;
    // Two catchments that add up to this many times the one below them are mostly the same land.
    private static final double TWICE_COUNTED = 1.5;

    private final Junctions junctions;
    private final Clues clues;
    private final double[] largest;

    AreaVotes(Junctions junctions, Clues clues, Progress progress) {
        this.junctions = junctions;
        this.clues = clues;
        largest = new double[2 * junctions.lineCount()];
        progress.forEach(largest.length, end -> largest[end] = largestNeighbour(end));
    }

    /** 0 where there is none to compare with, and NaN where one has no area. */
    private double largestNeighbour(int end) {
        int line = end / 2;
        if (Double.isNaN(clues.areas()[line])) {
            return Double.NaN;
        }
        int node = junctions.node(end);
        return IntStream.concat(
                        IntStream.of(junctions.ends(node)).map(at -> at / 2), IntStream.of(junctions.host(node)))
                .filter(other -> other != line && other != Drainage.NONE)
                .filter(other ->
                        Double.isNaN(clues.areas()[other]) || clues.nesting().test(line, other))
                .mapToDouble(other -> clues.areas()[other])
                .reduce(0, Math::max);
    }

    /** 1 for a line that is drawn downstream, −1 for one drawn upstream, 0 where areas do not tell. */
    int of(int line, Braids braids) {
        if (braids.isInMidRiver(line)) {
            int along = alongArm(2 * line + 1) - alongArm(2 * line);
            if (along != 0) {
                return Integer.signum(along);
            }
        }
        int vote = byLargest(line);
        // Where a river divides, the largest line is the other arm, which does not lie downstream.
        boolean arm = braids.holds(line) ? braids.leadsOut(line) : leavesRiver(line);
        return vote < 0 && arm ? 0 : vote;
    }

    /** Where just two lines meet: 1 if the other is the larger, and −1 if it is the smaller. Elsewhere 0. */
    private int alongArm(int end) {
        int[] ends = junctions.ends(junctions.node(end));
        // Two lines that also meet at their other ends are two arms from one source.
        boolean plain = ends.length == 2 && isShared(end) && junctions.node(ends[0] ^ 1) != junctions.node(ends[1] ^ 1);
        return plain ? Double.compare(largest[end], clues.areas()[end / 2]) : 0;
    }

    /** Whether a line that closes no loop is an arm all the same, of a delta or beside a stem that is not split. */
    private boolean leavesRiver(int line) {
        int head = junctions.node(2 * line);
        if (junctions.host(head) != Drainage.NONE) {
            return alongArm(2 * line + 1) > 0;
        }
        // As a tributary, its area and that of the river above would have to add up to that of the river below.
        double own = clues.areas()[line];
        return IntStream.of(junctions.ends(head))
                .filter(end -> end % 2 == 1 && end / 2 != line)
                .mapToDouble(end -> clues.areas()[end / 2])
                .anyMatch(above -> above <= own && above + own > TWICE_COUNTED * largest[2 * line]);
    }

    private int byLargest(int line) {
        double head = level(2 * line);
        double tail = level(2 * line + 1);
        return Double.isNaN(head + tail) ? 0 : Double.compare(tail, head);
    }

    private double level(int end) {
        double own = clues.areas()[end / 2];
        boolean mouth = junctions.isFree(junctions.node(end)) && largest[end ^ 1] > 0 && largest[end ^ 1] < own;
        return mouth ? Math.nextUp(own) : Math.max(own, largest[end]);
    }

    /** Whether the areas can be those of whole catchments. On a braid they need not rise, so those lines are passed over. */
    boolean areCumulative(boolean[] onLoop) {
        int[] inner = IntStream.range(0, onLoop.length)
                .filter(line -> !onLoop[line] && isShared(2 * line) && isShared(2 * line + 1))
                .toArray();
        long dips = IntStream.of(inner)
                .filter(line -> clues.areas()[line] < Math.min(largest[2 * line], largest[2 * line + 1]))
                .count();
        return dips < FEWEST_DIPS || dips <= MOST_DIPS * inner.length;
    }

    private boolean isShared(int end) {
        return largest[end] > 0 && junctions.host(junctions.node(end)) == Drainage.NONE;
    }
}

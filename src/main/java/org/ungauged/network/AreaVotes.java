package org.ungauged.network;

import java.util.stream.IntStream;
import org.ungauged.run.Progress;

/** What areas say of each line's direction: water runs towards the end at which the largest catchment is. */
final class AreaVotes {
    // With areas in no order, about two lines in five are smaller than a neighbour at each end.
    private static final double MOST_DIPS = 0.15;
    private static final int FEWEST_DIPS = 3;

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
    int of(int line) {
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

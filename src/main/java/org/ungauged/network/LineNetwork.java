package org.ungauged.network;

import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.ungauged.run.Progress;

/**
 * The topology of river lines, found from where they meet. Each line drains into at most one other, never in a cycle.
 *
 * @param courses the lines, running downstream
 * @param repairs what had to be mended, in the order of the lines
 * @param usedAreas false if the areas did not grow along the rivers, and were set aside
 */
public record LineNetwork(List<Course> courses, Drainage drainage, List<Repair> repairs, boolean usedAreas) {
    // Closer than this, ends differ only by the rounding of a file format or a reprojection.
    private static final double EXACT_M = 0.05;

    /** The kinds of repair. */
    public enum Kind {
        /** Its parts leave a gap or branch. */
        MULTI_PART,
        /** It was drawn upstream. */
        REVERSED,
        /** Its end misses the next line. */
        SNAPPED,
        /** It ends in the middle of the next line. */
        MID_LINE,
        /** It is a lesser arm, into which nothing drains from where it leaves the river. */
        BRANCH,
        /** Lines run in a circle from its end, and that circle was opened. */
        LOOP
    }

    /** One repair of one line, with the gap in metres that was closed, or NaN. */
    public record Repair(int line, Kind kind, double gapM) {}

    /**
     * Links the lines. They are taken in the order of their coordinates, so the order given changes nothing.
     *
     * @param names tell apart lines that are otherwise the same
     */
    public static LineNetwork of(
            List<Course> drawn, Clues given, IntFunction<String> names, double toleranceM, Progress progress) {
        int[] rows = IntStream.range(0, drawn.size())
                .filter(row -> !drawn.get(row).isEmpty())
                .boxed()
                .sorted(Comparator.<Integer, Course>comparing(drawn::get, Course::compareByPath)
                        .thenComparingDouble(row -> given.areas()[row])
                        .thenComparing(names::apply))
                .mapToInt(row -> row)
                .toArray();
        List<Course> lines = IntStream.of(rows).mapToObj(drawn::get).toList();
        Clues clues = given.pick(rows);
        var junctions = new Junctions(lines, Math.max(toleranceM, EXACT_M), progress.part(0, 0.6));
        var directions = new Directions(junctions, clues, progress.part(0.6, 0.9));
        boolean[] turned = directions.turned();
        var outflows = new Outflows(
                junctions,
                turned,
                lines.stream().mapToDouble(Course::length).toArray(),
                directions.usedAreas() ? clues.areas() : new double[rows.length]);
        List<Course> courses = new ArrayList<>(drawn);
        int[] down = new int[drawn.size()];
        Arrays.fill(down, NONE);
        List<Repair> repairs = new ArrayList<>();
        progress.at(0.9);
        for (int line = 0; line < rows.length; line++) {
            int next = outflows.down(line);
            down[rows[line]] = next == NONE ? NONE : rows[next];
            courses.set(rows[line], turned[line] ? lines.get(line).reversed() : lines.get(line));
            double gap = gap(line, junctions, outflows, turned);
            for (Kind kind : Kind.values()) {
                boolean needed =
                        switch (kind) {
                            case MULTI_PART -> lines.get(line).isBroken();
                            case REVERSED -> turned[line];
                            case SNAPPED -> gap > EXACT_M;
                            case MID_LINE -> outflows.joinsMidLine(line);
                            case BRANCH -> outflows.isBranch(line);
                            case LOOP -> outflows.endsOnCycle(line);
                        };
                if (needed) {
                    repairs.add(new Repair(rows[line], kind, kind == Kind.SNAPPED ? gap : Double.NaN));
                }
            }
        }
        repairs.sort(Comparator.comparingInt(Repair::line));
        return new LineNetwork(courses, new Drainage(down), repairs, directions.usedAreas());
    }

    private static double gap(int line, Junctions junctions, Outflows outflows, boolean[] turned) {
        int next = outflows.down(line);
        if (next == NONE) {
            return 0;
        }
        Coordinate tail = junctions.point(2 * line + (turned[line] ? 0 : 1));
        return outflows.joinsMidLine(line)
                ? junctions.distance(tail, next)
                : tail.distance(junctions.point(2 * next + (turned[next] ? 1 : 0)));
    }
}

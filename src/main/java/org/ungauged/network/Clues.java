package org.ungauged.network;

import java.util.stream.IntStream;

/**
 * What is known of lines besides their shape. NaN stands for what is not known.
 *
 * @param areas the area of each line's whole catchment, in any one unit
 * @param nesting whether the areas of two lines that meet may be compared
 * @param heights the altitude in metres of each line's head, then of its tail
 */
public record Clues(double[] areas, Nested nesting, double[] heights) {
    /** Says whether two lines may be on one flow path. */
    @FunctionalInterface
    public interface Nested {
        boolean test(int a, int b);
    }

    /** Areas alone. */
    public static Clues of(double[] areas) {
        return new Clues(
                areas,
                (a, b) -> true,
                IntStream.range(0, 2 * areas.length)
                        .mapToDouble(end -> Double.NaN)
                        .toArray());
    }

    /** The clues of some of the lines, in a new order. */
    Clues pick(int[] lines) {
        return new Clues(
                IntStream.of(lines).mapToDouble(line -> areas[line]).toArray(),
                (a, b) -> nesting.test(lines[a], lines[b]),
                IntStream.range(0, 2 * lines.length)
                        .mapToDouble(end -> heights[2 * lines[end / 2] + end % 2])
                        .toArray());
    }
}

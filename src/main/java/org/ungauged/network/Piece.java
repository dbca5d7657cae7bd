package org.ungauged.network;

import static org.ungauged.network.Drainage.NONE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.Progress;

/**
 * The lines that drain to one outlet.
 *
 * @param nearest the line of another piece that is nearest to its mouth, or {@link Drainage#NONE} if none is within 1 km
 * @param gapM the distance to that line
 */
public record Piece(int outlet, int lines, double lengthM, int nearest, double gapM) {
    private static final double SEARCH_M = 1000;

    /** The pieces of a network, longest first. */
    public static List<Piece> of(LineNetwork network, Progress progress) {
        List<Course> courses = network.courses();
        int[] outletOf = network.drainage().outlets();
        int[][] members = Members.of(outletOf, outletOf.length);
        int[] outlets = IntStream.range(0, outletOf.length)
                .filter(line -> outletOf[line] == line && !courses.get(line).isEmpty())
                .toArray();
        var index = new NearIndex(courses.stream()
                .map(line -> line.geometry().getEnvelopeInternal())
                .toList());
        var pieces = new Piece[outlets.length];
        progress.forEach(outlets.length, i -> {
            int outlet = outlets[i];
            Geometry mouth = courses.get(outlet)
                    .geometry()
                    .getFactory()
                    .createPoint(courses.get(outlet).tail());
            int nearest = NONE;
            double gap = SEARCH_M;
            for (int line : index.near(mouth.getCoordinate(), SEARCH_M)) {
                double distance = outletOf[line] == outlet
                        ? gap
                        : courses.get(line).geometry().distance(mouth);
                nearest = distance < gap ? line : nearest;
                gap = Math.min(gap, distance);
            }
            double length = IntStream.of(members[outlet])
                    .mapToDouble(line -> courses.get(line).length())
                    .sorted()
                    .sum();
            pieces[i] = new Piece(outlet, members[outlet].length, length, nearest, gap);
        });
        return Arrays.stream(pieces)
                .sorted(Comparator.comparingDouble((Piece piece) -> -piece.lengthM())
                        .thenComparing(piece -> courses.get(piece.outlet()), Course::compareByPath))
                .toList();
    }
}

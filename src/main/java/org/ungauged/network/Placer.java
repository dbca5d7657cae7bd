package org.ungauged.network;

import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.network.Spot.Fit;

/**
 * Places sites on a network. Where a site and the reaches have areas, it takes the nearby reach that best fits both its
 * area and its position; otherwise the nearest line, or the smallest polygon that holds it. It is safe to share between
 * threads.
 */
public final class Placer {
    /** How far from a site its river is looked for. */
    public static final double SEARCH_M = 1000;

    /** Beyond this distance a placing deserves a look. It weighs as much as a misfit of the area by a tenth. */
    public static final double NEAR_M = 500;

    private static final double END_MARGIN_M = 50;
    private static final double GOOD_MISFIT = Math.log(1 + Areas.TOLERANCE);
    private static final double WORST_MISFIT = Math.log(1.5);
    // Another river is about as likely if its score is under twice the best, plus this many metres.
    private static final double RIVAL_M = 10;

    /** A reach near a site. The misfit is the logarithm of a ratio of areas, or NaN. */
    private record Candidate(int reach, double position, double distance, double misfit) {
        /** A reach of unknown area counts as a barely good fit, so that it does not beat one that is known to fit. */
        double score() {
            return distance + NEAR_M * (Double.isNaN(misfit) ? 1 : misfit / GOOD_MISFIT);
        }

        Spot spot(Fit fit) {
            return new Spot(reach, position, distance, fit);
        }
    }

    private final Reaches reaches;
    private final NearIndex index;

    public Placer(Reaches reaches) {
        this.reaches = reaches;
        index = new NearIndex(IntStream.range(0, reaches.size())
                .mapToObj(reach -> reaches.shape(reach).getEnvelopeInternal())
                .toList());
    }

    /** Places a point whose catchment has an area in km², or NaN. */
    public Spot place(Coordinate point, double areaKm2) {
        List<Candidate> near = candidates(point, areaKm2);
        if (near.isEmpty()) {
            return Spot.nowhere(Fit.TOO_FAR);
        }
        Candidate best = near.stream()
                .filter(candidate -> !(candidate.misfit() > WORST_MISFIT))
                .findFirst()
                .orElse(null);
        if (best == null || isInSideValley(best, areaKm2)) {
            return aside(near, areaKm2);
        }
        if (best.misfit() > GOOD_MISFIT) {
            return best.spot(Fit.OTHER_AREA);
        }
        double base = Double.isNaN(best.misfit()) ? NEAR_M : 0;
        boolean rivalled = near.stream()
                .anyMatch(other -> other.score() - base < 2 * (best.score() - base) + RIVAL_M
                        && !(other.misfit() > GOOD_MISFIT)
                        && isAnotherRiver(best, other));
        return best.spot(rivalled ? Fit.AMBIGUOUS : Fit.GOOD);
    }

    private List<Candidate> candidates(Coordinate point, double areaKm2) {
        List<Candidate> near = new ArrayList<>();
        for (int reach : index.near(point, SEARCH_M)) {
            Geometry shape = reaches.shape(reach);
            double distance = shape.distance(shape.getFactory().createPoint(point));
            if (distance <= SEARCH_M) {
                double position = reaches.areLines() ? reaches.course(reach).positionOf(point) : 0;
                double[] range = reaches.areaRange(reach, position);
                double misfit = Math.max(0, Math.log(Math.max(range[0] / areaKm2, areaKm2 / range[1])));
                near.add(new Candidate(reach, position, distance, misfit));
            }
        }
        // Ties go to the smaller catchment, then by the coordinates: never by the order of the rows.
        near.sort(Comparator.comparingDouble(Candidate::score)
                .thenComparingDouble(candidate -> reaches.areaKm2(candidate.reach()))
                .thenComparingDouble(candidate -> -candidate.position())
                .thenComparing((a, b) -> reaches.shape(a.reach()).compareTo(reaches.shape(b.reach()))));
        return near;
    }

    /** Two lines that both pass a confluence by a site lead to different gauges, even if one drains into the other. */
    private boolean isAnotherRiver(Candidate best, Candidate other) {
        Drainage drainage = reaches.drainage();
        boolean entersMidLine = reaches.areLines()
                && Double.isNaN(best.misfit())
                && ((drainage.down(other.reach()) == best.reach() && best.position() > NEAR_M)
                        || (drainage.down(best.reach()) == other.reach() && other.position() > NEAR_M));
        return entersMidLine || !drainage.nested(best.reach(), other.reach());
    }

    /** A site that is small enough to fit between a whole catchment and those in it need not be below them. */
    private boolean isInSideValley(Candidate best, double areaKm2) {
        double[] range = reaches.areaRange(best.reach(), 0);
        return reaches.areWholeCatchments() && best.distance() == 0 && range[0] > 0 && areaKm2 <= range[1] - range[0];
    }

    /** A site in a polygon drains to that reach, even if it is too small to be on the reach's river. */
    private Spot aside(List<Candidate> near, double areaKm2) {
        return near.stream()
                .filter(candidate -> !reaches.areLines() && candidate.distance() == 0)
                .filter(candidate -> areaKm2 < reaches.areaKm2(candidate.reach()))
                .min(Comparator.comparingDouble(candidate -> reaches.areaKm2(candidate.reach())))
                .map(holder -> new Spot(holder.reach(), Spot.ASIDE, 0, Fit.AMBIGUOUS))
                .orElse(Spot.nowhere(Fit.NO_SUCH_AREA));
    }

    /** Places a line by its lower end, whichever way it is drawn. */
    public Spot place(Course line, double areaKm2) {
        // The very end may be a confluence, and so on three reaches at once.
        double margin = Math.min(END_MARGIN_M, line.length() / 2);
        Spot tail = place(line.pointAt(line.length() - margin), areaKm2);
        Spot head = place(line.pointAt(margin), areaKm2);
        if (!head.isPlaced() || !tail.isPlaced()) {
            return tail;
        }
        boolean turned = head.reach() == tail.reach()
                ? head.position() > tail.position()
                : reaches.drainage().drainsThrough(tail.reach(), head.reach());
        return turned ? head : tail;
    }

    /** Places a whole catchment on a network of lines, where the river that drains most of it leaves it. */
    public Spot place(Outline catchment, double areaKm2) {
        Drainage drainage = reaches.drainage();
        int[] inside = IntStream.of(index.near(catchment.extent(), 0))
                .filter(reach -> catchment.contains(reaches.course(reach).head()))
                .toArray();
        int[] ranks = IntStream.of(inside).map(drainage::rank).sorted().toArray();
        IntUnaryOperator drained = reach -> {
            int[] range = drainage.upstreamAmong(ranks, reach);
            return range[1] - range[0];
        };
        int last = draining(IntStream.of(inside), drained);
        if (last == NONE) {
            return Spot.nowhere(Fit.TOO_FAR);
        }
        Coordinate exit = reaches.course(last).exitFrom(catchment::contains);
        double position = reaches.course(last).positionOf(exit);
        // A border that is drawn a little beyond a confluence does not take in the other river.
        boolean overshoots = position < NEAR_M
                && reaches.inflowsAbove(last, 0).anyMatch(inflow -> Arrays.binarySearch(inside, inflow) < 0);
        int above = overshoots ? draining(reaches.inflowsAbove(last, 0), drained) : NONE;
        Spot spot = above == NONE ? new Spot(last, position, 0, Fit.GOOD) : reaches.end(above);
        return Double.isNaN(areaKm2 + reaches.areaKm2(spot.reach())) ? spot : place(exit, areaKm2);
    }

    private int draining(IntStream candidates, IntUnaryOperator drained) {
        return candidates
                .filter(reach -> drained.applyAsInt(reach) > 0)
                .boxed()
                .max(Comparator.comparingInt(drained::applyAsInt)
                        .thenComparingDouble(reach -> reaches.course(reach).length()))
                .orElse(NONE);
    }
}

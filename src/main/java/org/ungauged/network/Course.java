package org.ungauged.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** A river line as one path from its head to its tail. A position on it is the length in metres from the head. */
public final class Course {
    /** The most parts that a line may have; chaining them is quadratic. */
    public static final int MOST_PARTS = 1000;

    private static final int BISECTIONS = 20;

    /** A part as it would continue a chain at its tail or before its head. */
    private record Step(int part, boolean atTail, boolean turned, double gap, double length) {}

    private final Geometry geometry;
    private final Coordinate[] path;
    private final double length;
    private final boolean broken;

    private Course(Geometry geometry, Coordinate[] path, boolean broken) {
        this.geometry = geometry;
        this.path = path;
        this.broken = broken;
        double sum = 0;
        for (int i = 1; i < path.length; i++) {
            sum += path[i - 1].distance(path[i]);
        }
        length = sum;
    }

    /**
     * The path of a line, which may be empty. Parts are chained outwards from the longest, in the direction that most
     * of their length is drawn in; gaps are bridged, and side branches left off the path.
     */
    public static Course of(Geometry line, double toleranceM) {
        List<Geometry> parts = new ArrayList<>();
        for (int part = 0; part < line.getNumGeometries(); part++) {
            parts.add(line.getGeometryN(part));
        }
        parts.removeIf(Geometry::isEmpty);
        if (parts.size() < 2) {
            return new Course(line, line.getCoordinates(), false);
        }
        parts.sort(Comparator.comparingDouble(part -> -part.getLength()));
        return chain(line, parts, toleranceM);
    }

    private static Course chain(Geometry line, List<Geometry> parts, double toleranceM) {
        Groups touching = touching(parts, toleranceM);
        double[] lengths = parts.stream().mapToDouble(Geometry::getLength).toArray();
        Deque<Coordinate> chain = new ArrayDeque<>(List.of(parts.get(0).getCoordinates()));
        List<Integer> left = new ArrayList<>();
        for (int part = 1; part < parts.size(); part++) {
            left.add(part);
        }
        double forwards = lengths[0];
        boolean bridged = false;
        while (true) {
            Step best = left.stream()
                    .flatMap(part -> steps(chain, parts.get(part), part, lengths[part], toleranceM).stream())
                    .filter(step -> step.gap() == 0 || !touching.together(0, step.part()))
                    .min(Comparator.comparingDouble(Step::gap)
                            .thenComparing(Step::turned)
                            .thenComparingDouble(step -> -step.length()))
                    .orElse(null);
            if (best == null) {
                break;
            }
            Coordinate[] points = parts.get(best.part()).getCoordinates().clone();
            if (best.atTail() == best.turned()) {
                CoordinateArrays.reverse(points);
            }
            Arrays.stream(points).forEach(best.atTail() ? chain::addLast : chain::addFirst);
            forwards += best.turned() ? -best.length() : best.length();
            bridged |= best.gap() > 0;
            touching.join(0, best.part());
            left.remove(Integer.valueOf(best.part()));
        }
        var course = new Course(line, chain.toArray(Coordinate[]::new), bridged || !left.isEmpty());
        return forwards < 0 ? course.reversed() : course;
    }

    private static Groups touching(List<Geometry> parts, double toleranceM) {
        var groups = new Groups(parts.size());
        for (int a = 0; a < parts.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (!groups.together(a, b) && parts.get(a).isWithinDistance(parts.get(b), toleranceM)) {
                    groups.join(a, b);
                }
            }
        }
        return groups;
    }

    private static List<Step> steps(
            Deque<Coordinate> chain, Geometry line, int part, double length, double toleranceM) {
        Coordinate[] points = line.getCoordinates();
        List<Step> steps = new ArrayList<>();
        for (boolean atTail : new boolean[] {true, false}) {
            for (boolean turned : new boolean[] {false, true}) {
                Coordinate meeting = points[atTail == turned ? points.length - 1 : 0];
                double gap = meeting.distance(atTail ? chain.getLast() : chain.getFirst());
                steps.add(new Step(part, atTail, turned, gap <= toleranceM ? 0 : gap, length));
            }
        }
        return steps;
    }

    public Course reversed() {
        Coordinate[] turned = path.clone();
        CoordinateArrays.reverse(turned);
        return new Course(geometry, turned, broken);
    }

    /** All parts of the line, as they were drawn. */
    public Geometry geometry() {
        return geometry;
    }

    public boolean isEmpty() {
        return path.length == 0;
    }

    /** Whether its parts leave a gap or branch, so that the path is a guess. */
    public boolean isBroken() {
        return broken;
    }

    public Coordinate head() {
        return path[0];
    }

    public Coordinate tail() {
        return path[path.length - 1];
    }

    public double length() {
        return length;
    }

    /** The position of the path's nearest point. */
    public double positionOf(Coordinate point) {
        double nearest = Double.POSITIVE_INFINITY;
        double position = 0;
        double passed = 0;
        var segment = new LineSegment();
        for (int i = 1; i < path.length; i++) {
            segment.setCoordinates(path[i - 1], path[i]);
            double distance = segment.distance(point);
            double step = path[i - 1].distance(path[i]);
            if (distance < nearest) {
                nearest = distance;
                position = passed + (step > 0 ? step * segment.segmentFraction(point) : 0);
            }
            passed += step;
        }
        return position;
    }

    public Coordinate pointAt(double position) {
        double rest = position;
        for (int i = 1; i < path.length; i++) {
            double step = path[i - 1].distance(path[i]);
            if (rest < step) {
                return new LineSegment(path[i - 1], path[i]).pointAlong(rest / step);
            }
            rest -= step;
        }
        return tail();
    }

    /** The point at which the path last leaves a region that holds its head, or its tail. */
    Coordinate exitFrom(Predicate<Coordinate> region) {
        int last = path.length - 1;
        while (last > 0 && !region.test(path[last])) {
            last--;
        }
        Coordinate in = path[last];
        Coordinate out = path[Math.min(last + 1, path.length - 1)];
        for (int i = 0; i < BISECTIONS; i++) {
            Coordinate middle = LineSegment.midPoint(in, out);
            if (region.test(middle)) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return in;
    }

    /** An order that depends on the coordinates alone. */
    public int compareByPath(Course other) {
        return Arrays.compare(path, other.path);
    }
}

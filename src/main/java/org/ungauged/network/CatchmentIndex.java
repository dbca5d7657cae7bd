package org.ungauged.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Finds the catchment that a river line belongs to. */
public final class CatchmentIndex {
    // Not the ends: a reach starts and ends on a divide between catchments.
    private static final double[] PROBES = {0.1, 0.3, 0.5, 0.7, 0.9};
    private static final double TOUCH_M = 10;

    private final List<Outline> outlines;
    private final NearIndex index;

    public CatchmentIndex(List<Outline> outlines) {
        this.outlines = outlines;
        index = new NearIndex(outlines.stream().map(Outline::extent).toList());
    }

    /** The smallest polygon that holds most of a line, the first of equals; −1 if there is none. */
    public int smallestHolding(Geometry line) {
        List<Coordinate> probes = probes(line);
        return near(line)
                .sorted(Comparator.<Integer>comparingDouble(i -> outlines.get(i).area())
                        .thenComparingInt(i -> i))
                .filter(i ->
                        2 * probes.stream().filter(outlines.get(i)::contains).count() > probes.size())
                .findFirst()
                .orElse(-1);
    }

    /** The largest polygon that a line touches, as a reach does that leaves a catchment; −1 if there is none. */
    public int largestTouching(Geometry line) {
        return near(line)
                .filter(i -> touches(i, line))
                .max(Comparator.<Integer>comparingDouble(i -> outlines.get(i).area())
                        .thenComparingInt(i -> -i))
                .orElse(-1);
    }

    /** The smallest larger polygon in which one lies; −1 if there is none. */
    public int enclosing(int polygon) {
        Outline inner = outlines.get(polygon);
        return near(inner.geometry())
                .filter(i -> outlines.get(i).area() > inner.area())
                .sorted(Comparator.comparingDouble(i -> outlines.get(i).area()))
                .filter(i -> inner.nestsWith(outlines.get(i)))
                .findFirst()
                .orElse(-1);
    }

    /** Whether a line lies in a polygon, or meets its border. */
    public boolean touches(int polygon, Geometry line) {
        Outline outline = outlines.get(polygon);
        return probes(line).stream().anyMatch(outline::contains)
                || (!outline.isEmpty() && outline.geometry().isWithinDistance(line, TOUCH_M));
    }

    private Stream<Integer> near(Geometry line) {
        return Arrays.stream(index.near(line.getEnvelopeInternal(), TOUCH_M)).boxed();
    }

    private static List<Coordinate> probes(Geometry line) {
        var along = new LengthIndexedLine(line);
        return Arrays.stream(PROBES)
                .mapToObj(share -> along.extractPoint(share * line.getLength()))
                .toList();
    }
}

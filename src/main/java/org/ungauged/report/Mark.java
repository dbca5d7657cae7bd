package org.ungauged.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** One thing drawn on a {@link Chart}. A new kind of mark is a new record here. */
public sealed interface Mark {
    /** A position, with the text that a browser shows over it; that may be empty. */
    record Point(double x, double y, String title) {}

    /** Its entry in the legend; without one, it is left out of the legend. */
    String label();

    List<Point> points();

    /** Its colour. */
    Ink ink();

    /** A line through points. It has a gap where a value is missing. */
    record Line(String label, Ink ink, List<Point> points) implements Mark {}

    /** A dot at each point, with a radius in pixels. */
    record Dots(String label, Ink ink, double radius, List<Point> points) implements Mark {}

    /** A pale area within an outline. */
    record Band(String label, Ink ink, List<Point> points) implements Mark {}

    static Mark line(String label, Ink ink, double[] x, double[] y) {
        return new Line(label, ink, zip(x, y));
    }

    static Mark dots(String label, Ink ink, double radius, List<Point> points) {
        return new Dots(label, ink, radius, points);
    }

    /** The area between two lines. */
    static Mark band(String label, Ink ink, double[] x, double[] lower, double[] upper) {
        List<Point> outline = new ArrayList<>(zip(x, lower));
        Collections.reverse(outline);
        outline.addAll(zip(x, upper));
        return new Band(label, ink, outline);
    }

    private static List<Point> zip(double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .mapToObj(i -> new Point(x[i], y[i], ""))
                .toList();
    }
}

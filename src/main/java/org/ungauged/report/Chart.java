package org.ungauged.report;

import java.util.ArrayList;
import java.util.List;
import org.ungauged.report.Mark.Point;

/**
 * A chart with two axes and a legend, as SVG. The picture has no script, style sheet or id, so several can stand in one
 * page. Marks are drawn in the order of adding, and cut at the axes.
 */
public final class Chart {
    private static final int LEFT = 70;
    private static final int TOP = 44;
    private static final int PLOT_WIDTH = 560;
    private static final int PLOT_HEIGHT = 420;
    private static final int BELOW = 56;
    private static final int LEGEND_LEFT = LEFT + PLOT_WIDTH + 20;
    private static final int LEGEND_ROW = 21;
    private static final int KEY_WIDTH = 30;
    private static final int LETTER_WIDTH = 7;
    private static final int LONGEST_LABEL = 44;

    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Mark> marks;

    public Chart(String title, Axis x, Axis y) {
        this(title, x, y, new ArrayList<>());
    }

    private Chart(String title, Axis x, Axis y, List<Mark> marks) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.marks = marks;
    }

    public Chart add(Mark mark) {
        marks.add(mark);
        return this;
    }

    public String svg() {
        List<Point> all = marks.stream().flatMap(mark -> mark.points().stream()).toList();
        Axis across = x.orCovering(all.stream().mapToDouble(Point::x));
        Axis up = y.orCovering(all.stream().mapToDouble(Point::y));
        return new Chart(title, across, up, marks).draw();
    }

    private String draw() {
        List<Mark> listed = marks.stream()
                .filter(mark -> !mark.label().isEmpty() && !mark.points().isEmpty())
                .toList();
        int letters = listed.stream()
                .mapToInt(mark -> Markup.cut(mark.label(), LONGEST_LABEL).length())
                .max()
                .orElse(0);
        int width = LEGEND_LEFT + (listed.isEmpty() ? 0 : KEY_WIDTH + 24 + LETTER_WIDTH * letters);
        int height = TOP + Math.max(PLOT_HEIGHT + BELOW, LEGEND_ROW * (listed.size() + 1));
        var svg = Markup.picture(width, height, title);
        svg.empty("rect", "width", width, "height", height, "fill", "#ffffff");
        svg.open("g", "font-family", "sans-serif", "font-size", 12, "fill", "#222222");
        svg.text("text", title, "x", LEFT, "y", TOP - 18, "font-size", 16);
        drawAxes(svg);
        // A nested picture clips its content, and needs no id as a clip path would.
        svg.open("svg", "x", LEFT, "y", TOP, "width", PLOT_WIDTH, "height", PLOT_HEIGHT, "overflow", "hidden");
        marks.forEach(mark -> drawMark(svg, mark, inPixels(mark.points())));
        svg.close("svg");
        for (int row = 0; row < listed.size(); row++) {
            drawKey(svg, listed.get(row), TOP + LEGEND_ROW * (row + 0.5));
        }
        return svg.close("g").close("svg").toString();
    }

    private void drawAxes(Markup svg) {
        int bottom = TOP + PLOT_HEIGHT;
        for (double tick : x.ticks()) {
            double at = LEFT + PLOT_WIDTH * x.share(tick);
            svg.empty("line", "x1", at, "x2", at, "y1", TOP, "y2", bottom, "stroke", "#e4e4e4");
            svg.text("text", Axis.label(tick), "x", at, "y", bottom + 18, "text-anchor", "middle");
        }
        for (double tick : y.ticks()) {
            double at = bottom - PLOT_HEIGHT * y.share(tick);
            svg.empty("line", "x1", LEFT, "x2", LEFT + PLOT_WIDTH, "y1", at, "y2", at, "stroke", "#e4e4e4");
            svg.text("text", Axis.label(tick), "x", LEFT - 7, "y", at + 4, "text-anchor", "end");
        }
        svg.open("g", "fill", "none", "stroke", "#555555")
                .empty("rect", "x", LEFT, "y", TOP, "width", PLOT_WIDTH, "height", PLOT_HEIGHT)
                .close("g");
        svg.open("g", "font-size", 13, "text-anchor", "middle")
                .text("text", x.title(), "x", LEFT + PLOT_WIDTH / 2, "y", bottom + 42)
                .text("text", y.title(), "transform", "translate(18 " + (TOP + PLOT_HEIGHT / 2) + ") rotate(-90)")
                .close("g");
    }

    /** From the plot's top left corner, with NaN for a point that the axes cannot hold. */
    private List<Point> inPixels(List<Point> points) {
        return points.stream()
                .map(point -> x.holds(point.x()) && y.holds(point.y())
                        ? new Point(
                                PLOT_WIDTH * x.share(point.x()), PLOT_HEIGHT * (1 - y.share(point.y())), point.title())
                        : new Point(Double.NaN, Double.NaN, ""))
                .toList();
    }

    private static void drawMark(Markup svg, Mark mark, List<Point> pixels) {
        String colour = mark.ink().colour();
        List<Point> held =
                pixels.stream().filter(point -> !Double.isNaN(point.x())).toList();
        if (held.isEmpty()) {
            return;
        }
        if (mark instanceof Mark.Dots dots) {
            svg.open("g", "fill", colour, "fill-opacity", "0.85");
            for (Point point : held) {
                svg.open("circle", "cx", point.x(), "cy", point.y(), "r", dots.radius());
                if (!point.title().isEmpty()) {
                    svg.text("title", point.title());
                }
                svg.close("circle");
            }
            svg.close("g");
        } else if (mark instanceof Mark.Band) {
            svg.empty("path", "d", path(held) + "Z", "fill", colour, "fill-opacity", "0.2");
        } else {
            svg.open("g", "fill", "none", "stroke", colour, "stroke-width", 2)
                    .empty(
                            "path",
                            "d",
                            path(pixels),
                            "stroke-dasharray",
                            mark.ink().dashes())
                    .close("g");
        }
    }

    private static String path(List<Point> pixels) {
        var path = new StringBuilder();
        boolean drawing = false;
        for (Point point : pixels) {
            boolean held = !Double.isNaN(point.x());
            if (held) {
                path.append(drawing ? 'L' : 'M').append(Markup.pixels(point.x()));
                path.append(' ').append(Markup.pixels(point.y()));
            }
            drawing = held;
        }
        return path.toString();
    }

    /** A sample of the mark, and its label. */
    private static void drawKey(Markup svg, Mark mark, double middle) {
        double right = LEGEND_LEFT + KEY_WIDTH;
        List<Point> sample;
        if (mark instanceof Mark.Dots) {
            sample = List.of(new Point((LEGEND_LEFT + right) / 2, middle, ""));
        } else if (mark instanceof Mark.Band) {
            sample = List.of(
                    new Point(LEGEND_LEFT, middle - 6, ""), new Point(right, middle - 6, ""),
                    new Point(right, middle + 6, ""), new Point(LEGEND_LEFT, middle + 6, ""));
        } else {
            sample = List.of(new Point(LEGEND_LEFT, middle, ""), new Point(right, middle, ""));
        }
        drawMark(svg, mark, sample);
        svg.text("text", Markup.cut(mark.label(), LONGEST_LABEL), "x", right + 8, "y", middle + 4);
    }
}

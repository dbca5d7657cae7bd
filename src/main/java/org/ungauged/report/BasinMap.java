package org.ungauged.report;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.ungauged.run.Numbers;

/** A map of one basin with its rivers, its gauges and its outlet, as SVG. Coordinates are metres. */
public final class BasinMap {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 470;
    private static final int LEGEND = 30;
    private static final double MARGIN = 1.25;
    private static final double NARROWEST_M = 2000;
    private static final int MOST_LABELS = 25;
    private static final int LONGEST_LABEL = 20;
    private static final String OWN_RIVER = "#0b62a4";
    private static final String OTHER_RIVER = "#8fb9d9";
    private static final String DIVIDE = "#b35900";

    private record Gauge(Coordinate at, String label) {}

    private final Envelope view;
    private final double pixelM;
    private final Markup relief = new Markup();
    private final Markup rivers = new Markup();
    private final List<Gauge> gauges = new ArrayList<>();

    /** A map that shows all of an extent, with a margin. */
    public BasinMap(Envelope shown) {
        pixelM = Math.max(NARROWEST_M / WIDTH, MARGIN * Math.max(shown.getWidth() / WIDTH, shown.getHeight() / HEIGHT));
        view = new Envelope(shown.centre());
        view.expandBy(pixelM * WIDTH / 2, pixelM * HEIGHT / 2);
    }

    public Envelope view() {
        return new Envelope(view);
    }

    /** Lays a picture under the map, given the x and y of its north-west, north-east and south-west corners. */
    public void relief(String dataUri, double[] corners) {
        double left = x(corners[0]);
        double top = y(corners[1]);
        String matrix = "matrix(" + (x(corners[2]) - left) + " " + (y(corners[3]) - top) + " " + (x(corners[4]) - left)
                + " " + (y(corners[5]) - top) + " " + left + " " + top + ")";
        relief.open("g", "transform", matrix)
                .empty("image", "width", 1, "height", 1, "preserveAspectRatio", "none", "href", dataUri)
                .close("g");
    }

    /** Adds a river whose area is the given share of the basin's. */
    public void river(Geometry line, double share, boolean inBasin) {
        double width = 0.6 + 2.8 * Math.sqrt(Math.min(1.5, Double.isNaN(share) ? 0 : share));
        rivers.empty("path", "d", path(line), "stroke", inBasin ? OWN_RIVER : OTHER_RIVER, "stroke-width", width);
    }

    public void gauge(Coordinate at, String label) {
        if (view.contains(at)) {
            gauges.add(new Gauge(at, label));
        }
    }

    /** Draws the map with the basin's polygon, which may be empty. */
    public String svg(Geometry basin, Coordinate outlet) {
        var svg = Markup.picture(WIDTH, HEIGHT + LEGEND, "Map of the basin");
        svg.open("g", "font-family", "sans-serif", "font-size", 12, "fill", "#222222", "stroke-linejoin", "round");
        svg.open("svg", "width", WIDTH, "height", HEIGHT, "overflow", "hidden");
        svg.empty("rect", "width", WIDTH, "height", HEIGHT, "fill", "#f4f4f1").markup(relief.toString());
        drawBasin(svg, path(basin));
        svg.open("g", "fill", "none", "stroke-linecap", "round")
                .markup(rivers.toString())
                .close("g");
        for (Gauge gauge : gauges) {
            drawGauge(svg, x(gauge.at().x), y(gauge.at().y));
            if (gauges.size() <= MOST_LABELS) {
                String cut = Markup.cut(gauge.label(), LONGEST_LABEL);
                svg.open("g", "stroke", "#ffffff", "stroke-width", 3, "paint-order", "stroke")
                        .text("text", cut, "x", x(gauge.at().x) + 9, "y", y(gauge.at().y) - 5)
                        .close("g");
            }
        }
        drawOutlet(svg, x(outlet.x), y(outlet.y));
        svg.close("svg");
        drawLegend(svg, !basin.isEmpty());
        return svg.close("g").close("svg").toString();
    }

    private static void drawBasin(Markup svg, String outline) {
        svg.open("g", "fill", "#ffd98a", "fill-opacity", "0.35", "fill-rule", "evenodd")
                .empty("path", "d", outline, "stroke", DIVIDE, "stroke-width", 2)
                .close("g");
    }

    private static void drawGauge(Markup svg, double x, double y) {
        String triangle = "M" + Markup.pixels(x) + " " + Markup.pixels(y - 7) + "l7 12h-14z";
        svg.empty("path", "d", triangle, "fill", "#222222", "stroke", "#ffffff");
    }

    private static void drawOutlet(Markup svg, double x, double y) {
        svg.empty("circle", "cx", x, "cy", y, "r", 6, "fill", "#d55e00", "stroke", "#ffffff", "stroke-width", 2);
    }

    private void drawLegend(Markup svg, boolean withBasin) {
        int middle = HEIGHT + LEGEND / 2 + 2;
        drawOutlet(svg, 9, middle);
        svg.text("text", "Site", "x", 21, "y", middle + 4);
        svg.empty("path", "d", "M62 " + middle + "h22", "stroke", OWN_RIVER, "stroke-width", 3);
        svg.text("text", "Its rivers", "x", 90, "y", middle + 4);
        int left = 162;
        if (withBasin) {
            drawBasin(svg, "M" + left + " " + (middle - 6) + "h22v12h-22z");
            svg.text("text", "Its basin", "x", left + 28, "y", middle + 4);
            left += 96;
        }
        if (!gauges.isEmpty()) {
            drawGauge(svg, left + 7, middle);
            svg.text("text", "Gauge", "x", left + 20, "y", middle + 4);
        }
        double longest = pixelM * WIDTH / 4;
        double decade = Math.pow(10, Math.floor(Math.log10(longest)));
        double barM = decade * (longest >= 5 * decade ? 5 : longest >= 2 * decade ? 2 : 1);
        double start = WIDTH - 2 - barM / pixelM;
        String bar = "M" + Markup.pixels(start) + " " + (middle - 4) + "v7H" + (WIDTH - 2) + "v-7";
        svg.empty("path", "d", bar, "fill", "none", "stroke", "#222222");
        svg.text("text", Numbers.brief(barM / 1000) + " km", "x", start - 6, "y", middle + 4, "text-anchor", "end");
    }

    /** Vertices under a pixel apart are left out, or a large basin would make a huge page. */
    private String path(Geometry shape) {
        var path = new StringBuilder();
        for (Object part : LinearComponentExtracter.getLines(shape)) {
            Coordinate[] points = ((LineString) part).getCoordinates();
            int drawn = 0;
            for (int i = 0; i < points.length; i++) {
                if (i == 0 || i == points.length - 1 || points[i].distance(points[drawn]) > pixelM) {
                    path.append(i == 0 ? 'M' : 'L').append(Markup.pixels(x(points[i].x)));
                    path.append(' ').append(Markup.pixels(y(points[i].y)));
                    drawn = i;
                }
            }
        }
        return path.toString();
    }

    private double x(double east) {
        return (east - view.getMinX()) / pixelM;
    }

    private double y(double north) {
        return (view.getMaxY() - north) / pixelM;
    }
}

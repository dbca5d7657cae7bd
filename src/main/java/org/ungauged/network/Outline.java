package org.ungauged.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * A valid polygon, or an empty one, prepared for measuring overlaps. An overlap is measured along 64 lines across the
 * smaller polygon. That is exact for nested and for separate polygons, which is what catchments are, and good to about
 * 1 % otherwise; a true intersection would cost a hundred times more. It is safe to share between threads.
 */
public final class Outline {
    private static final int LINES = 64;
    private static final int MOST_BANDS = 256;
    // Rounding and reprojection move a shared border by less than this.
    private static final double SLIVER = 1e-4;

    private final Geometry geometry;
    private final Envelope extent;
    private final double area;
    private final double[] edges;
    private final int[] bandStart;
    private final int[] bandEdges;

    public Outline(Geometry geometry) {
        this.geometry = geometry;
        extent = geometry.getEnvelopeInternal();
        area = geometry.getArea();
        edges = edges(geometry);
        bandStart = new int[Math.min(MOST_BANDS, 1 + edges.length / 32) + 1];
        for (int edge = 0; edge < edges.length; edge += 4) {
            for (int band = lowBand(edge); band <= highBand(edge); band++) {
                bandStart[band + 1]++;
            }
        }
        for (int band = 1; band < bandStart.length; band++) {
            bandStart[band] += bandStart[band - 1];
        }
        bandEdges = new int[bandStart[bandStart.length - 1]];
        int[] next = bandStart.clone();
        for (int edge = 0; edge < edges.length; edge += 4) {
            for (int band = lowBand(edge); band <= highBand(edge); band++) {
                bandEdges[next[band]++] = edge;
            }
        }
    }

    private static double[] edges(Geometry geometry) {
        List<Coordinate[]> rings = new ArrayList<>();
        List<Boolean> reversed = new ArrayList<>();
        for (int part = 0; part < geometry.getNumGeometries(); part++) {
            if (geometry.getGeometryN(part) instanceof Polygon polygon && !polygon.isEmpty()) {
                for (int hole = -1; hole < polygon.getNumInteriorRing(); hole++) {
                    Coordinate[] ring =
                            (hole < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(hole)).getCoordinates();
                    rings.add(ring);
                    reversed.add(Orientation.isCCW(ring) != (hole < 0));
                }
            }
        }
        double[] edges = new double
                [4
                        * rings.stream()
                                .mapToInt(ring -> Math.max(0, ring.length - 1))
                                .sum()];
        int at = 0;
        for (int r = 0; r < rings.size(); r++) {
            Coordinate[] ring = rings.get(r);
            int turn = reversed.get(r) ? 1 : 0;
            for (int i = 1; i < ring.length; i++) {
                edges[at++] = ring[i - 1 + turn].x;
                edges[at++] = ring[i - 1 + turn].y;
                edges[at++] = ring[i - turn].x;
                edges[at++] = ring[i - turn].y;
            }
        }
        return edges;
    }

    private int lowBand(int edge) {
        return band(Math.min(edges[edge + 1], edges[edge + 3]));
    }

    private int highBand(int edge) {
        return band(Math.max(edges[edge + 1], edges[edge + 3]));
    }

    private int band(double y) {
        int bands = bandStart.length - 1;
        return Math.max(0, Math.min(bands - 1, (int) ((y - extent.getMinY()) / extent.getHeight() * bands)));
    }

    public Geometry geometry() {
        return geometry;
    }

    public Envelope extent() {
        return extent;
    }

    public double area() {
        return area;
    }

    public boolean isEmpty() {
        return area == 0;
    }

    /** Hands over each edge with the inside on its left. */
    public void forEachEdge(EdgeVisitor visitor) {
        for (int edge = 0; edge < edges.length; edge += 4) {
            visitor.visit(edges[edge], edges[edge + 1], edges[edge + 2], edges[edge + 3]);
        }
    }

    /** Takes an edge from x0, y0 to x1, y1. */
    @FunctionalInterface
    public interface EdgeVisitor {
        void visit(double x0, double y0, double x1, double y1);
    }

    public boolean contains(Coordinate point) {
        if (!extent.contains(point)) {
            return false;
        }
        boolean inside = false;
        for (double x : crossings(point.y)) {
            inside ^= x < point.x;
        }
        return inside;
    }

    /** Whether the smaller of the two lies in the larger. */
    public boolean nestsWith(Outline other) {
        return Basins.nested(area, other.area, sharedArea(other));
    }

    /** The area that lies in both polygons. */
    public double sharedArea(Outline other) {
        if (other.area < area) {
            return other.sharedArea(this);
        }
        if (isEmpty() || !extent.intersects(other.extent)) {
            return 0;
        }
        if (other.staysClearOf(extent)) {
            return other.contains(extent.centre()) ? area : 0;
        }
        double length = 0;
        double shared = 0;
        for (int line = 0; line < LINES; line++) {
            double y = extent.getMinY() + (line + 0.5) * extent.getHeight() / LINES;
            double[] ours = crossings(y);
            length += sharedLength(ours, ours);
            shared += sharedLength(ours, other.crossings(y));
        }
        // Scattered small parts can all slip between the lines.
        double share = length > 0
                ? shared / length
                : geometry.intersection(other.geometry).getArea() / area;
        if (share < SLIVER) {
            return 0;
        }
        return share > 1 - SLIVER ? area : share * area;
    }

    /** Whether no edge comes near a box, which then lies wholly inside or wholly outside. */
    private boolean staysClearOf(Envelope box) {
        int end = bandStart[band(box.getMaxY()) + 1];
        for (int i = bandStart[band(box.getMinY())]; i < end; i++) {
            int edge = bandEdges[i];
            if (meets(edges[edge], edges[edge + 2], box.getMinX(), box.getMaxX())
                    && meets(edges[edge + 1], edges[edge + 3], box.getMinY(), box.getMaxY())) {
                return false;
            }
        }
        return true;
    }

    private static boolean meets(double a, double b, double least, double most) {
        return (a >= least || b >= least) && (a <= most || b <= most);
    }

    /** The sorted x at which the border crosses a horizontal line. */
    private double[] crossings(double y) {
        int band = band(y);
        double[] found = new double[bandStart[band + 1] - bandStart[band]];
        int count = 0;
        for (int i = bandStart[band]; i < bandStart[band + 1]; i++) {
            int edge = bandEdges[i];
            double y0 = edges[edge + 1];
            double y1 = edges[edge + 3];
            if ((y0 <= y) != (y1 <= y)) {
                found[count++] = edges[edge] + (y - y0) / (y1 - y0) * (edges[edge + 2] - edges[edge]);
            }
        }
        Arrays.sort(found, 0, count);
        return Arrays.copyOf(found, count);
    }

    private static double sharedLength(double[] a, double[] b) {
        double length = 0;
        int i = 0;
        int j = 0;
        while (i < a.length && j < b.length) {
            length += Math.max(0, Math.min(a[i + 1], b[j + 1]) - Math.max(a[i], b[j]));
            if (a[i + 1] < b[j + 1]) {
                i += 2;
            } else {
                j += 2;
            }
        }
        return length;
    }
}

package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.regional.Each;

/** The places within some distance of a station. Beyond it, validation says nothing about the map. */
public final class Vicinity {
    private static final double USUAL_SHARE = 0.9;
    private static final double LEAST_M = 1000;

    private final double[] x;
    private final double[] y;
    private final double radius;
    private final Envelope extent = new Envelope();

    /**
     * Without a radius, it is twice the distance within which nine stations in ten have a neighbour, and at least a
     * tenth of the region's width, as stations may stand in pairs.
     */
    public Vicinity(Points stations, @Nullable Double radiusM) {
        x = stations.x();
        y = stations.y();
        IntStream.range(0, x.length).forEach(i -> extent.expandToInclude(x[i], y[i]));
        radius = radiusM != null ? radiusM : Math.max(Math.max(2 * usualGap(), extent.maxExtent() / 10), LEAST_M);
        extent.expandBy(radius);
    }

    private double usualGap() {
        double[] gaps = Each.number(x.length, i -> nearest(x[i], y[i], i));
        Arrays.sort(gaps);
        return gaps[(int) (USUAL_SHARE * (gaps.length - 1))];
    }

    private double nearest(double east, double north, int but) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            least = i == but ? least : Math.min(least, squared(i, east, north));
        }
        return Math.sqrt(least);
    }

    private double squared(int station, double east, double north) {
        return (x[station] - east) * (x[station] - east) + (y[station] - north) * (y[station] - north);
    }

    public double radius() {
        return radius;
    }

    /** A box around all such places. */
    public Envelope extent() {
        return new Envelope(extent);
    }

    /** The distance from a place to the nearest station. */
    public double distance(double east, double north) {
        return nearest(east, north, -1);
    }

    /** Whether each point is such a place. */
    public boolean[] holds(Points points) {
        boolean[] held = new boolean[points.size()];
        // The station that was near the last point is mostly near the next.
        int station = 0;
        for (int i = 0; i < held.length; i++) {
            double east = points.x()[i];
            double north = points.y()[i];
            int tries = extent.contains(east, north) ? x.length : 0;
            while (tries > 0 && squared(station, east, north) > radius * radius) {
                station = station + 1 == x.length ? 0 : station + 1;
                tries--;
            }
            held[i] = tries > 0;
        }
        return held;
    }
}

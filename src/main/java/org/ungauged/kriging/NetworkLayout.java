package org.ungauged.kriging;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.run.Progress;

/**
 * Where the gauges of network kriging lie, which is known whatever they measured.
 *
 * @param x the centroids' eastings in m
 * @param polygons the catchments, if the spatial covariance is to be averaged over them
 */
public record NetworkLayout(
        NestedAreas nesting,
        double[] x,
        double[] y,
        @Nullable GaugedAreas polygons) {
    /**
     * Where a target lies.
     *
     * @param nested the gauges on its flow path
     * @param same the gauge that is this very site, or −1
     */
    public record Site(double areaKm2, double x, double y, int[] nested, int same) {}

    public int size() {
        return x.length;
    }

    public Envelope extent() {
        var extent = new Envelope();
        for (int gauge = 0; gauge < size(); gauge++) {
            extent.expandToInclude(x[gauge], y[gauge]);
        }
        return extent;
    }

    /** Whether a site is a gauge's, with that gauge's area. */
    public boolean isGauge(Site site) {
        return site.same() >= 0 && nesting.matches(site.same(), site.areaKm2());
    }

    /** Whether a site's area contradicts those of the gauges up and down its river. */
    public boolean isMismatched(Site site) {
        return !isGauge(site) && nesting.place(site.areaKm2(), site.nested()).mismatch();
    }

    /** Whether a site lies further from the gauged region than half of that region's diameter. */
    public static boolean isRemote(Site site, Envelope region) {
        return region.distance(new Envelope(site.x(), site.x(), site.y(), site.y())) > region.getDiameter() / 2;
    }

    double distance(int gauge, double toX, double toY) {
        double dx = x[gauge] - toX;
        double dy = y[gauge] - toY;
        return Math.sqrt(dx * dx + dy * dy);
    }

    List<Block> blocks(Progress progress) {
        if (polygons != null) {
            return polygons.blocks(progress);
        }
        return Block.groups(x, y).stream().map(this::block).toList();
    }

    private Block block(int[] gauges) {
        double[] distances = Block.distances(gauges, x, y);
        int size = gauges.length;
        return new Block(gauges, distances, new double[0], point -> {
            var spatial = new NetworkVariogram(0, 1, point.sill(), point.range());
            return Block.symmetric(size, (i, j) -> spatial.spatial(distances[i * size + j]));
        });
    }

    /** The mean of the point variogram within each gauged catchment; empty without polygons. */
    double[] within(Regulariser regulariser) {
        GaugedAreas areas = polygons;
        if (areas == null) {
            return new double[0];
        }
        double[] within = new double[size()];
        Arrays.setAll(within, gauge -> regulariser.mean(areas.footprint(gauge), areas.footprint(gauge)));
        return within;
    }
}

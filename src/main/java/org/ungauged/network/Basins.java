package org.ungauged.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.ungauged.run.Progress;

/**
 * Catchments, each made of its own polygon and those that drain into it. Whole catchments are the case without links.
 */
public final class Basins {
    private final List<Outline> parts;
    private final Drainage drainage;
    private final double[] areas;

    public Basins(List<Outline> parts, Drainage drainage) {
        this.parts = List.copyOf(parts);
        this.drainage = drainage;
        areas = drainage.accumulate(parts.stream().mapToDouble(Outline::area).toArray());
    }

    public static Basins whole(List<Outline> outlines) {
        return new Basins(outlines, Drainage.unlinked(outlines.size()));
    }

    public int size() {
        return parts.size();
    }

    public List<Outline> parts() {
        return parts;
    }

    public Outline part(int basin) {
        return parts.get(basin);
    }

    public Drainage drainage() {
        return drainage;
    }

    /** Whether the polygons are each reach's own area, as opposed to whole catchments. */
    public boolean areOwnAreas() {
        return IntStream.range(0, size()).anyMatch(basin -> drainage.down(basin) != Drainage.NONE);
    }

    /** The area of the whole catchment. */
    public double area(int basin) {
        return areas[basin];
    }

    /** The whole catchments as polygons. This dissolves borders, so it is for gauges, not for every reach. */
    public List<Outline> outlines(Progress progress) {
        List<Outline> whole = new ArrayList<>(parts);
        List<List<Geometry>> upstream = IntStream.range(0, size())
                .<List<Geometry>>mapToObj(basin -> new ArrayList<>())
                .toList();
        for (int basin : drainage.upstreamFirst()) {
            progress.at(0);
            if (!upstream.get(basin).isEmpty()) {
                upstream.get(basin).add(parts.get(basin).geometry());
                whole.set(basin, new Outline(OverlayNGRobust.union(upstream.get(basin))));
            }
            if (drainage.down(basin) != Drainage.NONE) {
                upstream.get(drainage.down(basin)).add(whole.get(basin).geometry());
            }
        }
        return whole;
    }

    /** For each whole catchment, the area that it shares with each of some others. Overlaps add up downstream. */
    public List<Overlaps> overlaps(List<Outline> others, Progress progress) {
        var overlaps = new Overlaps[size()];
        var index = new NearIndex(others.stream().map(Outline::extent).toList());
        progress.forEach(size(), basin -> {
            double[] shared = new double[others.size()];
            for (int other : index.near(parts.get(basin).extent(), 0)) {
                shared[other] = parts.get(basin).sharedArea(others.get(other));
            }
            overlaps[basin] = Overlaps.of(shared);
        });
        for (int basin : drainage.upstreamFirst()) {
            int down = drainage.down(basin);
            if (down != Drainage.NONE) {
                overlaps[down] = overlaps[down].plus(overlaps[basin]);
            }
        }
        return Arrays.asList(overlaps);
    }

    /** The areas that one catchment shares with others, kept only where they are not zero. */
    public record Overlaps(int size, int[] others, double[] areas) {
        static Overlaps of(double[] dense) {
            int[] others = new int[dense.length];
            int count = 0;
            for (int other = 0; other < dense.length; other++) {
                if (dense[other] > 0) {
                    others[count++] = other;
                }
            }
            double[] areas = new double[count];
            Arrays.setAll(areas, i -> dense[others[i]]);
            return new Overlaps(dense.length, Arrays.copyOf(others, count), areas);
        }

        public double[] dense() {
            double[] dense = new double[size];
            addTo(dense);
            return dense;
        }

        private void addTo(double[] dense) {
            for (int i = 0; i < others.length; i++) {
                dense[others[i]] += areas[i];
            }
        }

        Overlaps plus(Overlaps other) {
            double[] sum = dense();
            other.addTo(sum);
            return of(sum);
        }
    }

    /** Whether two catchments are one and the same, given their areas and the area that they share. */
    public static boolean coincide(double areaA, double areaB, double shared) {
        return shared >= 0.9999 * Math.max(areaA, areaB);
    }

    /** Whether the smaller of two catchments lies in the larger, allowing for borders drawn from different sources. */
    public static boolean nested(double areaA, double areaB, double shared) {
        return shared > 0 && shared >= 0.8 * Math.min(areaA, areaB);
    }
}

package org.ungauged.kriging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.network.Outline;

/**
 * A catchment as a quadtree of {@link Patch patches}. The size of its leaves depends on that catchment alone. Moments
 * add, so a catchment's footprint is also the sum of those of its own area and its tributaries, and is built down a
 * network without dissolving polygons.
 */
final class Footprint {
    // A catchment covers between this many squares and four times as many.
    private static final double FEWEST_SQUARES = 48;
    // Bounds the lattice of a catchment that is a thread, or has parts far apart.
    private static final double MOST_SQUARES_ACROSS = 256;

    private final List<Patch> leaves;
    private final Envelope extent;
    private final Patch root;

    private Footprint(List<Patch> pieces, int level, Envelope extent) {
        this.extent = extent;
        List<Patch> sorted = new ArrayList<>(pieces);
        sorted.sort(Comparator.comparingLong(piece -> keyAt(piece, level)));
        leaves = group(sorted, level, false);
        List<Patch> top = leaves;
        int topLevel = level;
        while (top.size() > 4) {
            top = group(top, ++topLevel, true);
        }
        root = Patch.sum(0, topLevel + 1, top, true);
    }

    static Footprint of(Outline outline) {
        int level = level(outline.area(), outline.extent());
        return new Footprint(Lattice.cut(outline, level), level, outline.extent());
    }

    /** The footprint of catchments that do not overlap, taken together. */
    static Footprint sum(List<Footprint> parts) {
        var extent = new Envelope();
        List<Patch> pieces = new ArrayList<>();
        double area = 0;
        for (Footprint part : parts) {
            extent.expandToInclude(part.extent);
            pieces.addAll(part.leaves);
            area += part.area();
        }
        int coarsest = pieces.stream().mapToInt(piece -> piece.level).max().orElseThrow();
        return new Footprint(pieces, Math.max(coarsest, level(area, extent)), extent);
    }

    private static int level(double area, Envelope extent) {
        int byArea = Math.getExponent(Math.sqrt(area / FEWEST_SQUARES));
        int byExtent = Math.getExponent(extent.maxExtent() / MOST_SQUARES_ACROSS) + 1;
        return Math.max(Lattice.FINEST_LEVEL, Math.max(byArea, byExtent));
    }

    private static long keyAt(Patch patch, int level) {
        return patch.key >>> (2 * (level - patch.level));
    }

    /** Sums each run of patches that share a square of this level. */
    private static List<Patch> group(List<Patch> sorted, int level, boolean keep) {
        List<Patch> groups = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= sorted.size(); end++) {
            long key = keyAt(sorted.get(start), level);
            if (end == sorted.size() || keyAt(sorted.get(end), level) != key) {
                groups.add(Patch.sum(key, level, sorted.subList(start, end), keep));
                start = end;
            }
        }
        return groups;
    }

    Patch root() {
        return root;
    }

    double area() {
        return root.area;
    }

    Envelope extent() {
        return extent;
    }
}

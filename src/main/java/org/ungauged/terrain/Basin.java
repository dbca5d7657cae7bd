package org.ungauged.terrain;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ungauged.stats.Vectors;

/**
 * What is known of all the land that drains through one cell, as sums that add up along a river. Sums are weighted by
 * the cells' areas. It is filled by {@link Survey}, and read through {@link Descriptor}.
 */
public final class Basin {
    private static final int[][] BINOMIALS = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}, {1, 4, 6, 4, 1}};

    /**
     * A way down to the outlet, from centre to centre.
     *
     * @param slopes the sum of the terrain's slope over its cells
     * @param head its first cell, which parts ways that are equally long
     */
    record Path(double length, double slopes, int cells, int head) {
        /** Whether a way of this length from this cell is to be preferred. */
        boolean isShorterThan(double otherLength, int otherHead) {
            return length < otherLength || (length == otherLength && head < otherHead);
        }
    }

    final Cells cells;
    final int outlet;
    final List<double[]> overlays;
    /** The sums of the distance to the outlet to the powers 0 to 4. The first is the area. */
    final double[] distances = new double[BINOMIALS.length];

    double columns;
    double rows;
    double elevations;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double slopes;
    double facingEast;
    double facingNorth;
    double hillslopes;
    double voidArea;
    double depressionArea;
    boolean meetsEdge;
    Path longest = new Path(-1, 0, 0, Cells.NONE);

    @Nullable
    Streams streams;

    double reachLength;
    double[] percentiles = new double[0];
    double perimeter;

    Basin(Cells cells, int outlet, List<double[]> overlays) {
        this.cells = cells;
        this.outlet = outlet;
        this.overlays = overlays;
    }

    /** Adds a basin upstream, given the way from its outlet, whose own cell that way does not count. */
    void add(Basin up, Path way) {
        for (int power = 0; power < distances.length; power++) {
            for (int k = 0; k <= power; k++) {
                distances[power] += BINOMIALS[power][k] * up.distances[k] * Math.pow(way.length, power - k);
            }
        }
        columns += up.columns;
        rows += up.rows;
        elevations += up.elevations;
        lowest = Math.min(lowest, up.lowest);
        highest = Math.max(highest, up.highest);
        slopes += up.slopes;
        facingEast += up.facingEast;
        facingNorth += up.facingNorth;
        hillslopes += up.hillslopes;
        voidArea += up.voidArea;
        meetsEdge |= up.meetsEdge;
        Path far = up.longest;
        if (longest.isShorterThan(far.length + way.length, far.head)) {
            longest = new Path(far.length + way.length, far.slopes + way.slopes, far.cells + way.cells, far.head);
        }
        for (int i = 0; i < overlays.size(); i++) {
            Vectors.addScaled(overlays.get(i), 1, up.overlays.get(i));
        }
    }

    public double area() {
        return distances[0];
    }

    /** Whether a cell above the outlet lies at the edge of the data, so that more land may drain here. */
    public boolean meetsEdge() {
        return meetsEdge;
    }

    public double voidShare() {
        return voidArea / area();
    }

    /** The share of the area that drains through one of the {@link Depressions}. */
    public double depressionShare() {
        return depressionArea / area();
    }

    public boolean hasChannel() {
        return streams != null;
    }

    /** The length of the channel in the basin's last part, which for a reach is that of its line. */
    public double reachLength() {
        return reachLength;
    }

    public Overlay.Summary overlay(int index) {
        return new Overlay.Summary(overlays.get(index), area());
    }

    double meanElevation() {
        return elevations / area();
    }

    /** The moment of the distance to the outlet about its mean. */
    double centralMoment(int power) {
        double sum = 0;
        for (int k = 0; k <= power; k++) {
            sum += BINOMIALS[power][k] * distances[k] / area() * Math.pow(-distances[1] / area(), power - k);
        }
        return sum;
    }

    /** From the centroid to the outlet, in m east and north, with the cell size halfway between them. */
    double[] toOutlet() {
        int row = outlet / cells.width();
        Cells.Size size = cells.size((int) Math.round((row + rows / area()) / 2 + 1e-6));
        return new double[] {
            (outlet % cells.width() - columns / area()) * size.width(), (rows / area() - row) * size.height()
        };
    }

    double ofStreams(ToDoubleFunction<Streams> quantity) {
        return streams == null ? Double.NaN : quantity.applyAsDouble(streams);
    }
}

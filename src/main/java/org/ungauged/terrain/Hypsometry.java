package org.ungauged.terrain;

import java.util.Arrays;

/**
 * The area of a basin by elevation. All basins of a DEM share the bins, so histograms add up along a river. A bin is
 * centred on a multiple of its width, which is a power of two, so whole metres are kept exactly unless the DEM spans over 8 km.
 */
final class Hypsometry {
    /** The shares of the area that lie below the percentiles. */
    private static final double[] SHARES = {0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975};

    private static final int MOST_BINS = 8192;
    // A share that falls just between two bins takes the lower one, in whichever order the areas were added.
    private static final double ROUNDING = 1e-10;

    private final double binWidth;
    private double[] areas = new double[0];
    private long first;

    Hypsometry(double binWidth) {
        this.binWidth = binWidth;
    }

    /** The width for a DEM with this range of elevations: from 1/8192 to 1/4096 of it. */
    static double binWidth(double range) {
        return Math.scalb(1.0, Math.getExponent(Math.max(range, 1) / MOST_BINS) + 1);
    }

    void add(double elevation, double area) {
        if (Double.isNaN(elevation)) {
            return;
        }
        long bin = Math.round(elevation / binWidth);
        if (bin < first || bin >= first + areas.length) {
            // Room to grow into, so that a long slope does not copy the bins at every step.
            cover(bin - (bin < first ? areas.length / 2 : 0), bin + 1 + (bin < first ? 0 : areas.length / 2));
        }
        areas[(int) (bin - first)] += area;
    }

    void add(Hypsometry other) {
        if (other.areas.length == 0) {
            return;
        }
        cover(other.first, other.first + other.areas.length);
        int shift = (int) (other.first - first);
        for (int bin = 0; bin < other.areas.length; bin++) {
            areas[shift + bin] += other.areas[bin];
        }
    }

    private void cover(long from, long to) {
        if (areas.length == 0) {
            first = from;
        }
        long start = Math.min(from, first);
        int length = (int) (Math.max(to, first + areas.length) - start);
        if (length > areas.length) {
            double[] wider = new double[length];
            System.arraycopy(areas, 0, wider, (int) (first - start), areas.length);
            areas = wider;
            first = start;
        }
    }

    /** The elevations below which 2.5, 5, 10, 25, 50, 75, 90, 95 and 97.5 % of this total area lie. */
    double[] percentiles(double total, double lowest, double highest) {
        double[] percentiles = new double[SHARES.length];
        if (Double.isNaN(lowest)) {
            Arrays.fill(percentiles, Double.NaN);
            return percentiles;
        }
        int bin = 0;
        double below = areas[0];
        for (int i = 0; i < SHARES.length; i++) {
            while (below < (SHARES[i] - ROUNDING) * total) {
                below += areas[++bin];
            }
            percentiles[i] = Math.max(lowest, Math.min(highest, (first + bin) * binWidth));
        }
        return percentiles;
    }
}

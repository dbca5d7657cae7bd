package org.ungauged.kriging;

/**
 * Nodes of squared distance, evenly spaced within each power of two. The bits of a double give its node and its place
 * between two nodes, so a look-up needs no root and no logarithm.
 */
record DistanceScale(int bitsPerOctave) {
    /** For predictions: linear interpolation is good to 1e-6. */
    static final DistanceScale FINE = new DistanceScale(8);

    /** For histograms: good to 1e-4, and far better on average. */
    static final DistanceScale COARSE = new DistanceScale(4);

    private static final double LEAST = 0x1p-10;
    private static final double MOST = 0x1p54;
    private static final long FIRST_BITS = Double.doubleToRawLongBits(LEAST);

    /** The place on the scale: the node below, plus the fraction of the way to the next. */
    double place(double squaredDistance) {
        double within = squaredDistance > LEAST ? Math.min(squaredDistance, MOST) : LEAST;
        return (Double.doubleToRawLongBits(within) - FIRST_BITS) * 0x1p-52 * (1 << bitsPerOctave);
    }

    int size() {
        return (int) place(MOST) + 2;
    }

    /** γ at the nodes from one up to another, and zero at the others. */
    double[] tabulate(PointVariogram variogram, int from, int to) {
        double[] table = new double[size()];
        for (int node = from; node < to; node++) {
            double squared = Double.longBitsToDouble(FIRST_BITS + ((long) node << (52 - bitsPerOctave)));
            table[node] = variogram.at(Math.sqrt(squared));
        }
        return table;
    }
}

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

    private static final long FIRST_BITS = Double.doubleToRawLongBits(0x1p-10);
    private static final long LAST_BITS = Double.doubleToRawLongBits(0x1p54);
    private static final long ONE_BITS = Double.doubleToRawLongBits(1);
    private static final int MANTISSA = 52;

    /** The place of a squared distance in m² on the scale, which runs from 3 cm to 130,000 km. */
    static long place(double squaredDistance) {
        long bits = Double.doubleToRawLongBits(squaredDistance);
        return Math.max(FIRST_BITS, Math.min(LAST_BITS, bits)) - FIRST_BITS;
    }

    /** The node below a place. */
    int node(long place) {
        return (int) (place >> (MANTISSA - bitsPerOctave));
    }

    /** How far a place is on the way to the next node. Converting a long to a double would take far longer. */
    double fraction(long place) {
        return Double.longBitsToDouble(ONE_BITS | ((place << bitsPerOctave) & ((1L << MANTISSA) - 1))) - 1;
    }

    int size() {
        return node(LAST_BITS - FIRST_BITS) + 2;
    }

    /** The distance of a node, in m. */
    double distance(int node) {
        return Math.sqrt(Double.longBitsToDouble(FIRST_BITS + ((long) node << (MANTISSA - bitsPerOctave))));
    }

    /** γ at every node. */
    double[] tabulate(PointVariogram variogram) {
        double[] table = new double[size()];
        for (int node = 0; node < table.length; node++) {
            table[node] = variogram.at(distance(node));
        }
        return table;
    }
}

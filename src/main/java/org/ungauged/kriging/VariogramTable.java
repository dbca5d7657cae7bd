package org.ungauged.kriging;

import org.ungauged.stats.CubicTable;

/**
 * A variogram by squared distance, which spares a map its roots, powers and exponentials. The leading bits of the square
 * number the segments, 64 to each doubling, which keeps the error below 1e-9 of the sill.
 */
final class VariogramTable {
    private static final int FRACTION_BITS = 46;
    private static final long FIRST = Double.doubleToRawLongBits(1) >> FRACTION_BITS;
    /** From 1 m to 16,000 km. */
    private static final int SEGMENTS = 48 * 64;

    private final PointVariogram variogram;
    private final CubicTable table;
    private final int segments;

    VariogramTable(PointVariogram variogram) {
        this.variogram = variogram;
        segments = variogram.isSmooth() ? SEGMENTS : 0;
        table = new CubicTable(
                segments, segment -> Double.longBitsToDouble((FIRST + segment) << FRACTION_BITS), this::exact);
    }

    private double exact(double squared) {
        return squared > 0 ? variogram.nugget() + variogram.at(Math.sqrt(squared)) : 0;
    }

    /** Turns squared distances into a level less their semivariances, nugget included. */
    void subtractFrom(double level, double[] squares) {
        CubicTable cubics = table;
        int count = segments;
        for (int i = 0; i < squares.length; i++) {
            double squared = squares[i];
            int segment = (int) (Double.doubleToRawLongBits(squared) >> FRACTION_BITS) - (int) FIRST;
            squares[i] = level - (segment >= 0 && segment < count ? cubics.at(segment, squared) : exact(squared));
        }
    }
}

package org.ungauged.kriging;

import org.ungauged.stats.CubicTable;

/**
 * A variogram by squared distance, which spares a map its roots, powers and exponentials. The leading bits of the square
 * number the segments, 64 to each doubling, which keeps the error below 1e-9 of the sill.
 */
final class VariogramTable {
    private static final int FRACTION_BITS = 46;
    private static final long FRACTION_MASK = (1L << FRACTION_BITS) - 1;
    private static final double FRACTION_UNIT = 1.0 / (1L << FRACTION_BITS);
    /** From 1 m to 16,000 km. */
    private static final int SEGMENTS = 48 * 64;

    private static final long START = Double.doubleToRawLongBits(1);

    private final PointVariogram variogram;
    private final CubicTable table;
    private final int segments;

    VariogramTable(PointVariogram variogram) {
        this.variogram = variogram;
        segments = variogram.isSmooth() ? SEGMENTS : 0;
        table = new CubicTable(
                segments, position -> exact(Double.longBitsToDouble(START + (long) (position / FRACTION_UNIT))));
    }

    private double exact(double squared) {
        return squared > 0 ? variogram.nugget() + variogram.at(Math.sqrt(squared)) : 0;
    }

    /** Turns squared distances into a level less their semivariances, nugget included. */
    void subtractFrom(double level, double[] squares) {
        for (int i = 0; i < squares.length; i++) {
            long position = Double.doubleToRawLongBits(squares[i]) - START;
            int segment = (int) (position >> FRACTION_BITS);
            squares[i] = level
                    - (segment >= 0 && segment < segments
                            ? table.at(segment, (position & FRACTION_MASK) * FRACTION_UNIT)
                            : exact(squares[i]));
        }
    }
}

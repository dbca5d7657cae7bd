package org.ungauged.rainfall;

/**
 * The line through one duration's observed departures from the region against those that the other stations predict.
 * Its slope is the share of the mapped pattern that this duration has. At 0 it gives the regional mean, so where
 * showers fall alike everywhere, the pattern of the long rains does no harm. It holds the sums of the pairs.
 */
record Calibration(int count, double x, double y, double xx, double xy, double yy) {
    static final Calibration EMPTY = new Calibration(0, 0, 0, 0, 0, 0);

    private static final int FEWEST_FOR_A_SLOPE = 5;
    private static final double STEEPEST = 2;
    // Two standard errors, squared.
    private static final double LEAST_EVIDENCE = 4;

    /** ln of a factor on the mean, and the weight of a place's departure. */
    record Line(double logFactor, double weight) {
        static final Line NONE = new Line(0, 1);
    }

    /** These pairs with one more, or with a sign of −1, without one. A pair with NaN counts for nothing. */
    Calibration plus(int sign, double predicted, double observed) {
        return Double.isFinite(predicted + observed)
                ? new Calibration(
                        count + sign,
                        x + sign * predicted,
                        y + sign * observed,
                        xx + sign * predicted * predicted,
                        xy + sign * predicted * observed,
                        yy + sign * observed * observed)
                : this;
    }

    /** The line of slope 1. */
    Line shift() {
        return through(1);
    }

    /**
     * Least squares, with the slope shrunk by 1 − 4/t², so that it is 0 within two standard errors of that. The pattern
     * was chosen and fitted on these same stations, so a weak one is mostly their noise.
     */
    Line line() {
        double spread = xx - x * x / count;
        double shared = xy - x * y / count;
        if (count < FEWEST_FOR_A_SLOPE || !(spread > 1e-12)) {
            return shift();
        }
        double noise = Math.max(0, yy - y * y / count - shared * shared / spread) / (count - 2);
        double slope = shared > 0 ? shared / spread - LEAST_EVIDENCE * noise / shared : 0;
        return through(Math.max(0, Math.min(STEEPEST, slope)));
    }

    private Line through(double weight) {
        return count == 0 ? Line.NONE : new Line((y - weight * x) / count, weight);
    }
}

package org.ungauged.study.hydrograph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ungauged.flood.Hydrograph;
import org.ungauged.report.Ink;
import org.ungauged.report.Mark;

/**
 * A site's flood: its peak and the ends of that one's band in m³/s, and its shape. What it lacks is NaN.
 *
 * @param span the hours that its table covers at most, in steps of {@code step} hours
 */
public record DesignFlood(
        String id, double peak, double lower, double upper, Hydrograph shape, double span, double step) {
    private static final double SECONDS_PER_HOUR = 3600;
    private static final int POINTS_A_LIMB = 60;

    public boolean exists() {
        return !Double.isNaN(peak + shape.curve().b() + shape.curve().c() + shape.r());
    }

    /** The hours from the peak that its table has. */
    public double[] times() {
        return exists() ? shape.times(span, step) : new double[0];
    }

    double steps() {
        return Math.min(span, shape.curve().end()) / step;
    }

    boolean isCut() {
        return exists() && shape.curve().c() > 1 && shape.curve().end() > span;
    }

    /** The largest mean discharge over a duration, as a share of the peak. */
    public double ratio(double hours) {
        return shape.curve().volume(hours) / hours;
    }

    /** The largest volume within a duration, in seconds of the peak discharge. */
    public double seconds(double hours) {
        return ratio(hours) * hours * SECONDS_PER_HOUR;
    }

    /** Times to draw, which lie closest at the peak, where the wave bends most. */
    double[] drawnTimes(double hours) {
        double shown = Math.min(hours, shape.curve().end());
        return IntStream.rangeClosed(-POINTS_A_LIMB, POINTS_A_LIMB)
                .mapToDouble(i -> Math.pow((double) i / POINTS_A_LIMB, 2) * shown * (i < 0 ? shape.r() - 1 : shape.r()))
                .toArray();
    }

    Mark line(String name, Ink ink, double[] times) {
        return Mark.line(name, ink, times, flows(times, peak));
    }

    Mark band(String name, Ink ink, double[] times) {
        return Mark.band(name, ink, times, flows(times, lower), flows(times, upper));
    }

    private double[] flows(double[] times, double top) {
        return Arrays.stream(times).map(time -> top * shape.at(time)).toArray();
    }
}

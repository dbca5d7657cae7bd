package org.ungauged.flood;

import java.util.stream.IntStream;

/**
 * The flood wave with a peak of 1 at t = 0 that has the volumes of a reduction curve. Ganora and others (2023), equation
 * 6, with its misprint b − c read as b·c.
 *
 * @param r the share of any duration that lies after the peak, from 0 to 1
 */
public record Hydrograph(ReductionCurve curve, double r) {
    /** In hours. Only a curve that is nearly flat, or has c just above 1, lasts longer. */
    public static final double LONGEST_SPAN = 2400;

    private static final double USUAL_SPAN = 120;
    private static final double RESPONSE_TIMES = 6;
    private static final double[] STEPS = {1, 0.5, 0.25, 0.1, 0.05};
    private static final double STEPS_IN_DECAY = 10;
    private static final double SLACK = 1e-9;

    /** The share of the peak at a time in hours. */
    public double at(double hours) {
        return hours == 0 ? 1 : curve.flow(hours > 0 ? hours / r : -hours / (1 - r));
    }

    /** How many hours to show: all of a wave that ends, and of another 120 or six times 1/b, whichever is more. */
    public double usualSpan() {
        return Math.min(LONGEST_SPAN, curve.c() > 1 ? curve.end() : mainSpan());
    }

    /** The hours that are worth a chart. With c just above 1, the wave trickles on for weeks after them. */
    public double mainSpan() {
        return Math.min(LONGEST_SPAN, Math.max(USUAL_SPAN, RESPONSE_TIMES / curve.b()));
    }

    /** A round step in hours that resolves the peak, at which the wave falls at a rate set by bc. */
    public double usualStep() {
        for (double step : STEPS) {
            if (step * STEPS_IN_DECAY * curve.b() * curve.c() <= 1) {
                return step;
            }
        }
        return STEPS[STEPS.length - 1];
    }

    /** The multiples of a step that cover the fullest span of so many hours, or the whole wave if that is shorter. */
    public double[] times(double span, double step) {
        double shown = Math.min(span, curve.end());
        return IntStream.rangeClosed(-steps((1 - r) * shown, step), steps(r * shown, step))
                // Three steps of 0.1 are to read 0.3.
                .mapToDouble(count -> Math.rint(count * step * 1e9) / 1e9)
                .toArray();
    }

    private static int steps(double hours, double step) {
        return (int) Math.ceil(hours / step - SLACK);
    }
}

package org.ungauged.flow;

import org.ungauged.regional.Each;
import org.ungauged.stats.Special;

/** An axis of durations. */
public enum Spacing {
    /** The duration itself. */
    FREQUENCY,
    /** Its standard normal variate, which stretches floods and droughts. */
    NORMAL;

    double position(double exceeded) {
        return this == FREQUENCY ? exceeded : -Special.normalExceededWith(exceeded);
    }

    /**
     * Two or more durations, evenly spaced on this axis from the first to the last. In frequency they keep within the
     * Weibull positions of that many points, so that 365 of them are the days of a year.
     */
    public double[] durations(int points, double first, double last) {
        boolean weibull = this == FREQUENCY && Math.max(first, 1 - last) < 1.0 / (points + 1);
        double from = weibull ? 1.0 / (points + 1) : first;
        double to = weibull ? points / (points + 1.0) : last;
        double start = position(from);
        double span = position(to) - start;
        double[] durations = Each.number(points, i -> {
            double position = start + span * ((double) i / (points - 1));
            return this == FREQUENCY ? position : Special.normalExceedance(-position);
        });
        durations[0] = from;
        durations[points - 1] = to;
        return durations;
    }
}

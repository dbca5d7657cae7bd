package org.ungauged.rainfall;

import org.ungauged.rainfall.Hazard.Place;

/** The depth of one duration and return period, at any place. It is safe to share between threads. */
public final class DesignDepth {
    /** A depth in mm, and the standard error of its logarithm. */
    public record Depth(double mm, double logSd) {
        /** The factor from the depth to the end of an interval of z standard errors. */
        public double margin(double z) {
            return Math.exp(z * logSd);
        }
    }

    private final DepthLaw law;
    private final double period;
    private final double commonVariance;
    private final boolean regional;
    private final double[] regionalGrowth;
    private final double regionalVariance;

    public DesignDepth(Hazard hazard, DepthLaw law, double period) {
        this.law = law;
        this.period = period;
        commonVariance = law.commonVariance(period);
        regional = hazard.hasRegionalGrowth();
        // A regional growth curve is that of any place.
        Place anywhere = hazard.at(hazard.region().points().pick(new int[] {0}))[0];
        regionalGrowth = law.logGrowth(anywhere, period);
        regionalVariance = law.growthVariance(anywhere, period);
    }

    public DepthLaw law() {
        return law;
    }

    public double period() {
        return period;
    }

    public Depth at(Place place) {
        double[] growth = regional ? regionalGrowth : law.logGrowth(place, period);
        double variance = regional ? regionalVariance : law.growthVariance(place, period);
        return new Depth(
                Math.exp(law.span().logDepth(place, curve -> growth[curve])),
                Math.sqrt(law.span().logMeanVariance(place) + variance + commonVariance));
    }

    /** The depth in mm at a station, from the others. */
    public double without(int station) {
        double[] growth = law.logGrowth(law.span().without(station), period);
        return Math.exp(law.span().logDepthWithout(station, curve -> growth[curve]));
    }
}

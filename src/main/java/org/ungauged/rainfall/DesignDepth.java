package org.ungauged.rainfall;

import org.ungauged.rainfall.Region.Parameter;
import org.ungauged.stats.Distribution;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.LMoments;

/**
 * The depth h(d, T) = mean maximum × K_T for one duration and return period. The variance of its logarithm adds those
 * of interpolating the mean and the growth curve, of the sampling error that the stations share, and of using one form
 * of curve and one growth curve for all durations.
 */
public final class DesignDepth {
    private static final double STEP = 1e-4;
    // Near a return period of 1, a fitted distribution can reach below zero.
    private static final double LEAST_GROWTH = 0.01;

    private final Hazard hazard;
    private final Distribution distribution;
    private final double duration;
    private final double returnPeriod;
    private final double growthRatio;
    private final double commonVariance;
    private final double sharedLcv;
    private final double sharedLca;

    public DesignDepth(
            Hazard hazard, DurationCheck check, Distribution distribution, double duration, double returnPeriod) {
        this.hazard = hazard;
        this.distribution = distribution;
        this.duration = duration;
        this.returnPeriod = returnPeriod;
        Region region = hazard.region();
        growthRatio = Math.exp(logGrowth(region.ratiosAt(check.duration())) - logGrowth(region.ratios()));
        commonVariance = check.curveVariance()
                + Math.pow(Math.log(growthRatio), 2)
                + hazard.mix(duration, parameter -> hazard.field(parameter).sharedVariance());
        sharedLcv = hazard.field(Parameter.LCV).sharedVariance();
        sharedLca = hazard.field(Parameter.LCA).sharedVariance();
    }

    /** The growth factor that this duration's own maxima give, over the one that serves all durations. */
    public double growthRatio() {
        return growthRatio;
    }

    /** K_T of the region as a whole. */
    public double regionalGrowth() {
        return Math.exp(logGrowth(hazard.region().ratios()));
    }

    public Estimate at(Hazard.Place place) {
        LMoments ratios = place.growth();
        double growth = logGrowth(ratios);
        double byLcv = (logGrowth(new LMoments(1, ratios.lcv() + STEP, ratios.lca())) - growth)
                / STEP
                * Math.sqrt(place.departure(Parameter.LCV).variance() + sharedLcv);
        double byLca = (logGrowth(new LMoments(1, ratios.lcv(), ratios.lca() + STEP)) - growth)
                / STEP
                * Math.sqrt(place.departure(Parameter.LCA).variance() + sharedLca);
        double ofGrowth = byLcv * byLcv + byLca * byLca + 2 * ratios.ratioCorrelation() * byLcv * byLca;
        return Estimate.logNormal(
                place.logMean(duration) + growth, place.logMeanVariance(duration) + ofGrowth + commonVariance);
    }

    private double logGrowth(LMoments ratios) {
        return Math.log(Math.max(LEAST_GROWTH, distribution.quantile(ratios, returnPeriod)));
    }
}

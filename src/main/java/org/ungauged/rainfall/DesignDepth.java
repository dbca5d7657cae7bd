package org.ungauged.rainfall;

import org.ungauged.rainfall.Region.Parameter;
import org.ungauged.stats.Distribution;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.LMoments;

/**
 * The depth h(d, T) = mean maximum × K_T for one duration and return period. The variance of its logarithm adds those
 * of interpolating the mean and the growth curve, of the sampling error that the stations share, and of what the
 * curves miss at this duration.
 */
public final class DesignDepth {
    private static final double STEP = 1e-4;
    // Near a return period of 1, a fitted distribution can reach below zero.
    private static final double LEAST_GROWTH = 0.01;

    private final Depths depths;
    private final Distribution distribution;
    private final double duration;
    private final double returnPeriod;
    private final double growthRatio;
    private final double commonVariance;
    private final double sharedLcv;
    private final double sharedLca;

    public DesignDepth(
            Depths depths, DurationCheck check, Distribution distribution, double duration, double returnPeriod) {
        this.depths = depths;
        this.distribution = distribution;
        this.duration = duration;
        this.returnPeriod = returnPeriod;
        Hazard hazard = depths.hazard();
        growthRatio =
                Math.exp(logGrowth(hazard.region().ratiosAt(check.duration())) - logGrowth(depths.ratios(duration)));
        commonVariance = check.curveVariance()
                + Math.pow(Math.log(growthRatio), 2)
                + hazard.mix(duration, parameter -> hazard.field(parameter).sharedVariance());
        sharedLcv = hazard.field(Parameter.LCV).sharedVariance();
        sharedLca = hazard.field(Parameter.LCA).sharedVariance();
    }

    /** The growth factor that this duration's own maxima give, over the one in use. */
    public double growthRatio() {
        return growthRatio;
    }

    /** K_T of the region as a whole. */
    public double regionalGrowth() {
        return Math.exp(logGrowth(depths.ratios(duration)));
    }

    public Estimate at(Hazard.Place place) {
        LMoments ratios = place.growth(depths.ratios(duration));
        double growth = logGrowth(ratios);
        double byLcv = (logGrowth(new LMoments(1, ratios.lcv() + STEP, ratios.lca())) - growth)
                / STEP
                * Math.sqrt(place.departure(Parameter.LCV).variance() + sharedLcv);
        double byLca = (logGrowth(new LMoments(1, ratios.lcv(), ratios.lca() + STEP)) - growth)
                / STEP
                * Math.sqrt(place.departure(Parameter.LCA).variance() + sharedLca);
        double ofGrowth = byLcv * byLcv + byLca * byLca + 2 * ratios.ratioCorrelation() * byLcv * byLca;
        return Estimate.logNormal(
                depths.logDepth(place, duration, this::logGrowth),
                place.logMeanVariance(duration) + ofGrowth + commonVariance);
    }

    private double logGrowth(LMoments ratios) {
        return Math.log(Math.max(LEAST_GROWTH, distribution.quantile(ratios, returnPeriod)));
    }
}

package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ungauged.rainfall.Hazard.Place;
import org.ungauged.rainfall.Region.Parameter;
import org.ungauged.stats.Distribution;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.StandardCurves;

/**
 * Depth against return period for one duration, at any place: h(d, T) = mean maximum × K_T. The variance of ln h adds
 * those of interpolating the mean and the growth curve, of the sampling error that the stations share, and of what the
 * curves miss at this duration. It is safe to share between threads.
 */
public final class DepthLaw {
    /** The range of return periods. */
    public static final double SHORTEST = 1.01;

    public static final double LONGEST = 100_000;

    private static final double STEP = 1e-4;
    // Near a return period of 1, a fitted distribution can reach below zero.
    private static final double LEAST_GROWTH = 0.01;
    private static final double TOLERANCE = 1e-8;
    private static final double NOTABLE_REACH = 0.15;

    /** A return period in years, and the ends of its interval. */
    public record Rarity(double period, double lower, double upper) {}

    private final Depths.Span span;
    private final DurationCheck check;
    private final StandardCurves curves;
    private final LMoments[] growthCurves;
    private final LMoments inUse;
    private final Growth regional;
    private final Growth ofDuration;
    private final double commonVariance;
    private final double sharedLcv;
    private final double sharedLca;

    public DepthLaw(Depths depths, Distribution distribution, double hours) {
        Hazard hazard = depths.hazard();
        span = depths.span(hours);
        check = DurationCheck.of(depths, hours);
        curves = StandardCurves.of(distribution);
        growthCurves = span.growthCurves();
        inUse = depths.ratios(hours);
        regional = growth(inUse);
        ofDuration = growth(hazard.region().ratiosAt(check.duration()));
        // The fields' variances are those of all stations' years, of which this duration may have only a few.
        double excess = hazard.region().weighsSupport() ? span.support().excess() : 0;
        commonVariance = check.curveVariance()
                + hazard.sharedVariance(span.duration())
                + excess * Region.logMeanVariance(inUse.lcv(), 1);
        sharedLcv = hazard.field(Parameter.LCV).sharedVariance() + excess * Math.pow(inUse.lcvSd(1), 2);
        sharedLca = hazard.field(Parameter.LCA).sharedVariance() + excess * Math.pow(inUse.lcaSd(1), 2);
    }

    private record Growth(double lcv, Fitted standard) {
        double log(double period) {
            return Math.log(Math.max(LEAST_GROWTH, 1 + lcv * standard.quantile(period)));
        }
    }

    private Growth growth(LMoments ratios) {
        return new Growth(ratios.lcv(), curves.withLca(ratios.lca()));
    }

    public double hours() {
        return span.duration().hours();
    }

    public DurationCheck check() {
        return check;
    }

    /** Whether the stations that have this duration are too few to map it, or stand in only part of the climate. */
    public boolean lacksStations() {
        return span.support().isThin() || span.unsupportedReach() > NOTABLE_REACH;
    }

    /** The number of stations that have this duration. */
    public int stations() {
        return span.support().stations().length;
    }

    Depths.Span span() {
        return span;
    }

    /** The mean annual maximum. */
    public double mean(Place place) {
        return Math.exp(span.logDepth(place, curve -> 0));
    }

    /** K_T of the region as a whole. */
    public double regionalGrowth(double period) {
        return Math.exp(regional.log(period));
    }

    /** The growth factor that this duration's own maxima give, over the one in use. */
    public double growthRatio(double period) {
        return Math.exp(ofDuration.log(period) - regional.log(period));
    }

    /** ln K_T of each growth curve that has a part in the depth. */
    double[] logGrowth(Place place, double period) {
        double[] logs = new double[growthCurves.length];
        for (int curve = 0; curve < logs.length; curve++) {
            logs[curve] = growth(place.growth(growthCurves[curve])).log(period);
        }
        return logs;
    }

    /** The variance of ln depth that is the same at all places. */
    double commonVariance(double period) {
        return commonVariance + Math.pow(ofDuration.log(period) - regional.log(period), 2);
    }

    /** The variance of ln K_T, from those of L-CV and L-CA. */
    double growthVariance(Place place, double period) {
        LMoments ratios = place.growth(inUse);
        Growth own = growth(ratios);
        double log = own.log(period);
        double byLcv = (new Growth(ratios.lcv() + STEP, own.standard()).log(period) - log)
                / STEP
                * Math.sqrt(place.lcvVariance + sharedLcv);
        double byLca = (new Growth(ratios.lcv(), curves.withLca(ratios.lca() + STEP)).log(period) - log)
                / STEP
                * Math.sqrt(place.lcaVariance + sharedLca);
        return byLcv * byLcv + byLca * byLca + 2 * ratios.ratioCorrelation() * byLcv * byLca;
    }

    /**
     * How rare a depth is at a place: 1 below the depth of {@link #SHORTEST} years, and at most {@link #LONGEST}. The
     * interval has the return periods of that depth made smaller and larger by z standard errors of the map.
     */
    public Rarity rarity(Place place, double depthMm, double z) {
        Growth[] growth =
                Arrays.stream(growthCurves).map(place::growth).map(this::growth).toArray(Growth[]::new);
        DoubleUnaryOperator logDepth = period -> span.logDepth(place, curve -> growth[curve].log(period));
        double least = logDepth.applyAsDouble(SHORTEST);
        double most = logDepth.applyAsDouble(LONGEST);
        DoubleUnaryOperator periodOf = log -> {
            if (log < least || log >= most) {
                return log < least ? 1 : LONGEST;
            }
            return solve(logDepth, log);
        };
        double log = Math.log(depthMm);
        double period = periodOf.applyAsDouble(log);
        double at = Math.max(SHORTEST, period);
        double margin = z * Math.sqrt(span.logMeanVariance(place) + growthVariance(place, at) + commonVariance(at));
        return new Rarity(period, periodOf.applyAsDouble(log - margin), periodOf.applyAsDouble(log + margin));
    }

    /** Along ln(T − 1), depth is nearly straight. The search is a little wider than the range, for its rounding. */
    private static double solve(DoubleUnaryOperator logDepth, double wanted) {
        double root = new BrentSolver(TOLERANCE)
                .solve(
                        1000,
                        x -> logDepth.applyAsDouble(1 + Math.exp(x)) - wanted,
                        Math.log(SHORTEST - 1) - STEP,
                        Math.log(LONGEST));
        return 1 + Math.exp(root);
    }
}

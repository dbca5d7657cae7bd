package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.List;
import org.ungauged.regional.Each;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

/**
 * Leave-one-station-out validation of the mean maximum at one duration.
 *
 * @param observed each station's mean maximum; NaN if the duration lies outside its own
 * @param leftOut what the others predict for it, its own sampling error included
 * @param bias the mean of ln(predicted / observed), which is where the curve's form misses this duration
 * @param curveVariance the variance of ln depth that the errors have beyond what interpolation and sampling explain
 */
public record DurationCheck(double duration, double[] observed, Estimate[] leftOut, double bias, double curveVariance) {
    /** At the duration nearest to the one asked for that lies within those that the stations measured. */
    public static DurationCheck of(Depths depths, double asked) {
        Hazard hazard = depths.hazard();
        Region region = hazard.region();
        double[] durations = region.durations();
        double duration = region.nearestMeasured(asked);
        Depths.Span span = depths.span(duration);
        List<Station> stations = region.stations();
        double[] observed = region.meansAt(duration);
        double share = hazard.field(
                        span.duration().shortWeight() > 0.5
                                ? Region.Parameter.SHORT_DEPTH
                                : Region.Parameter.LONG_DEPTH)
                .model()
                .errorFactor();
        double lcv = region.ratiosAt(duration).lcv();
        double[] means = new double[observed.length];
        double[] variances = new double[observed.length];
        for (int s = 0; s < observed.length; s++) {
            double years = Station.interpolate(stations.get(s).years(), duration, durations);
            double own = share * Region.logMeanVariance(lcv, years);
            means[s] = span.logDepthWithout(s, curve -> 0);
            variances[s] = span.logMeanVariance(span.without(s)) + (Double.isNaN(own) ? 0 : own);
        }
        int[] checked = Each.where(observed.length, s -> observed[s] > 0);
        double[] errors = Each.number(checked, s -> means[s] - Math.log(observed[s]));
        double excess = Vectors.dot(errors, errors) / errors.length - Vectors.mean(Vectors.pick(variances, checked));
        double curveVariance = (region.hasCurve() || depths.correctsMeans()) && excess > 0 ? excess : 0;
        var leftOut = new Estimate[observed.length];
        Arrays.setAll(leftOut, s -> Estimate.logNormal(means[s], variances[s] + curveVariance));
        return new DurationCheck(duration, observed, leftOut, Vectors.mean(errors), curveVariance);
    }

    /** The RMSE of giving each station the plain mean of the others, over those that are not NaN. */
    public static double rmseOfMean(double[] observed) {
        double[] known = Arrays.stream(observed).filter(Double::isFinite).toArray();
        return known.length < 2 ? Double.NaN : Math.sqrt(Vectors.variance(known) * known.length / (known.length - 1));
    }
}

package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
    /** At the duration nearest to the one asked for that lies within the region's. */
    public static DurationCheck of(Depths depths, double asked) {
        Hazard hazard = depths.hazard();
        Region region = hazard.region();
        double[] durations = region.durations();
        double duration = region.nearestCovered(asked);
        List<Station> stations = region.stations();
        double[] observed = stations.stream()
                .mapToDouble(station -> station.meanAt(duration, durations))
                .toArray();
        double share = hazard.field(
                        hazard.shortWeight(duration) > 0.5 ? Region.Parameter.SHORT_DEPTH : Region.Parameter.LONG_DEPTH)
                .model()
                .errorFactor();
        double[] means = new double[observed.length];
        double[] variances = new double[observed.length];
        for (int s = 0; s < observed.length; s++) {
            Hazard.Place place = depths.without(s);
            double years = Station.interpolate(stations.get(s).years(), duration, durations);
            double own =
                    share * Region.logMeanVariance(region.ratiosAt(duration).lcv(), years);
            means[s] = depths.logDepth(place, duration, ratios -> 0);
            variances[s] = place.logMeanVariance(duration) + (Double.isNaN(own) ? 0 : own);
        }
        int[] checked =
                IntStream.range(0, observed.length).filter(s -> observed[s] > 0).toArray();
        double[] errors = Arrays.stream(checked)
                .mapToDouble(s -> means[s] - Math.log(observed[s]))
                .toArray();
        double excess = Vectors.dot(errors, errors) / errors.length - Vectors.mean(Vectors.pick(variances, checked));
        double curveVariance = region.hasCurve() && excess > 0 ? excess : 0;
        var leftOut = new Estimate[observed.length];
        Arrays.setAll(leftOut, s -> Estimate.logNormal(means[s], variances[s] + curveVariance));
        return new DurationCheck(duration, observed, leftOut, Vectors.mean(errors), curveVariance);
    }
}

package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.rainfall.Hazard.Place;
import org.ungauged.stats.LMoments;

/**
 * Turns a place's parameters into depths. One curve and one growth curve serve all durations unless the maxima reject
 * that, as maxima from minutes to days do. Each duration of the maxima then gets a regional factor on its mean, or its
 * own regional L-moment ratios. A depth is raised to that of any shorter duration, so it still cannot fall.
 */
public final class Depths {
    /** Whether durations may be corrected. */
    public enum Correction {
        AUTO,
        NONE
    }

    private static final double TOLERATED_MISS = 0.05;

    private final Hazard hazard;
    private final double[] durations;
    private final List<Place> leftOut;
    private final double[] logFactors;
    private final boolean correctsMeans;
    private final boolean correctsGrowth;

    public Depths(Hazard hazard, Correction correction) {
        this.hazard = hazard;
        Region region = hazard.region();
        durations = region.durations();
        leftOut = IntStream.range(0, region.stations().size())
                .mapToObj(hazard::without)
                .toList();
        double[] misses = new double[durations.length];
        Arrays.setAll(misses, this::meanMiss);
        boolean allowed = correction == Correction.AUTO && region.hasCurve();
        correctsMeans = allowed && Arrays.stream(misses).anyMatch(miss -> Math.abs(miss) > TOLERATED_MISS);
        correctsGrowth = allowed && region.lcvVariesWithDuration();
        logFactors = correctsMeans ? misses : new double[durations.length];
    }

    /** The mean over the stations of ln(observed / predicted by the others). */
    private double meanMiss(int d) {
        List<Station> stations = hazard.region().stations();
        return IntStream.range(0, stations.size())
                .mapToDouble(s ->
                        Math.log(stations.get(s).means()[d]) - leftOut.get(s).logMean(durations[d]))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    Hazard hazard() {
        return hazard;
    }

    /** The place of a station, as the other stations predict it. */
    Place without(int station) {
        return leftOut.get(station);
    }

    public boolean correctsMeans() {
        return correctsMeans;
    }

    public boolean correctsGrowth() {
        return correctsGrowth;
    }

    /** The factor on the mean of each duration. */
    public double[] factors() {
        return Arrays.stream(logFactors).map(Math::exp).toArray();
    }

    /** The regional L-moment ratios that a duration uses. */
    LMoments ratios(double duration) {
        Region region = hazard.region();
        return correctsGrowth ? region.ratiosAt(region.nearestCovered(duration)) : region.ratios();
    }

    /** ln(mean maximum × growth factor), where the growth factor follows from L-moment ratios. */
    double logDepth(Place place, double duration, ToDoubleFunction<LMoments> logGrowth) {
        if (!correctsMeans && !correctsGrowth) {
            return place.logMean(duration) + logGrowth.applyAsDouble(place.growth(ratios(duration)));
        }
        double below = Double.NEGATIVE_INFINITY;
        for (int d = 0; d < durations.length; d++) {
            double own = place.logMean(durations[d])
                    + logFactors[d]
                    + logGrowth.applyAsDouble(place.growth(ratios(durations[d])));
            double here = Math.max(below, own);
            if (duration <= durations[d]) {
                double shortfall = place.logMean(durations[d]) - place.logMean(duration);
                return d == 0 ? here - shortfall : here - (here - below) * remaining(place, d, duration);
            }
            below = here;
        }
        return below + place.logMean(duration) - place.logMean(durations[durations.length - 1]);
    }

    /** How much of the way from the duration before d to d is still to go, along the place's own curve. */
    private double remaining(Place place, int d, double duration) {
        double rise = place.logMean(durations[d]) - place.logMean(durations[d - 1]);
        return rise > 1e-6
                ? (place.logMean(durations[d]) - place.logMean(duration)) / rise
                : Math.log(durations[d] / duration) / Math.log(durations[d] / durations[d - 1]);
    }
}

package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.rainfall.Calibration.Line;
import org.ungauged.rainfall.Hazard.Duration;
import org.ungauged.rainfall.Hazard.Place;
import org.ungauged.stats.LMoments;

/**
 * Turns a place's parameters into depths. One curve and one growth curve serve all durations unless the maxima reject
 * that, as maxima from minutes to days do. The mean of each duration of the maxima then gets its {@link Calibration},
 * or its growth curve its own regional L-moment ratios. A depth is raised to that of any shorter duration, so it still
 * cannot fall. It is safe to share between threads.
 */
public final class Depths {
    /** Whether durations may be corrected. */
    public enum Correction {
        AUTO,
        NONE
    }

    private static final double TOLERATED_MISS = 0.05;
    // A fitted pattern has to beat the plain mean by this share. Another mean may lose to it by as much.
    private static final double MARGIN = 0.02;

    private final Hazard hazard;
    private final Duration[] durations;
    private final LMoments[] ratios;
    private final Place[] leftOut;
    private final Calibration[] calibrations;
    private final Line[] lines;
    private final boolean weighs;
    private final boolean correctsMeans;
    private final boolean correctsGrowth;

    /** Without {@code weighs} a correction is only a factor, as in the models of the first release. */
    public Depths(Hazard hazard, Correction correction, boolean weighs) {
        this.hazard = hazard;
        Region region = hazard.region();
        durations = Arrays.stream(region.durations()).mapToObj(hazard::duration).toArray(Duration[]::new);
        leftOut = hazard.leftOut();
        this.weighs = weighs && leftOut.length >= FieldChoice.FEWEST_FOR_KRIGING;
        calibrations = new Calibration[durations.length];
        Arrays.setAll(calibrations, this::calibration);
        boolean misses = region.hasCurve()
                && Arrays.stream(calibrations)
                        .anyMatch(pairs -> Math.abs(pairs.shift().logFactor()) > TOLERATED_MISS);
        boolean loses = this.weighs && IntStream.range(0, durations.length).anyMatch(this::losesToTheMean);
        correctsMeans = correction == Correction.AUTO && (misses || loses);
        correctsGrowth = correction == Correction.AUTO && region.hasCurve() && region.lcvVariesWithDuration();
        lines = lines(d -> calibrations[d]);
        ratios = new LMoments[correctsGrowth ? durations.length : 1];
        Arrays.setAll(ratios, d -> ratios(durations[d].hours()));
    }

    private Calibration calibration(int d) {
        Calibration pairs = Calibration.EMPTY;
        for (int station = 0; station < leftOut.length; station++) {
            pairs = plus(pairs, 1, station, d);
        }
        return pairs;
    }

    private Calibration plus(Calibration pairs, int sign, int station, int d) {
        double observed = Math.log(hazard.region().stations().get(station).means()[d]) - durations[d].logMean();
        return pairs.plus(sign, leftOut[station].departure(durations[d]), observed);
    }

    private boolean losesToTheMean(int d) {
        double[] observed = hazard.region().meansAt(durations[d].hours());
        double squares = 0;
        for (int station = 0; station < observed.length; station++) {
            if (!Double.isNaN(hazard.region().stations().get(station).means()[d])) {
                squares += Math.pow(Math.exp(leftOut[station].logMean(durations[d])) - observed[station], 2);
            } else {
                observed[station] = Double.NaN;
            }
        }
        double allowed = hazard.hasPattern() ? 1 - MARGIN : 1 + MARGIN;
        return Math.sqrt(squares / calibrations[d].count()) > allowed * DurationCheck.rmseOfMean(observed);
    }

    private Line[] lines(IntFunction<Calibration> pairs) {
        var found = new Line[durations.length];
        Arrays.setAll(found, d -> {
            if (!correctsMeans) {
                return Line.NONE;
            }
            return weighs ? pairs.apply(d).line() : pairs.apply(d).shift();
        });
        return found;
    }

    public Hazard hazard() {
        return hazard;
    }

    public boolean correctsMeans() {
        return correctsMeans;
    }

    public boolean correctsGrowth() {
        return correctsGrowth;
    }

    /** Whether a station left out takes no part in the correction of the means either. */
    public boolean refitsCorrection() {
        return weighs;
    }

    /** The factor on the mean of each duration. */
    public double[] factors() {
        return Arrays.stream(lines)
                .mapToDouble(line -> Math.exp(line.logFactor()))
                .toArray();
    }

    /** The weight of a place's departure from the region, at each duration. */
    public double[] weights() {
        return Arrays.stream(lines).mapToDouble(Line::weight).toArray();
    }

    /** The regional L-moment ratios that a duration uses. */
    LMoments ratios(double hours) {
        Region region = hazard.region();
        return correctsGrowth ? region.ratiosAt(region.nearestCovered(hours)) : region.ratios();
    }

    /** The depths of one duration. */
    Span span(double hours) {
        return new Span(hazard.duration(hours));
    }

    /** A duration among those of the maxima. */
    final class Span {
        private final Duration duration;
        /** The first duration of the maxima that is at least as long, or else the last. */
        private final int above;

        private final double weight;
        private final Support support;
        private final @Nullable UnknownPattern unknownPattern;

        private Span(Duration duration) {
            this.duration = duration;
            Region region = hazard.region();
            above = IntStream.range(0, durations.length)
                    .filter(d -> durations[d].hours() >= duration.hours())
                    .findFirst()
                    .orElse(durations.length - 1);
            weight = Station.interpolate(weights(), region.nearestCovered(duration.hours()), region.durations());
            support = Support.of(region, duration.hours());
            boolean unknown = region.weighsSupport()
                    && support.stations().length < support.commonestStations()
                    && !(hazard.needsGrid() && region.grid().covers(duration.hours()));
            Duration commonest = durations[support.commonest()];
            double mapped = lines[support.commonest()].weight();
            unknownPattern = unknown
                    ? new UnknownPattern(
                            support,
                            leftOut,
                            place -> weight * place.departure(duration),
                            place -> mapped * place.departure(commonest),
                            commonest.hours() / duration.hours())
                    : null;
        }

        /** How far other stations reach beyond the climate of those that have this duration, in ln depth. */
        double unsupportedReach() {
            return unknownPattern == null ? 0 : unknownPattern.reach();
        }

        Support support() {
            return support;
        }

        Duration duration() {
            return duration;
        }

        /** The regional ratios of the growth curves that have a part in this depth. */
        LMoments[] growthCurves() {
            return Arrays.copyOf(ratios, correctsGrowth ? above + 1 : 1);
        }

        /** The variance of interpolating ln of the mean maximum. */
        double logMeanVariance(Place place) {
            double unknown = unknownPattern == null ? 0 : unknownPattern.at(place);
            return weight * weight * place.logMeanVariance(duration) + unknown * unknown;
        }

        /** The place of a station, as the other stations predict it. */
        Place without(int station) {
            return leftOut[station];
        }

        /** ln(mean maximum × growth factor), given ln of the factor of each of the {@link #growthCurves}. */
        double logDepth(Place place, IntToDoubleFunction logGrowth) {
            return logDepth(place, lines, logGrowth);
        }

        /** The same for a station, from the others. */
        double logDepthWithout(int station, IntToDoubleFunction logGrowth) {
            Line[] rest = weighs ? lines(d -> plus(calibrations[d], -1, station, d)) : lines;
            return logDepth(leftOut[station], rest, logGrowth);
        }

        private double logDepth(Place place, Line[] by, IntToDoubleFunction logGrowth) {
            double common = correctsGrowth ? 0 : logGrowth.applyAsDouble(0);
            if (!correctsMeans && !correctsGrowth) {
                return place.logMean(duration) + common;
            }
            double below = Double.NEGATIVE_INFINITY;
            double here = below;
            for (int d = 0; d <= above; d++) {
                double own = durations[d].logMean()
                        + by[d].logFactor()
                        + by[d].weight() * place.departure(durations[d])
                        + (correctsGrowth ? logGrowth.applyAsDouble(d) : common);
                below = here;
                here = own > below ? own : below;
            }
            double shortfall = place.logMean(durations[above]) - place.logMean(duration);
            if (above == 0 || duration.hours() >= durations[above].hours()) {
                return here - shortfall;
            }
            // The share of the way between two durations that is still to go, along the place's own curve.
            double rise = place.logMean(durations[above]) - place.logMean(durations[above - 1]);
            double longer = durations[above].hours();
            double remaining = rise > 1e-6
                    ? shortfall / rise
                    : Math.log(longer / duration.hours()) / Math.log(longer / durations[above - 1].hours());
            return here - (here - below) * remaining;
        }
    }
}

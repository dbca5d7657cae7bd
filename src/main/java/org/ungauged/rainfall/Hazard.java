package org.ungauged.rainfall;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ungauged.rainfall.Region.Parameter;
import org.ungauged.run.InputException;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.LMoments;

/**
 * The rainfall parameters of any place. Parameters are interpolated, never quantiles, and each is held in its valid
 * range, so that depth cannot fall as duration or return period grows. It is safe to share between threads.
 */
public final class Hazard {
    private static final double LEAST_LCV = 0.01;
    private static final double MOST_LCV = 0.9;
    private static final double MOST_LCA = 0.8;

    private final Region region;
    private final Map<Parameter, Field> fields = new EnumMap<>(Parameter.class);
    private final DepthCurve regional;
    private final LMoments ratios;
    private final double shortAnchor;
    private final double longAnchor;

    public Hazard(Region region, Function<Parameter, Field.Model> models) {
        this.region = region;
        for (Parameter parameter : region.parameters()) {
            fields.put(
                    parameter,
                    Field.of(Field.Sample.of(region, parameter), models.apply(parameter))
                            .orElseThrow(() -> new InputException("Input model does not fit its stations; fit anew")));
        }
        regional = region.hasCurve()
                ? DepthCurve.fit(region.durations(), region.means(), region.theta())
                : new DepthCurve(region.means()[0], Double.NaN, Double.NaN);
        ratios = region.ratios();
        shortAnchor = region.anchor(Parameter.SHORT_DEPTH);
        longAnchor = region.anchor(Parameter.LONG_DEPTH);
    }

    public Region region() {
        return region;
    }

    public boolean needsAltitude() {
        return fields.values().stream().anyMatch(field -> field.model().method() == Field.Method.ELEVATION_DRIFT);
    }

    Field field(Parameter parameter) {
        return Objects.requireNonNull(fields.get(parameter));
    }

    public Place at(double x, double y, double altitude) {
        return new Place(field -> field.at(x, y, altitude));
    }

    /** The place of a station, as the other stations predict it. */
    Place without(int station) {
        return new Place(field -> field.without(station));
    }

    /** The weight of the short durations' departure in that of a duration; the long ones have the rest. */
    double shortWeight(double duration) {
        return region.hasCurve()
                ? (longAnchor - DepthCurve.axis(duration, region.theta())) / (longAnchor - shortAnchor)
                : 0;
    }

    /** A variance of ln depth at a duration, from that of each depth parameter. */
    double mix(double duration, ToDoubleFunction<Parameter> variance) {
        double weight = shortWeight(duration);
        double ofLong = (1 - weight) * (1 - weight) * variance.applyAsDouble(Parameter.LONG_DEPTH);
        return region.hasCurve() ? ofLong + weight * weight * variance.applyAsDouble(Parameter.SHORT_DEPTH) : ofLong;
    }

    /** The parameters at one place, with their variances. */
    public final class Place {
        private final Map<Parameter, Estimate> departures = new EnumMap<>(Parameter.class);
        private final DepthCurve curve;

        private Place(Function<Field, Estimate> interpolate) {
            fields.forEach((parameter, field) -> departures.put(parameter, interpolate.apply(field)));
            double ofLong = departure(Parameter.LONG_DEPTH).value();
            if (region.hasCurve()) {
                double ofShort = departure(Parameter.SHORT_DEPTH).value();
                double n = clamp(regional.n() + (ofLong - ofShort) / (longAnchor - shortAnchor), 0, 1);
                double level = (ofShort + ofLong) / 2 - (n - regional.n()) * (shortAnchor + longAnchor) / 2;
                curve = new DepthCurve(regional.a() * Math.exp(level), n, regional.theta());
            } else {
                curve = new DepthCurve(regional.a() * Math.exp(ofLong), Double.NaN, Double.NaN);
            }
        }

        Estimate departure(Parameter parameter) {
            return Objects.requireNonNull(departures.get(parameter));
        }

        /** With maxima of one duration, a is their mean, and n and θ are NaN. */
        public DepthCurve curve() {
            return curve;
        }

        /** The L-moments of the growth curve that serves all durations. */
        public LMoments growth() {
            return growth(ratios);
        }

        /** The L-moments of the growth curve, given the region's. */
        LMoments growth(LMoments ofRegion) {
            return new LMoments(
                    1,
                    clamp(ofRegion.lcv() + departure(Parameter.LCV).value(), LEAST_LCV, MOST_LCV),
                    clamp(ofRegion.lca() + departure(Parameter.LCA).value(), -MOST_LCA, MOST_LCA));
        }

        double logMean(double duration) {
            return Math.log(region.hasCurve() ? curve.at(duration) : curve.a());
        }

        double logMeanVariance(double duration) {
            return mix(duration, parameter -> departure(parameter).variance());
        }
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}

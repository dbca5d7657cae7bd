package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ungauged.kriging.PointSurface.Values;
import org.ungauged.rainfall.Region.Parameter;
import org.ungauged.regional.Each;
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
    private final boolean hasCurve;
    private final double shortAnchor;
    private final double longAnchor;
    private final double correlation;

    /** The correlation is that between the errors of the two depth parameters. */
    public Hazard(Region region, Function<Parameter, Field.Model> models, double correlation) {
        this.correlation = clamp(correlation, 0, 1);
        this.region = region;
        for (Parameter parameter : region.parameters()) {
            fields.put(
                    parameter,
                    Field.of(region.sample(parameter), models.apply(parameter))
                            .orElseThrow(() -> InputException.that("model", "does not fit its stations; fit anew")));
        }
        hasCurve = region.hasCurve();
        regional = hasCurve
                ? DepthCurve.fit(region.durations(), region.means(), region.theta())
                : new DepthCurve(region.means()[0], Double.NaN, Double.NaN);
        ratios = region.ratios();
        shortAnchor = region.anchor(Parameter.SHORT_DEPTH);
        longAnchor = region.anchor(Parameter.LONG_DEPTH);
    }

    public double correlation() {
        return correlation;
    }

    public Region region() {
        return region;
    }

    public boolean needsAltitude() {
        return uses(method -> method == Field.Method.ELEVATION_DRIFT);
    }

    public boolean needsGrid() {
        return uses(Field.Method::usesGrid);
    }

    /** The gridded maxima that the depths follow, if any. */
    public Gridded followedGrid() {
        return needsGrid() ? region.grid() : Gridded.NONE;
    }

    private boolean uses(Predicate<Field.Method> kind) {
        return fields.values().stream()
                .anyMatch(field -> kind.test(field.model().method()));
    }

    /** Whether the mean maxima differ from place to place. */
    boolean hasPattern() {
        return region.parameters().stream()
                .anyMatch(parameter ->
                        parameter.isDepth() && field(parameter).model().method() != Field.Method.MEAN);
    }

    /** Whether one growth curve serves all places. */
    public boolean hasRegionalGrowth() {
        return field(Parameter.LCV).model().method() == Field.Method.MEAN
                && field(Parameter.LCA).model().method() == Field.Method.MEAN;
    }

    Field field(Parameter parameter) {
        return Objects.requireNonNull(fields.get(parameter));
    }

    /** The places of points that have all that this hazard needs. */
    public Place[] at(Points points) {
        return places(points.size(), parameter -> interpolate(parameter, points));
    }

    private Values interpolate(Parameter parameter, Points points) {
        Field field = field(parameter);
        double[] gridded = field.model().method().usesGrid() ? region.gridded(parameter, points) : new double[0];
        return field.at(points, gridded);
    }

    /** The place of each station, as the other stations predict it. */
    Place[] leftOut() {
        Points stations = region.points();
        return places(stations.size(), parameter -> {
            int[] members = region.members(parameter);
            int[] others = Each.where(stations.size(), station -> Arrays.binarySearch(members, station) < 0);
            Values ofOthers = interpolate(parameter, stations.pick(others));
            var all = new Values(stations.size());
            for (int i = 0; i < others.length; i++) {
                all.means()[others[i]] = ofOthers.means()[i];
                all.variances()[others[i]] = ofOthers.variances()[i];
            }
            for (int i = 0; i < members.length; i++) {
                Estimate without = field(parameter).without(i);
                all.means()[members[i]] = without.value();
                all.variances()[members[i]] = without.variance();
            }
            return all;
        });
    }

    private Place[] places(int count, Function<Parameter, Values> interpolate) {
        Values ofLong = interpolate.apply(Parameter.LONG_DEPTH);
        Values ofShort = hasCurve ? interpolate.apply(Parameter.SHORT_DEPTH) : ofLong;
        Values lcv = interpolate.apply(Parameter.LCV);
        Values lca = interpolate.apply(Parameter.LCA);
        var places = new Place[count];
        for (int i = 0; i < count; i++) {
            places[i] = new Place(ofShort, ofLong, lcv, lca, i);
        }
        return places;
    }

    /** A duration, with all that the curves of places need of it. */
    Duration duration(double hours) {
        double axis = DepthCurve.axis(hours, region.theta());
        return new Duration(
                hours,
                Math.log(hasCurve ? regional.at(hours) : regional.a()),
                axis,
                hasCurve ? (longAnchor - axis) / (longAnchor - shortAnchor) : 0,
                correlation);
    }

    /**
     * A point on the curve.
     *
     * @param logMean ln of the mean maximum on the region's curve
     * @param shortWeight the weight of the short durations' departure in this one's; the long ones have the rest
     */
    record Duration(double hours, double logMean, double axis, double shortWeight, double correlation) {
        /**
         * A variance of ln depth, from that of each depth parameter. Beyond the two, one weight is negative and their common
         * error cancels. Between them it adds, which is left to {@link DurationCheck} to measure.
         */
        double mix(double ofShort, double ofLong) {
            double product = shortWeight * (1 - shortWeight);
            double cancelled = product < 0 ? 2 * product * correlation * Math.sqrt(ofShort * ofLong) : 0;
            return Math.max(
                    0,
                    shortWeight * shortWeight * ofShort + (1 - shortWeight) * (1 - shortWeight) * ofLong + cancelled);
        }
    }

    /** The sampling variance of ln depth that all stations share. */
    double sharedVariance(Duration duration) {
        return duration.mix(
                hasCurve ? field(Parameter.SHORT_DEPTH).sharedVariance() : 0,
                field(Parameter.LONG_DEPTH).sharedVariance());
    }

    /** The parameters at one place, as departures from the region's, with their variances. */
    public final class Place {
        private final double level;
        private final double slope;
        private final double lcv;
        private final double lca;
        private final double shortVariance;
        private final double longVariance;
        final double lcvVariance;
        final double lcaVariance;

        private Place(Values ofShort, Values ofLong, Values ofLcv, Values ofLca, int i) {
            double rise = ofLong.means()[i] - ofShort.means()[i];
            double middle = (ofShort.means()[i] + ofLong.means()[i]) / 2;
            slope = hasCurve ? clamp(regional.n() + rise / (longAnchor - shortAnchor), 0, 1) - regional.n() : 0;
            level = hasCurve ? middle - slope * (shortAnchor + longAnchor) / 2 : middle;
            lcv = ofLcv.means()[i];
            lca = ofLca.means()[i];
            shortVariance = ofShort.variances()[i];
            longVariance = ofLong.variances()[i];
            lcvVariance = ofLcv.variances()[i];
            lcaVariance = ofLca.variances()[i];
        }

        /** With maxima of one duration, a is their mean, and n and θ are NaN. */
        public DepthCurve curve() {
            return new DepthCurve(regional.a() * Math.exp(level), regional.n() + slope, regional.theta());
        }

        /** The L-moments of the growth curve that serves all durations. */
        public LMoments growth() {
            return growth(ratios);
        }

        /** The L-moments of the growth curve, given the region's. */
        LMoments growth(LMoments ofRegion) {
            return new LMoments(
                    1,
                    clamp(ofRegion.lcv() + lcv, LEAST_LCV, MOST_LCV),
                    clamp(ofRegion.lca() + lca, -MOST_LCA, MOST_LCA));
        }

        /** ln of this place's mean maximum over the region's. */
        double departure(Duration duration) {
            return level + slope * duration.axis();
        }

        double logMean(Duration duration) {
            return duration.logMean() + departure(duration);
        }

        double logMeanVariance(Duration duration) {
            return duration.mix(shortVariance, longVariance);
        }
    }

    private static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }
}

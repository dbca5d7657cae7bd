package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

/**
 * What all stations share, and how each departs from it. Departures are what is interpolated. They are measured duration
 * by duration, so a station with only daily readings and a recorder beside it are compared like with like.
 *
 * @param measured the durations that the stations have, without those that a grid adds
 * @param weighsSupport whether the growth curve and the intervals heed each duration's {@link Support}; older models do not
 */
public record Region(
        double[] measured,
        Gridded grid,
        double[] durations,
        List<Station> stations,
        double theta,
        double[] logMeans,
        double[] lcv,
        double[] lca,
        boolean weighsSupport) {
    // The coefficient of variation of annual maxima over their L-CV; 1.85 for Gumbel's distribution.
    private static final double CV_PER_LCV = 1.9;
    private static final int SWEEPS = 200;
    private static final int FEWEST_FOR_A_CORRELATION = 4;

    /** The four things that vary in space. The first two fix a and n between them. */
    public enum Parameter {
        /** ln of the mean maximum over the shorter half of the durations; absent if there is only one duration. */
        SHORT_DEPTH,
        /** The same over the longer half. */
        LONG_DEPTH,
        LCV,
        LCA;

        public boolean isDepth() {
            return this == SHORT_DEPTH || this == LONG_DEPTH;
        }
    }

    /** For sorted durations, each of which some station has. A grid may add others. A θ of NaN is fitted. */
    public static Region of(double[] measured, List<Station> given, Gridded grid, double theta, boolean weighsSupport) {
        double[] durations = grid.widen(measured);
        List<Station> stations = grid.widen(measured, given);
        double used = Double.isNaN(theta) ? DepthCurve.regionalTheta(durations, stations) : theta;
        double[] lcv = Each.number(durations.length, d -> weightedMean(stations, d, Station::lcv));
        double[] lca = Each.number(durations.length, d -> weightedMean(stations, d, Station::lca));
        return new Region(
                measured,
                grid,
                durations,
                stations,
                used,
                effects(stations, durations.length),
                lcv,
                lca,
                weighsSupport);
    }

    /** The duration effects of ln mean = station effect + duration effect, by alternating means. */
    private static double[] effects(List<Station> stations, int durations) {
        List<double[]> logs = stations.stream()
                .map(station -> Vectors.log(station.commonMeans()))
                .toList();
        double[] levels = new double[stations.size()];
        double[] effects = new double[durations];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            Arrays.setAll(effects, d -> mean(levels.length, s -> logs.get(s)[d] - levels[s]));
            Arrays.setAll(levels, s -> mean(effects.length, d -> logs.get(s)[d] - effects[d]));
        }
        return effects;
    }

    private static double weightedMean(List<Station> stations, int d, Function<Station, double[]> statistic) {
        return mean(stations.size(), s -> stations.get(s).years()[d] * statistic.apply(stations.get(s))[d])
                / mean(stations.size(), s -> stations.get(s).years()[d]);
    }

    /** The mean of the terms that are not NaN. */
    private static double mean(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count)
                .mapToDouble(term)
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(Double.NaN);
    }

    public Points points() {
        return new Points(
                Each.number(stations, Station::x),
                Each.number(stations, Station::y),
                Each.number(stations, Station::altitude),
                grid.atStations());
    }

    /** Each station's mean maximum; NaN if the duration lies outside its own. */
    public double[] meansAt(double duration) {
        return Each.number(stations, station -> station.meanAt(duration, durations));
    }

    public boolean hasCurve() {
        return durations.length > 1;
    }

    public List<Parameter> parameters() {
        return Arrays.stream(Parameter.values())
                .filter(parameter -> hasCurve() || parameter != Parameter.SHORT_DEPTH)
                .toList();
    }

    /** The regional mean maxima by duration. */
    double[] means() {
        return Arrays.stream(logMeans).map(Math::exp).toArray();
    }

    /** The L-moment ratios of the growth curve: their means over the durations, weighted by the stations' years. */
    LMoments ratios() {
        if (!weighsSupport) {
            return plainRatios();
        }
        double[] years = Each.number(lcv.length, this::years);
        double all = Arrays.stream(years).sum();
        return new LMoments(1, Vectors.dot(years, lcv) / all, Vectors.dot(years, lca) / all);
    }

    private LMoments plainRatios() {
        return new LMoments(1, Vectors.mean(lcv), Vectors.mean(lca));
    }

    private double years(int duration) {
        return stations.stream()
                .mapToDouble(station -> station.years()[duration])
                .filter(Double::isFinite)
                .sum();
    }

    /** The ratios of one duration within the region's. */
    LMoments ratiosAt(double duration) {
        return new LMoments(
                1, Station.interpolate(lcv, duration, durations), Station.interpolate(lca, duration, durations));
    }

    /** Whether the L-CV of a duration is off their plain mean by over a tenth, and by over three standard errors. */
    boolean lcvVariesWithDuration() {
        LMoments common = plainRatios();
        return IntStream.range(0, durations.length)
                .anyMatch(d ->
                        Math.abs(lcv[d] - common.lcv()) > Math.max(0.1 * common.lcv(), 3 * common.lcvSd(years(d))));
    }

    /** The duration itself if it lies within the region's, or else the nearer end of them. */
    public double nearestCovered(double duration) {
        return Math.max(durations[0], Math.min(durations[durations.length - 1], duration));
    }

    /** The same among the durations that the stations have. */
    public double nearestMeasured(double duration) {
        return Math.max(measured[0], Math.min(measured[measured.length - 1], duration));
    }

    /** The sampling variance of the logarithm of a mean maximum. */
    static double logMeanVariance(double lcv, double years) {
        return Math.pow(CV_PER_LCV * lcv, 2) / years;
    }

    /** Where a depth parameter stands on the {@link DepthCurve#axis axis} of the curve. */
    double anchor(Parameter parameter) {
        return mean(durations.length, d -> covers(parameter, d) ? DepthCurve.axis(durations[d], theta) : Double.NaN);
    }

    private boolean covers(Parameter parameter, int duration) {
        return switch (parameter) {
            case SHORT_DEPTH -> duration < durations.length / 2;
            case LONG_DEPTH -> duration >= durations.length / 2;
            case LCV, LCA -> true;
        };
    }

    /** The stations that have a parameter. */
    int[] members(Parameter parameter) {
        return Each.where(
                stations.size(), s -> Arrays.stream(stations.get(s).durations()).anyMatch(d -> covers(parameter, d)));
    }

    /** Their departures from the region. */
    public Field.Sample sample(Parameter parameter) {
        int[] members = members(parameter);
        double[] values = new double[members.length];
        double[] variances = new double[members.length];
        for (int s = 0; s < values.length; s++) {
            Station station = stations.get(members[s]);
            values[s] =
                    mean(durations.length, d -> covers(parameter, d) ? departure(parameter, station, d) : Double.NaN);
            // One storm makes the maxima of several durations, so averaging over them hardly lessens the error.
            variances[s] = mean(
                    durations.length,
                    d -> covers(parameter, d) ? variance(parameter, station.years()[d], d) : Double.NaN);
        }
        Points points = points().pick(members);
        double[] gridded = grid.exists() && parameter.isDepth() ? gridded(parameter, points) : new double[0];
        return new Field.Sample(points, values, variances, gridded);
    }

    /**
     * The correlation between the misses in the two depth parameters, over the stations that have both. It is 0 where it
     * comes out negative, or too few show it.
     */
    public double correlation(double[] ofShort, double[] ofLong) {
        int[] shorter = members(Parameter.SHORT_DEPTH);
        int[] longer = members(Parameter.LONG_DEPTH);
        int[] both = Each.where(shorter, s -> Arrays.binarySearch(longer, s) >= 0);
        double[] a = Each.number(both, s -> ofShort[Arrays.binarySearch(shorter, s)]);
        double[] b = Each.number(both, s -> ofLong[Arrays.binarySearch(longer, s)]);
        double correlation = Vectors.dot(a, b) / Math.sqrt(Vectors.dot(a, a) * Vectors.dot(b, b));
        return both.length >= FEWEST_FOR_A_CORRELATION && correlation > 0 ? Math.min(1, correlation) : 0;
    }

    /** What the grid makes of a depth parameter at some points, but for a constant. */
    double[] gridded(Parameter parameter, Points points) {
        int[] covered = Each.where(durations.length, d -> covers(parameter, d));
        double[] weights = new double[grid.durations().length];
        Arrays.stream(covered)
                .forEach(d -> Vectors.addScaled(weights, 1.0 / covered.length, grid.weights(durations[d])));
        double[] sums = new double[points.size()];
        for (int d = 0; d < weights.length; d++) {
            if (weights[d] > 0) {
                Vectors.addScaled(sums, weights[d], Vectors.log(points.gridded()[d]));
            }
        }
        return sums;
    }

    private double departure(Parameter parameter, Station station, int d) {
        return switch (parameter) {
            case SHORT_DEPTH, LONG_DEPTH -> Math.log(station.means()[d]) - logMeans[d];
            case LCV -> station.lcv()[d] - lcv[d];
            case LCA -> station.lca()[d] - lca[d];
        };
    }

    private double variance(Parameter parameter, double years, int d) {
        var ratios = new LMoments(1, lcv[d], lca[d]);
        return switch (parameter) {
            case SHORT_DEPTH, LONG_DEPTH -> logMeanVariance(lcv[d], years);
            case LCV -> Math.pow(ratios.lcvSd(years), 2);
            case LCA -> Math.pow(ratios.lcaSd(years), 2);
        };
    }
}

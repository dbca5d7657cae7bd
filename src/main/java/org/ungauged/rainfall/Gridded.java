package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.stats.Vectors;

/**
 * Gridded mean annual maxima, as from a satellite or a radar. They give the pattern, and the stations the level.
 *
 * @param durations rising; none if there is no grid
 * @param atStations for each duration, the grid's mean at each station
 */
public record Gridded(double[] durations, double[][] atStations) {
    public static final Gridded NONE = new Gridded(new double[0], new double[0][]);

    private static final double REACH = 2;

    public boolean exists() {
        return durations.length > 0;
    }

    public boolean covers(double hours) {
        return exists() && hours >= durations[0] && hours <= durations[durations.length - 1];
    }

    /** The median over the stations of a duration's mean over that of the one before it. */
    public double rise(int duration) {
        return Vectors.median(Each.number(
                atStations[duration].length,
                station -> atStations[duration][station] / atStations[duration - 1][station]));
    }

    /** Tells the points at which the grid has over twice, or under half, of what it has at any station. */
    public IntPredicate beyondStations(Points points) {
        IntPredicate beyond = point -> false;
        for (int d = 0; d < points.gridded().length && exists(); d++) {
            DoubleSummaryStatistics known = Arrays.stream(atStations[d]).summaryStatistics();
            double[] means = points.gridded()[d];
            beyond = beyond.or(point -> means[point] > REACH * known.getMax() || REACH * means[point] < known.getMin());
        }
        return beyond;
    }

    /** The weight of ln of each duration's mean in that of another duration, which beyond them is the nearest. */
    double[] weights(double hours) {
        double held = Math.max(durations[0], Math.min(durations[durations.length - 1], hours));
        return Each.number(durations.length, d -> {
            double[] unit = new double[durations.length];
            unit[d] = 1;
            return Station.interpolate(unit, held, durations);
        });
    }

    private double mean(int station, double hours) {
        return Math.exp(Vectors.dot(weights(hours), Vectors.log(Vectors.column(atStations, station))));
    }

    /** The slope through the origin of the stations' means on the grid's, fitted in logarithms; NaN off the grid's durations. */
    public double slope(double[] means, double hours) {
        return covers(hours)
                ? Math.exp(IntStream.range(0, means.length)
                        .mapToDouble(station -> Math.log(means[station] / mean(station, hours)))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                : Double.NaN;
    }

    /** The stations' durations, and those of the grid that lie beyond them. */
    double[] widen(double[] measured) {
        DoubleStream beyond =
                Arrays.stream(durations).filter(hours -> hours < measured[0] || hours > measured[measured.length - 1]);
        return DoubleStream.concat(Arrays.stream(measured), beyond).sorted().toArray();
    }

    /** The stations with those durations, each scaled by the grid from the nearest of its own that the grid covers. */
    List<Station> widen(double[] measured, List<Station> stations) {
        double[] all = widen(measured);
        return IntStream.range(0, stations.size())
                .mapToObj(s -> {
                    int[] sources = new int[all.length];
                    double[] factors = Vectors.filled(all.length, 1);
                    for (int d = 0; d < all.length; d++) {
                        sources[d] = Arrays.binarySearch(measured, all[d]);
                        if (sources[d] < 0) {
                            sources[d] = nearest(stations.get(s), measured, all[d]);
                            factors[d] = sources[d] < 0 ? 1 : mean(s, all[d]) / mean(s, measured[sources[d]]);
                        }
                    }
                    return stations.get(s).keeping(sources).times(factors);
                })
                .toList();
    }

    private int nearest(Station station, double[] measured, double hours) {
        return Arrays.stream(station.durations())
                .filter(d -> covers(measured[d]))
                .boxed()
                .min(Comparator.comparingDouble(d -> Math.abs(Math.log(measured[d] / hours))))
                .orElse(-1);
    }
}

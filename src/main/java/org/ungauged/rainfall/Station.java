package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ungauged.regional.Each;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

/**
 * A rain station: its position, and by duration the statistics of its annual maxima.
 *
 * @param altitude NaN if it is not known
 * @param commonMeans the means over the years that have all of the station's durations, which alone show how depth
 *     grows with duration
 */
public record Station(
        double x,
        double y,
        double altitude,
        double[] years,
        double[] means,
        double[] commonMeans,
        double[] lcv,
        double[] lca,
        double[] lkur) {

    /** Summarises each duration that has enough years, not all of them equal. */
    public static Station of(double x, double y, double altitude, Maxima maxima) {
        double[] none = Vectors.filled(maxima.durations(), Double.NaN);
        var station = new Station(
                x, y, altitude, none.clone(), none.clone(), none.clone(), none.clone(), none.clone(), none.clone());
        for (int d = 0; d < none.length; d++) {
            double[] series = maxima.series(d);
            if (series.length >= Maxima.FEWEST_YEARS && Arrays.stream(series).anyMatch(depth -> depth != series[0])) {
                LMoments moments = LMoments.of(series);
                station.years[d] = series.length;
                station.means[d] = moments.mean();
                station.lcv[d] = moments.lcv();
                station.lca[d] = moments.lca();
                station.lkur[d] = moments.lkur();
            }
        }
        int[] held = station.durations();
        List<double[]> common = maxima.years().values().stream()
                .filter(depths -> Arrays.stream(held).allMatch(d -> depths[d] > 0))
                .toList();
        for (int d : held) {
            station.commonMeans[d] = common.size() < Maxima.FEWEST_YEARS
                    ? station.means[d]
                    : Vectors.mean(Each.number(common, depths -> depths[d]));
        }
        return station;
    }

    /** This station in a region of other durations, given the index of each among its own, or a negative one. */
    public Station keeping(int[] held) {
        UnaryOperator<double[]> pick = values -> Each.number(held, d -> d < 0 ? Double.NaN : values[d]);
        return new Station(
                x,
                y,
                altitude,
                pick.apply(years),
                pick.apply(means),
                pick.apply(commonMeans),
                pick.apply(lcv),
                pick.apply(lca),
                pick.apply(lkur));
    }

    /** This station with the maxima of each duration multiplied by a factor. */
    public Station times(double[] factors) {
        UnaryOperator<double[]> scale = values -> Each.number(values.length, d -> values[d] * factors[d]);
        return new Station(x, y, altitude, years, scale.apply(means), scale.apply(commonMeans), lcv, lca, lkur);
    }

    /** The indices of the durations that it has. */
    public int[] durations() {
        return Each.where(means.length, d -> means[d] > 0);
    }

    /** The mean maximum of any duration within the station's own, log-linear between them; otherwise NaN. */
    public double meanAt(double durationH, double[] durationsH) {
        return Math.exp(interpolate(Vectors.log(means), durationH, durationsH));
    }

    /** A value by duration, linear in the logarithm of the duration between those that have one. */
    static double interpolate(double[] values, double durationH, double[] durationsH) {
        int below = -1;
        for (int d = 0; d < values.length; d++) {
            if (Double.isNaN(values[d])) {
                continue;
            }
            if (durationsH[d] == durationH) {
                return values[d];
            }
            if (durationsH[d] > durationH) {
                if (below < 0) {
                    break;
                }
                double share = Math.log(durationH / durationsH[below]) / Math.log(durationsH[d] / durationsH[below]);
                return values[below] + share * (values[d] - values[below]);
            }
            below = d;
        }
        return Double.NaN;
    }
}

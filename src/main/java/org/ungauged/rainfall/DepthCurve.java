package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.List;
import org.ungauged.regional.Each;
import org.ungauged.stats.Minimiser;
import org.ungauged.stats.Regression;

/**
 * The mean annual maximum h(d) = a·d/(θ + d)^(1−n), in mm, for a duration d in hours. With θ = 0 it is the power law
 * a·dⁿ, which overshoots below about an hour. It never falls with d as long as n and θ are not negative.
 */
public record DepthCurve(double a, double n, double theta) {
    private static final double LARGEST_THETA = 2;

    /** Least squares of the logarithms, over the durations that have a mean. With only one, n is NaN. */
    public static DepthCurve fit(double[] durations, double[] means, double theta) {
        int[] held = Each.where(means.length, d -> means[d] > 0);
        double[] line = Regression.line(
                Each.number(held, d -> axis(durations[d], theta)),
                Each.number(held, d -> Math.log(means[d] / durations[d])));
        return new DepthCurve(Double.isNaN(line[1]) ? Double.NaN : Math.exp(line[0]), 1 + line[1], theta);
    }

    /** The θ with which the stations' own curves fit best; zero unless there are durations below an hour. */
    public static double regionalTheta(double[] durations, List<Station> stations) {
        List<Station> curved = stations.stream()
                .filter(station -> station.durations().length > 2 && durations[station.durations()[0]] < 1)
                .toList();
        if (curved.isEmpty()) {
            return 0;
        }
        double root = Minimiser.onInterval(
                trial -> curved.stream()
                        .mapToDouble(station -> misfit(durations, station, trial * trial))
                        .sum(),
                0,
                Math.sqrt(LARGEST_THETA));
        return root * root;
    }

    private static double misfit(double[] durations, Station station, double theta) {
        DepthCurve curve = fit(durations, station.commonMeans(), theta);
        return Arrays.stream(station.durations())
                .mapToDouble(d -> Math.pow(Math.log(curve.at(durations[d]) / station.commonMeans()[d]), 2))
                .sum();
    }

    /** ln(θ + d), along which the logarithm of the intensity is a straight line. */
    static double axis(double duration, double theta) {
        return Math.log(theta + duration);
    }

    public double at(double duration) {
        return a * duration * Math.pow(theta + duration, n - 1);
    }
}

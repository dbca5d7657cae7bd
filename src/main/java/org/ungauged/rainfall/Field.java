package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ungauged.kriging.PointKriging;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.kriging.Weights;
import org.ungauged.rainfall.Region.Departures;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

/** One parameter's departure from the region, interpolated between the stations that have it. */
public final class Field {
    // From here on, a system of the nearest stations costs less for each cell than the weights of all.
    private static final int MOST_FOR_GLOBAL = 300;
    private static final int NEIGHBOURS = 48;

    /** The ways to interpolate, from the simplest. */
    public enum Method {
        MEAN,
        ORDINARY,
        ELEVATION_DRIFT
    }

    /**
     * A fitted way to interpolate.
     *
     * @param errorFactor the share of the stations' sampling variance that is independent between them; the rest comes
     *     from storms that they share, and no interpolation averages it away
     */
    public record Model(Method method, PointVariogram variogram, double errorFactor) {}

    /** The stations that have a parameter, with its values. */
    record Sample(List<Station> all, int[] members, double[] values, double[] variances) {
        static Sample of(Region region, Region.Parameter parameter) {
            Departures departures = region.departures(parameter);
            int[] members = IntStream.range(0, departures.values().length)
                    .filter(station -> !Double.isNaN(departures.values()[station]))
                    .toArray();
            return new Sample(
                    region.stations(),
                    members,
                    Vectors.pick(departures.values(), members),
                    Vectors.pick(departures.variances(), members));
        }

        Stream<Station> stations() {
            return Arrays.stream(members).mapToObj(all::get);
        }

        PointKriging.Sites sites(Method method) {
            return new PointKriging.Sites(
                    stations().mapToDouble(Station::x).toArray(),
                    stations().mapToDouble(Station::y).toArray(),
                    stations().map(station -> drift(method, station.altitude())).toArray(double[][]::new));
        }
    }

    private final Sample sample;
    private final Model model;
    private final PointKriging kriging;
    private final DoubleSummaryStatistics altitudes;
    private final Estimate mean;

    private Field(Sample sample, Model model, PointKriging kriging) {
        this.sample = sample;
        this.model = model;
        this.kriging = kriging;
        altitudes = sample.stations().mapToDouble(Station::altitude).summaryStatistics();
        mean = model.method() == Method.MEAN ? estimate(kriging.weights(0, 0, drift(Method.MEAN, 0))) : Estimate.NONE;
    }

    /** Empty if the equations have no solution. */
    static Optional<Field> of(Sample sample, Model model) {
        // The nugget is variation too local to map: it parts a cell from its station, and two stations on one spot.
        PointVariogram variogram = model.variogram();
        double[] errors = Arrays.stream(sample.variances())
                .map(variance -> model.errorFactor() * variance + variogram.nugget())
                .toArray();
        boolean global = model.method() == Method.MEAN || errors.length <= MOST_FOR_GLOBAL;
        return PointKriging.of(
                        sample.sites(model.method()),
                        variogram.withVariances(variogram.sill(), 0),
                        errors,
                        global ? 0 : NEIGHBOURS)
                .map(kriging -> new Field(sample, model, kriging));
    }

    private static double[] drift(Method method, double altitude) {
        return method == Method.ELEVATION_DRIFT ? new double[] {1, altitude} : new double[] {1};
    }

    Model model() {
        return model;
    }

    /** The sampling variance that the stations share. */
    double sharedVariance() {
        return (1 - model.errorFactor()) * Vectors.mean(sample.variances());
    }

    /**
     * The departure at a place. Beyond the stations' altitudes the trend is not continued, since nothing shows that it
     * holds there; what it would have added goes into the variance.
     */
    Estimate at(double x, double y, double altitude) {
        if (model.method() == Method.MEAN) {
            return mean;
        }
        Estimate continued = estimate(kriging.weights(x, y, drift(model.method(), altitude)));
        double held = Math.max(altitudes.getMin(), Math.min(altitudes.getMax(), altitude));
        if (model.method() != Method.ELEVATION_DRIFT || held == altitude) {
            return continued;
        }
        double value = kriging.weights(x, y, drift(model.method(), held)).apply(sample.values());
        return Estimate.normal(value, continued.variance() + Math.pow(continued.value() - value, 2));
    }

    /** The departure at one of the region's stations, from the others. */
    Estimate without(int station) {
        int member = Arrays.binarySearch(sample.members(), station);
        Station site = sample.all().get(station);
        return member < 0 ? at(site.x(), site.y(), site.altitude()) : estimate(kriging.leftOut(member));
    }

    private Estimate estimate(Weights weights) {
        return Estimate.normal(
                weights.apply(sample.values()),
                weights.variance() + model.variogram().nugget());
    }
}

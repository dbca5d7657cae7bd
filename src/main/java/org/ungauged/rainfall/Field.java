package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.kriging.PointKriging;
import org.ungauged.kriging.PointSurface;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.kriging.Weights;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

/** One parameter, interpolated between the stations that have it. It is safe to share between threads. */
public final class Field {
    // From here on, a system of the nearest stations costs less for each cell than the weights of all.
    private static final int MOST_FOR_GLOBAL = 600;
    private static final int NEIGHBOURS = 48;

    /** The ways to interpolate, from the simplest. */
    public enum Method {
        MEAN,
        ORDINARY,
        ELEVATION_DRIFT,
        /** Gridded maxima, and the mean of what they miss at the stations. */
        GRID,
        /** The same with that kriged. */
        GRID_KRIGED;

        public boolean usesGrid() {
            return this == GRID || this == GRID_KRIGED;
        }

        boolean isKriged() {
            return this != MEAN && this != GRID;
        }
    }

    /**
     * A fitted way to interpolate.
     *
     * @param errorFactor the share of the stations' sampling variance that is independent between them; the rest comes
     *     from storms that they share, and no interpolation averages it away
     * @param mostForGlobal with more stations than this, a place is kriged from the nearest
     */
    public record Model(Method method, PointVariogram variogram, double errorFactor, int mostForGlobal) {
        public Model(Method method, PointVariogram variogram, double errorFactor) {
            this(method, variogram, errorFactor, MOST_FOR_GLOBAL);
        }
    }

    /**
     * The stations that have a parameter.
     *
     * @param variances the sampling variances of the values
     * @param gridded what gridded maxima make of the parameter, but for a constant; empty without them
     */
    public record Sample(Points points, double[] values, double[] variances, double[] gridded) {

        PointKriging.Sites sites(Method method) {
            double[][] drift = new double[points.size()][];
            Arrays.setAll(
                    drift,
                    i -> method == Method.ELEVATION_DRIFT ? new double[] {1, points.altitudes()[i]} : new double[] {1});
            return new PointKriging.Sites(points.x(), points.y(), drift);
        }

        /** What a method has to interpolate. */
        double[] residuals(Method method) {
            double[] residuals = values.clone();
            if (method.usesGrid()) {
                Vectors.addScaled(residuals, -1, gridded);
            }
            return residuals;
        }
    }

    private record Kriged(PointKriging kriging, PointSurface surface) {}

    private final Sample sample;
    private final Model model;
    private final double[] residuals;
    private final double[] errors;
    private final @Nullable Kriged kriged;
    private final DoubleSummaryStatistics altitudes;
    private final double weight;
    private final double weighted;

    private Field(Sample sample, Model model, double[] errors, @Nullable PointKriging kriging) {
        this.sample = sample;
        this.model = model;
        this.errors = errors;
        residuals = sample.residuals(model.method());
        kriged = kriging == null ? null : new Kriged(kriging, kriging.surface(residuals));
        altitudes = Arrays.stream(sample.points().altitudes()).summaryStatistics();
        double[] weights = Arrays.stream(errors).map(error -> 1 / error).toArray();
        weight = Arrays.stream(weights).sum();
        weighted = Vectors.dot(weights, residuals);
    }

    /** Empty if the equations have no solution. */
    public static Optional<Field> of(Sample sample, Model model) {
        // The nugget is variation too local to map: it parts a cell from its station, and two stations on one spot.
        PointVariogram variogram = model.variogram();
        double[] errors = Arrays.stream(sample.variances())
                .map(variance -> model.errorFactor() * variance + variogram.nugget())
                .toArray();
        if (errors.length < 2 || (model.method().usesGrid() && sample.gridded().length == 0)) {
            return Optional.empty();
        }
        if (!model.method().isKriged()) {
            return Arrays.stream(errors).allMatch(error -> error > 0)
                    ? Optional.of(new Field(sample, model, errors, null))
                    : Optional.empty();
        }
        return PointKriging.of(
                        sample.sites(model.method()),
                        variogram.withVariances(variogram.sill(), 0),
                        errors,
                        errors.length <= model.mostForGlobal() ? 0 : NEIGHBOURS)
                .map(kriging -> new Field(sample, model, errors, kriging));
    }

    public Model model() {
        return model;
    }

    /** The sampling variance that the stations share. */
    public double sharedVariance() {
        return (1 - model.errorFactor()) * Vectors.mean(sample.variances());
    }

    /**
     * The parameter at many places. Beyond the stations' altitudes the trend is not continued, since nothing shows that
     * it holds there; what it would have added goes into the variance.
     */
    public PointSurface.Values at(Points points, double[] gridded) {
        double[] altitude = points.altitudes();
        PointSurface.Values found;
        double nugget = model.variogram().nugget();
        if (kriged == null) {
            found = new PointSurface.Values(points.size());
            Arrays.fill(found.means(), weighted / weight);
            Arrays.fill(found.variances(), 1 / weight + nugget);
        } else {
            boolean drifts = model.method() == Method.ELEVATION_DRIFT;
            found = drifts
                    ? kriged.surface().at(points.x(), points.y(), altitude)
                    : kriged.surface().at(points.x(), points.y());
            for (int i = 0; i < points.size(); i++) {
                double beyond = drifts ? found.slopes()[i] * (altitude[i] - held(altitude[i])) : 0;
                found.means()[i] -= beyond;
                found.variances()[i] += nugget + beyond * beyond;
            }
        }
        if (model.method().usesGrid()) {
            Vectors.addScaled(found.means(), 1, gridded);
        }
        return found;
    }

    private double held(double altitude) {
        return Math.max(altitudes.getMin(), Math.min(altitudes.getMax(), altitude));
    }

    /** The parameter at one station of the sample, from the others. */
    public Estimate without(int station) {
        double gridded = model.method().usesGrid() ? sample.gridded()[station] : 0;
        double nugget = model.variogram().nugget();
        if (kriged == null) {
            double rest = weight - 1 / errors[station];
            return Estimate.normal(
                    gridded + (weighted - residuals[station] / errors[station]) / rest, 1 / rest + nugget);
        }
        Weights weights = kriged.kriging().leftOut(station);
        return Estimate.normal(gridded + weights.apply(residuals), weights.variance() + nugget);
    }
}

package org.ungauged.kriging;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.ungauged.network.Basins;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Vectors;

/**
 * Top-kriging of one quantity: its values are divided by A^β, with A in km², perhaps taken to logarithms, kriged as
 * area averages and brought back. With an external drift, their mean is linear in some terms of each catchment.
 */
public final class TopKriging {
    private static final double M2_PER_KM2 = 1e6;

    /**
     * The gauges' values in the user's units.
     *
     * @param sds their known standard deviations, zero where none is known
     * @param exponent β
     * @param drift a row of {@link #driftTerms} for each gauge; beyond the constant, they need {@link Kriging.Search#ALL}
     */
    public record Observations(GaugedAreas areas, double[] values, double[] sds, double exponent, double[][] drift) {
        /** Without an external drift. */
        public Observations(GaugedAreas areas, double[] values, double[] sds, double exponent) {
            this(areas, values, sds, exponent, Kriging.constantDrift(values.length));
        }

        /** The constant, and the logarithm of each descriptor. */
        public static double[] driftTerms(double[] descriptors) {
            return DoubleStream.concat(
                            DoubleStream.of(1), Arrays.stream(descriptors).map(Math::log))
                    .toArray();
        }

        /** Whether the other gauges tell the drift terms apart without this one. */
        boolean canSpare(int gauge) {
            return drift[gauge].length == 1
                    || Gls.ordinary(Vectors.pick(drift, Vectors.allBut(values.length, gauge)))
                            .isPresent();
        }

        /** What least squares on an external drift leaves of the values as they are kriged. */
        double[] detrended(boolean logarithmic) {
            double[] kriged = kriged(logarithmic);
            return drift[0].length == 1
                    ? kriged
                    : Gls.ordinary(drift)
                            .map(fit -> fit.whitenedResiduals(kriged))
                            .orElse(kriged);
        }

        double scale(double areaM2) {
            return Math.pow(areaM2 / M2_PER_KM2, exponent);
        }

        /** The values as they are kriged. */
        public double[] kriged(boolean logarithmic) {
            double[] scaled = areas.areas();
            Arrays.setAll(scaled, i -> values[i] / scale(scaled[i]));
            return logarithmic ? Vectors.log(scaled) : scaled;
        }

        /** The known error variances of the values as they are kriged. */
        double[] errors(boolean logarithmic) {
            double[] errors = areas.areas();
            Arrays.setAll(errors, i -> Math.pow(sds[i] / (logarithmic ? values[i] : scale(errors[i])), 2));
            return errors;
        }
    }

    /**
     * What a fit finds.
     *
     * @param gaugeError a variance added to every gauge's known error, on the kriged scale
     */
    public record Model(PointVariogram variogram, boolean logarithmic, double gaugeError) {}

    /** A target's estimate, with the remarks of {@link AreaKriging.Target} and {@link Weights}. */
    public record Estimated(int index, Estimate estimate, boolean gauged, boolean remote, boolean limited) {}

    private final Observations observations;
    private final Model model;
    private final BackTransform back;
    private final double[] kriged;
    private final double[] errors;
    private final AreaKriging kriging;

    private TopKriging(
            Observations observations, Model model, BackTransform back, double[] errors, AreaKriging kriging) {
        this.observations = observations;
        this.model = model;
        this.back = back;
        this.kriged = observations.kriged(model.logarithmic());
        this.errors = errors;
        this.kriging = kriging;
    }

    /** Empty if the variogram is not valid for these catchments. */
    public static Optional<TopKriging> of(
            Observations observations, Model model, Kriging.Search search, BackTransform back, Progress progress) {
        double[] errors = Arrays.stream(observations.errors(model.logarithmic()))
                .map(known -> known + model.gaugeError())
                .toArray();
        return AreaKriging.of(observations.areas(), model.variogram(), errors, observations.drift(), search, progress)
                .map(kriging -> new TopKriging(observations, model, back, errors, kriging));
    }

    public AreaKriging kriging() {
        return kriging;
    }

    /** The coefficient of each descriptor's logarithm, on the kriged scale. */
    public double[] slopes() {
        return kriging.slopes(kriged);
    }

    /** The estimate for a catchment of this area in m², from its weights. */
    public Estimate estimate(Weights weights, double areaM2) {
        return estimate(weights, areaM2, 0);
    }

    /** The same for an observation with this error variance, on the kriged scale. */
    Estimate estimate(Weights weights, double areaM2, double ownError) {
        return estimate(Prediction.of(weights, kriged), areaM2, ownError);
    }

    /** Hands over the estimate of each target that has a polygon and all drift terms, from several threads. */
    public void forEach(Basins targets, IntFunction<double[]> drifts, Progress progress, Consumer<Estimated> action) {
        kriging.predict(
                targets,
                drifts,
                kriged,
                progress,
                (target, found) -> action.accept(new Estimated(
                        target.index(),
                        estimate(found, targets.area(target.index()), 0),
                        target.same() >= 0,
                        target.remote(),
                        found.limited())));
    }

    private Estimate estimate(Prediction found, double areaM2, double ownError) {
        double mean = found.mean();
        double variance = found.variance() + ownError;
        Estimate estimate = model.logarithmic() ? Estimate.logNormal(mean, variance) : Estimate.normal(mean, variance);
        if (model.logarithmic() && back == BackTransform.MEAN) {
            estimate = estimate.withValue(Math.exp(mean + found.lostVariance() / 2));
        }
        return estimate.times(observations.scale(areaM2));
    }

    /** What the other gauges predict for each gauge's observation, its own error included. */
    public Estimate[] leaveOneOut(Progress progress) {
        double[] areas = observations.areas().areas();
        var estimates = new Estimate[areas.length];
        progress.forEach(
                areas.length,
                i -> estimates[i] =
                        observations.canSpare(i) ? estimate(kriging.leftOut(i), areas[i], errors[i]) : Estimate.NONE);
        return estimates;
    }

    /** The same with the gauges dealt at random into folds, of which each in turn is left out whole. */
    public Estimate[] leaveFoldsOut(int count, Random random, Progress progress) {
        double[] areas = observations.areas().areas();
        int[] shuffled = Vectors.order(random.doubles(areas.length).toArray());
        var folds = new Folds(areas.length, count);
        var estimates = new Estimate[areas.length];
        Arrays.fill(estimates, Estimate.NONE);
        progress.forEach(count, fold -> {
            int[] kept = Arrays.stream(folds.kept(fold)).map(i -> shuffled[i]).toArray();
            int[] held = Arrays.stream(folds.held(fold)).map(i -> shuffled[i]).toArray();
            kriging.heldOut(kept, held, kriged).ifPresent(found -> {
                for (int i = 0; i < held.length; i++) {
                    estimates[held[i]] = estimate(found[i], areas[held[i]], errors[held[i]]);
                }
            });
        });
        return estimates;
    }
}

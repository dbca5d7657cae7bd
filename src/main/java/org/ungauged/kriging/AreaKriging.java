package org.ungauged.kriging;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.network.Basins;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** The Top-kriging weights of catchments under one variogram. It is immutable, and safe to share between threads. */
public final class AreaKriging {
    // Gauge errors to try, as shares of the mean semivariance, until the equations can be solved.
    private static final double[] RIDGES = {0, 1e-5, 1e-4, 1e-3};
    private static final double[] CONSTANT = {1};

    /**
     * A target's weights, and what there is to say about it.
     *
     * @param gauged whether it is the catchment of a gauge
     * @param remote whether it lies further from the gauged region than half that region's diameter
     */
    public record Target(int index, Weights weights, boolean gauged, boolean remote) {}

    private final GaugedAreas gauges;
    private final PointVariogram variogram;
    private final double[] errors;
    private final Kriging kriging;
    private final double ridge;

    private AreaKriging(GaugedAreas gauges, PointVariogram variogram, double[] errors, Kriging kriging, double ridge) {
        this.gauges = gauges;
        this.variogram = variogram;
        this.errors = errors;
        this.kriging = kriging;
        this.ridge = ridge;
    }

    /** Ordinary kriging; empty if the variogram is not valid for these catchments. */
    public static Optional<AreaKriging> of(
            GaugedAreas gauges, PointVariogram variogram, double[] errors, Kriging.Search search, Progress progress) {
        return of(gauges, variogram, errors, Kriging.constantDrift(gauges.size()), search, progress);
    }

    /** Universal kriging, with a row of drift terms for each gauge; also empty if those are linearly dependent. */
    static Optional<AreaKriging> of(
            GaugedAreas gauges,
            PointVariogram variogram,
            double[] errors,
            double[][] drift,
            Kriging.Search search,
            Progress progress) {
        double[] gamma = gauges.semivariances(variogram, progress);
        for (double ridge : RIDGES) {
            double added = ridge * Vectors.mean(gamma);
            double[] padded = Arrays.stream(errors).map(error -> error + added).toArray();
            Optional<Kriging> kriging = Kriging.of(gamma, padded, drift, search);
            if (kriging.isPresent()) {
                return Optional.of(new AreaKriging(gauges, variogram, errors, kriging.get(), ridge));
            }
        }
        return Optional.empty();
    }

    /** The gauge error that had to be added to solve the equations, as a share of the mean semivariance. */
    public double ridge() {
        return ridge;
    }

    /** Γ between one gauge and all. */
    double[] semivariances(int gauge) {
        return kriging.row(gauge);
    }

    /** The weights for a gauge's true value, from the other gauges. */
    public Weights leftOut(int gauge) {
        return kriging.leftOut(gauge, kriging.row(gauge));
    }

    /** Hands over the weights of each target that has a polygon, from several threads. */
    public void forEach(Basins targets, Progress progress, Consumer<Target> action) {
        forEach(targets, index -> CONSTANT, progress, action);
    }

    /** The same with each target's drift terms. One that lacks a term is passed over. */
    public void forEach(Basins targets, IntFunction<double[]> drifts, Progress progress, Consumer<Target> action) {
        List<Basins.Overlaps> overlaps = targets.overlaps(gauges.outlines(), progress.part(0, 0.2));
        BiFunction<Footprint, double[], double[]> toGauges = toGauges();
        Footprints.inBatches(
                targets,
                progress.part(0.2, 1),
                (batch, footprints, share) -> share.forEach(batch.length, i -> {
                    double[] drift = drifts.apply(batch[i]);
                    if (Arrays.stream(drift).allMatch(Double::isFinite)) {
                        action.accept(target(
                                batch[i], footprints[i], overlaps.get(batch[i]).dense(), drift, toGauges));
                    }
                }));
    }

    private Target target(
            int index,
            Footprint footprint,
            double[] shared,
            double[] drift,
            BiFunction<Footprint, double[], double[]> toGauges) {
        Envelope region = gauges.extent();
        boolean remote = region.distance(footprint.extent()) > region.getDiameter() / 2;
        int same = IntStream.range(0, shared.length)
                .filter(i ->
                        Basins.coincide(footprint.area(), gauges.footprint(i).area(), shared[i]))
                .boxed()
                .min(Comparator.comparingDouble(i -> errors[i]))
                .orElse(-1);
        if (same >= 0 && errors[same] == 0) {
            return new Target(index, Weights.exactly(same), true, false);
        }
        double[] gamma = same >= 0 ? kriging.row(same) : toGauges.apply(footprint, shared);
        return new Target(index, weights(gamma, drift), same >= 0, remote);
    }

    /** The weights for a true value, from its semivariances to the gauges and its drift terms. */
    Weights weights(double[] gamma, double[] drift) {
        return kriging.weights(gamma, drift, gamma);
    }

    /** The coefficients of the drift terms after the constant. */
    double[] slopes(double[] values) {
        return kriging.slopes(values);
    }

    /** Gives Γ between a catchment and each gauge, from the areas that they share. */
    private BiFunction<Footprint, double[], double[]> toGauges() {
        var regulariser = new Regulariser(variogram);
        double[] within = gauges.within(regulariser);
        return (footprint, shared) -> {
            double own = regulariser.mean(footprint, footprint);
            double[] gamma = new double[shared.length];
            Arrays.setAll(gamma, i -> regulariser.between(footprint, gauges.footprint(i), own + within[i], shared[i]));
            return gamma;
        };
    }
}

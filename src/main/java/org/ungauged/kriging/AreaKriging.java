package org.ungauged.kriging;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.network.Basins;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** The Top-kriging weights of catchments under one variogram. It is immutable, and safe to share between threads. */
public final class AreaKriging {
    // Gauge errors to try, as shares of the mean semivariance, until the equations can be solved.
    private static final double[] RIDGES = {0, 1e-5, 1e-4, 1e-3};
    private static final double[] CONSTANT = {1};
    // Enough targets to keep the vector units of a processor busy, and few enough to stay in its cache.
    private static final int CHUNK = 126;

    /**
     * A target's weights, and what there is to say about it.
     *
     * @param gauged whether it is the catchment of a gauge
     * @param remote whether it lies further from the gauged region than half that region's diameter
     */
    public record Target(int index, Weights weights, boolean gauged, boolean remote) {}

    /**
     * A target with its semivariances to the gauges.
     *
     * @param same the gauge whose catchment it is, or −1
     */
    record Placed(int index, double[] gamma, double[] drift, int same, boolean remote) {}

    private record Integrals(Regulariser regulariser, double[] within) {}

    private final GaugedAreas gauges;
    private final PointVariogram variogram;
    private final double[] errors;
    private final Kriging kriging;
    private final double ridge;
    private @Nullable Integrals integrals;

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
        inBatches(
                targets,
                drifts,
                progress,
                (batch, share) -> share.forEach(batch.size(), i -> {
                    Placed target = batch.get(i);
                    Weights weights =
                            isExact(target) ? Weights.exactly(target.same()) : weights(target.gamma(), target.drift());
                    action.accept(new Target(target.index(), weights, target.same() >= 0, target.remote()));
                }));
    }

    /** Like {@link #forEach}, but for one set of values, which is many times faster where the gauges are many. */
    void predict(
            Basins targets,
            IntFunction<double[]> drifts,
            double[] values,
            Progress progress,
            BiConsumer<Placed, Prediction> action) {
        inBatches(
                targets,
                drifts,
                progress,
                (batch, share) -> share.forEach((batch.size() + CHUNK - 1) / CHUNK, at -> {
                    List<Placed> chunk = batch.subList(at * CHUNK, Math.min(batch.size(), (at + 1) * CHUNK));
                    Prediction[] found = kriging.predict(
                            chunk.stream().map(Placed::gamma).toArray(double[][]::new),
                            chunk.stream().map(Placed::drift).toArray(double[][]::new),
                            values);
                    for (int i = 0; i < found.length; i++) {
                        Placed target = chunk.get(i);
                        action.accept(
                                target,
                                isExact(target) ? Prediction.of(Weights.exactly(target.same()), values) : found[i]);
                    }
                }));
    }

    /** The true values of the held gauges from the kept ones; empty if those do not determine them. */
    Optional<Prediction[]> heldOut(int[] kept, int[] held, double[] values) {
        return kriging.heldOut(kept, held, values);
    }

    private boolean isExact(Placed target) {
        return target.same() >= 0 && errors[target.same()] == 0;
    }

    private void inBatches(
            Basins targets,
            IntFunction<double[]> drifts,
            Progress progress,
            BiConsumer<List<Placed>, Progress> action) {
        List<Basins.Overlaps> overlaps = targets.overlaps(gauges.outlines(), progress.part(0, 0.1));
        Integrals known = integrals();
        Footprints.inBatches(targets, progress.part(0.1, 1), (batch, footprints, share) -> {
            int[] complete = IntStream.range(0, batch.length)
                    .filter(i -> Arrays.stream(drifts.apply(batch[i])).allMatch(Double::isFinite))
                    .toArray();
            var placed = new Placed[complete.length];
            share.part(0, 0.7).forEach(complete.length, i -> {
                int index = batch[complete[i]];
                placed[i] = place(index, footprints[complete[i]], overlaps.get(index), drifts.apply(index), known);
            });
            action.accept(List.of(placed), share.part(0.7, 1));
        });
    }

    private Placed place(int index, Footprint footprint, Basins.Overlaps overlaps, double[] drift, Integrals known) {
        double[] shared = overlaps.dense();
        int same = -1;
        for (int gauge : overlaps.others()) {
            if (Basins.coincide(footprint.area(), gauges.footprint(gauge).area(), shared[gauge])
                    && (same < 0 || errors[gauge] < errors[same])) {
                same = gauge;
            }
        }
        if (same >= 0) {
            return new Placed(index, kriging.row(same), drift, same, false);
        }
        double own = known.regulariser().mean(footprint, footprint);
        double[] gamma = new double[shared.length];
        for (int i = 0; i < gamma.length; i++) {
            gamma[i] = known.regulariser().between(footprint, gauges.footprint(i), own + known.within()[i], shared[i]);
        }
        Envelope region = gauges.extent();
        return new Placed(index, gamma, drift, -1, region.distance(footprint.extent()) > region.getDiameter() / 2);
    }

    /** The weights for a true value, from its semivariances to the gauges and its drift terms. */
    Weights weights(double[] gamma, double[] drift) {
        return kriging.weights(gamma, drift, gamma);
    }

    /** The coefficients of the drift terms after the constant. */
    double[] slopes(double[] values) {
        return kriging.slopes(values);
    }

    /** Found on first use, since the trials of a fit have no targets. */
    private synchronized Integrals integrals() {
        if (integrals == null) {
            var regulariser = new Regulariser(variogram);
            integrals = new Integrals(regulariser, gauges.within(regulariser));
        }
        return integrals;
    }
}

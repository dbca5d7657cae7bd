package org.ungauged.kriging;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.network.Basins;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

/**
 * Universal kriging on a river network from some of the gauges, factored once for any number of targets. It is
 * immutable, and safe to share between threads.
 */
public final class NetworkSystem {
    // Enough targets to keep the processor's vector units busy, and few enough to stay in its cache.
    private static final int CHUNK = 256;

    /** The gauges' values, error variances and drift terms, of which the first is the constant. */
    public record Data(double[] values, double[] errors, double[][] drift) {
        Data pick(int[] gauges) {
            return new Data(Vectors.pick(values, gauges), Vectors.pick(errors, gauges), Vectors.pick(drift, gauges));
        }
    }

    /** A site to estimate, with its drift terms. */
    public record Target(Site site, double[] drift) {}

    /** The semivariances between whole catchments. */
    private record Semivariances(
            NetworkLayout layout, NetworkVariogram variogram, Regulariser regulariser, double[] within) {
        double between(int a, int b) {
            if (a == b) {
                return 0;
            }
            GaugedAreas polygons = layout.polygons();
            // Integrals round by the order of the two, and a gauge as a target has to meet its own row.
            int later = Math.max(a, b);
            int earlier = Math.min(a, b);
            return variogram.river(layout.nesting().share(a, b))
                    + (polygons == null
                            ? variogram.spatial(layout.distance(a, layout.x()[b], layout.y()[b]))
                            : toPolygon(polygons.footprint(later), within[later], earlier));
        }

        double toPolygon(Footprint footprint, double own, int gauge) {
            Footprint other = Objects.requireNonNull(layout.polygons()).footprint(gauge);
            return regulariser.between(footprint, other, own + within[gauge], 0);
        }
    }

    private final NetworkLayout layout;
    private final Semivariances semivariances;
    private final int[] gauges;
    private final double[] values;
    private final KrigingSystem equations;

    private NetworkSystem(Semivariances semivariances, int[] gauges, double[] values, KrigingSystem equations) {
        this.layout = semivariances.layout();
        this.semivariances = semivariances;
        this.gauges = gauges.clone();
        this.values = values;
        this.equations = equations;
    }

    /** The system of the named gauges; empty if their equations have no solution. */
    public static Optional<NetworkSystem> of(
            NetworkLayout layout, NetworkVariogram variogram, Data all, int[] gauges, Progress progress) {
        var regulariser = new Regulariser(variogram.spatial());
        var semivariances = new Semivariances(layout, variogram, regulariser, layout.within(regulariser));
        int size = gauges.length;
        double[] gamma = new double[size * size];
        progress.forEach(
                size, row -> Block.fillRow(gamma, size, row, (i, j) -> semivariances.between(gauges[i], gauges[j])));
        Data data = all.pick(gauges);
        return KrigingSystem.of(gamma, data.errors(), data.drift())
                .map(equations -> new NetworkSystem(semivariances, gauges, data.values(), equations));
    }

    KrigingSystem equations() {
        return equations;
    }

    /** The coefficients of the drift terms after the constant. */
    public double[] slopes() {
        return equations.slopes(values);
    }

    /** The true values at the catchments of gauges, which need not be among those of this system. */
    public Estimate[] atGauges(int[] targets, double[][] drifts) {
        double[][] gammas = Arrays.stream(targets).mapToObj(this::fromGauge).toArray(double[][]::new);
        return equations.estimate(gammas, drifts, values);
    }

    /** The true values at sites, for a layout without polygons. A target that is empty has no estimate. */
    public Estimate[] byCentroids(int count, IntFunction<Optional<Target>> targets, Progress progress) {
        if (layout.polygons() != null) {
            throw new IllegalStateException("A covariance that was fitted to polygons needs those of the targets");
        }
        var estimates = new Estimate[count];
        Arrays.fill(estimates, Estimate.NONE);
        Spatial spatial = (index, site) -> {
            double[] gamma = new double[gauges.length];
            Arrays.setAll(
                    gamma, i -> semivariances.variogram().spatial(layout.distance(gauges[i], site.x(), site.y())));
            return gamma;
        };
        estimate(Vectors.all(count), targets, spatial, estimates, progress);
        return estimates;
    }

    /** The true values of catchments, for a layout with polygons. One without a polygon has no estimate. */
    public Estimate[] byPolygons(Basins basins, IntFunction<Optional<Target>> targets, Progress progress) {
        var estimates = new Estimate[basins.size()];
        Arrays.fill(estimates, Estimate.NONE);
        Footprints.inBatches(basins, progress, (batch, footprints, share) -> {
            Spatial spatial = (index, site) -> {
                double own = semivariances.regulariser().mean(footprints[index], footprints[index]);
                return Arrays.stream(gauges)
                        .mapToDouble(gauge -> semivariances.toPolygon(footprints[index], own, gauge))
                        .toArray();
            };
            estimate(batch, targets, spatial, estimates, share);
        });
        return estimates;
    }

    /** The spatial semivariances between the gauges and the target at some index of a batch. */
    @FunctionalInterface
    private interface Spatial {
        double[] of(int index, Site site);
    }

    private void estimate(
            int[] batch, IntFunction<Optional<Target>> targets, Spatial spatial, Estimate[] all, Progress progress) {
        progress.forEach((batch.length + CHUNK - 1) / CHUNK, chunk -> {
            int from = chunk * CHUNK;
            int size = Math.min(CHUNK, batch.length - from);
            double[][] gammas = new double[size][];
            double[][] drifts = new double[size][];
            IntStream.range(0, size)
                    .forEach(i -> targets.apply(batch[from + i]).ifPresent(target -> {
                        Site site = target.site();
                        gammas[i] = layout.isGauge(site)
                                ? fromGauge(site.same())
                                : withRiver(spatial.of(from + i, site), site);
                        drifts[i] = target.drift();
                    }));
            int[] present =
                    IntStream.range(0, size).filter(i -> gammas[i] != null).toArray();
            Estimate[] found = equations.estimate(Vectors.pick(gammas, present), Vectors.pick(drifts, present), values);
            IntStream.range(0, present.length).forEach(i -> all[batch[from + present[i]]] = found[i]);
        });
    }

    private double[] fromGauge(int target) {
        return Arrays.stream(gauges)
                .mapToDouble(gauge -> semivariances.between(target, gauge))
                .toArray();
    }

    private double[] withRiver(double[] gamma, Site site) {
        double[] shares = layout.nesting().shares(layout.nesting().place(site.areaKm2(), site.nested()));
        for (int i = 0; i < gamma.length; i++) {
            gamma[i] += semivariances.variogram().river(shares[gauges[i]]);
        }
        return gamma;
    }
}

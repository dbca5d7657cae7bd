package org.ungauged.kriging;

import java.util.List;
import java.util.Optional;
import org.ungauged.run.Progress;

/** Kriging between points, ordinary or with external drift. It is immutable, and safe to share between threads. */
public final class PointKriging {
    /** Stations: their coordinates, and a row of drift terms for each that starts with 1. */
    public record Sites(double[] x, double[] y, double[][] drift) {
        double[] distancesFrom(double east, double north) {
            double[] distances = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                distances[i] = Math.sqrt((x[i] - east) * (x[i] - east) + (y[i] - north) * (y[i] - north));
            }
            return distances;
        }
    }

    private final Sites sites;
    private final PointVariogram variogram;
    private final Kriging kriging;

    private PointKriging(Sites sites, PointVariogram variogram, Kriging kriging) {
        this.sites = sites;
        this.variogram = variogram;
        this.kriging = kriging;
    }

    /** Empty if stations without errors coincide, or a drift term does not vary. */
    public static Optional<PointKriging> of(Sites sites, PointVariogram variogram, double[] errors, int neighbours) {
        double[] x = sites.x();
        double[] y = sites.y();
        double[] gamma =
                Block.symmetric(x.length, (i, j) -> semivariance(variogram, Math.hypot(x[i] - x[j], y[i] - y[j])));
        return Kriging.of(gamma, errors, sites.drift(), new Kriging.Search(neighbours, 0))
                .map(kriging -> new PointKriging(sites, variogram, kriging));
    }

    /** Fits the variogram by restricted maximum likelihood. Its nugget also parts stations that coincide. */
    public static VariogramFit.Result fit(Sites sites, double[] values, VariogramFit.Errors errors, Progress progress) {
        List<Block> blocks = Block.groups(sites.x(), sites.y()).stream()
                .map(group -> {
                    int size = group.length;
                    double[] distances = Block.distances(group, sites.x(), sites.y());
                    return new Block(
                            group,
                            distances,
                            Block.symmetric(size, (i, j) -> 1),
                            trial -> Block.symmetric(size, (i, j) -> trial.at(distances[i * size + j])));
                })
                .toList();
        return new VariogramFit(blocks, values, progress).restrictedLikelihood(errors, sites.drift());
    }

    private static double semivariance(PointVariogram variogram, double distance) {
        return distance > 0 ? variogram.nugget() + variogram.at(distance) : 0;
    }

    /** Prepares to predict one set of values at many points. */
    public PointSurface surface(double[] values) {
        return new PointSurface(sites, variogram, kriging, values);
    }

    /** The weights for a station's true value, from the other stations. */
    public Weights leftOut(int station) {
        return kriging.leftOut(station, sites.distancesFrom(sites.x()[station], sites.y()[station]));
    }
}

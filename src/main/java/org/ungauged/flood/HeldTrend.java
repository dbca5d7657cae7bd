package org.ungauged.flood;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ungauged.flood.NetworkKriging.Basin;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

/**
 * A model whose trend in some descriptors stops at the edge of the gauges' range. A search finds what holds among
 * mountain gauges, say, and nothing shows that it holds on the plain. What the trend would have added is put into the
 * variance instead.
 *
 * @param held for each descriptor, whether it is held within its range
 */
public record HeldTrend(SiteModel model, Ranges ranges, boolean[] held) {
    // For the variance, a descriptor counts as at most this many times beyond its range. That also gives 0 a logarithm.
    private static final double FURTHEST = 10;

    public Estimate[] estimate(int count, IntFunction<Optional<Basin>> basins, Progress progress) {
        Estimate[] estimates = model.byCentroids(
                count, row -> basins.apply(row).map(basin -> within(basin, 1)), progress.part(0, 0.5));
        Estimate[] continued = model.byCentroids(
                count,
                row -> basins.apply(row).filter(this::isBeyond).map(basin -> within(basin, FURTHEST)),
                progress.part(0.5, 1));
        for (int row = 0; row < count; row++) {
            if (continued[row].exists()) {
                double centre = estimates[row].centre();
                double variance = estimates[row].variance() + Math.pow(continued[row].centre() - centre, 2);
                estimates[row] = Estimate.logNormal(centre, variance);
            }
        }
        return estimates;
    }

    /** Whether a descriptor of this basin is held. */
    public boolean isBeyond(Basin basin) {
        return !Arrays.equals(within(basin, 1).descriptors(), basin.descriptors());
    }

    private Basin within(Basin basin, double margin) {
        double[] descriptors = basin.descriptors().clone();
        for (int j = 0; j < descriptors.length; j++) {
            if (held[j]) {
                descriptors[j] = Math.max(ranges.least(j) / margin, Math.min(ranges.most(j) * margin, descriptors[j]));
            }
        }
        return new Basin(basin.site(), descriptors);
    }
}

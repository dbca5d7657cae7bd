package org.ungauged.flood;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ungauged.flood.NetworkKriging.Basin;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

/**
 * A model whose searched descriptors count only where gauges vouch for them. A search finds what holds among mountain
 * gauges, say, and nothing shows that it holds on the plain. Beyond the gauges' range such a descriptor is held at the
 * edge, and the estimate passes over to a model without it, wholly at twice the highest or half the lowest value. The
 * gap between the two models is added to the error.
 *
 * @param fallback the model of the first descriptors alone
 * @param fixed the number of those; the others came from the search
 */
public record VouchedModel(SiteModel full, SiteModel fallback, int fixed, Ranges ranges) {
    private static final double FULL_HANDOVER = Math.log(2);

    public Estimate[] estimate(int count, IntFunction<Optional<Basin>> basins, Progress progress) {
        Estimate[] estimates = full.byCentroids(count, row -> basins.apply(row).map(this::held), progress.part(0, 0.6));
        Estimate[] simpler = fallback.byCentroids(
                count,
                row -> basins.apply(row)
                        .filter(basin -> handover(basin) > 0)
                        .map(basin -> new Basin(basin.site(), Arrays.copyOf(basin.descriptors(), fixed))),
                progress.part(0.6, 1));
        for (int row = 0; row < count; row++) {
            if (simpler[row].exists()) {
                double share = handover(basins.apply(row).orElseThrow());
                double gap = simpler[row].centre() - estimates[row].centre();
                estimates[row] = Estimate.logNormal(
                        estimates[row].centre() + share * gap,
                        (1 - share) * estimates[row].variance() + share * (simpler[row].variance() + gap * gap));
            }
        }
        return estimates;
    }

    /** The weight of the fallback, from 0 to 1. */
    private double handover(Basin basin) {
        double[] given = basin.descriptors();
        double[] held = held(basin).descriptors();
        double furthest = 0;
        for (int j = fixed; j < given.length; j++) {
            furthest = Math.max(furthest, Math.abs(Math.log(Math.max(0, given[j]) / held[j])));
        }
        return Math.min(1, furthest / FULL_HANDOVER);
    }

    private Basin held(Basin basin) {
        double[] descriptors = basin.descriptors().clone();
        for (int j = fixed; j < descriptors.length; j++) {
            descriptors[j] = Math.max(ranges.least(j), Math.min(ranges.most(j), descriptors[j]));
        }
        return new Basin(basin.site(), descriptors);
    }
}

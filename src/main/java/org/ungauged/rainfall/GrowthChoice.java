package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.List;
import org.ungauged.regional.Each;
import org.ungauged.run.Progress;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.PoolingGroup;

/**
 * Whether the stations share a growth curve, by the H₁ of Hosking and Wallis (1997), chapter 4.
 *
 * @param byDuration H₁ of each duration; NaN where fewer than two stations have it
 */
public record GrowthChoice(double[] byDuration) {
    /** Stations that share storms look more alike than independent ones, so the lower of the usual limits is taken. */
    public static final double LIMIT = 1;

    private static final int SIMULATIONS = 500;

    /** What the user asks for. */
    public enum GrowthCurve {
        AUTO,
        REGIONAL,
        VARYING
    }

    public static GrowthChoice test(List<Station> stations, Progress progress) {
        var test = new HoskingWallis(SIMULATIONS);
        double[] h = new double[stations.get(0).means().length];
        Arrays.setAll(h, d -> {
            List<Station> held = stations.stream()
                    .filter(station -> PoolingGroup.hasShape(new LMoments(1, station.lcv()[d], station.lca()[d])))
                    .toList();
            var group = new PoolingGroup(
                    held.stream().mapToInt(station -> (int) station.years()[d]).toArray(),
                    Each.number(held, station -> station.lcv()[d]),
                    Each.number(held, station -> station.lca()[d]),
                    Each.number(held, station -> station.lkur()[d]));
            Progress part = progress.part((double) d / h.length, (d + 1.0) / h.length);
            return held.size() < 2 ? Double.NaN : test.test(group, part).h()[0];
        });
        return new GrowthChoice(h);
    }

    /** The mean over the durations. */
    public double h() {
        return Arrays.stream(byDuration).filter(Double::isFinite).average().orElse(Double.NaN);
    }

    public boolean isHomogeneous() {
        return !(h() >= LIMIT);
    }
}

package org.ungauged.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The observed semivariances ½(zᵢ − zⱼ)², binned by the smaller area, the larger area and the distance of a pair. A
 * bin's model value is the mean Γ of its real pairs, so no stand-in shapes are needed.
 */
final class SampleVariogram {
    private static final int FEWEST_BINS = 12;

    private record Pair(int block, int entry, double observed, double error) {}

    private final List<List<Pair>> bins;

    SampleVariogram(List<Block> blocks, double[] areas, double[] values, double[] errors) {
        // Distant pairs say little about the short range that kriging relies on, but few gauges need them all.
        List<List<Pair>> near = bin(blocks, areas, values, errors, 0.5);
        bins = near.size() >= FEWEST_BINS ? near : bin(blocks, areas, values, errors, 1);
    }

    private static List<List<Pair>> bin(
            List<Block> blocks, double[] areas, double[] values, double[] errors, double reach) {
        Map<List<Double>, List<Pair>> bins = new LinkedHashMap<>();
        for (int b = 0; b < blocks.size(); b++) {
            int[] gauges = blocks.get(b).gauges();
            double[] distances = blocks.get(b).distances();
            double cutoff = reach * Arrays.stream(distances).max().orElseThrow();
            for (int entry = 0; entry < distances.length; entry++) {
                int i = gauges[entry / gauges.length];
                int j = gauges[entry % gauges.length];
                if (i < j && distances[entry] <= cutoff) {
                    List<Double> key = List.of(
                            Math.floor(2 * Math.log10(Math.min(areas[i], areas[j]))),
                            Math.floor(2 * Math.log10(Math.max(areas[i], areas[j]))),
                            Math.floor(3 * Math.log10(distances[entry])));
                    var pair = new Pair(b, entry, Math.pow(values[i] - values[j], 2) / 2, (errors[i] + errors[j]) / 2);
                    bins.computeIfAbsent(key, unused -> new ArrayList<>()).add(pair);
                }
            }
        }
        return List.copyOf(bins.values());
    }

    /** Cressie's (1985) criterion Σ n (g/m − 1)², over bins of n pairs with observed mean g and model mean m. */
    double misfit(List<double[]> semivariances) {
        double sum = 0;
        for (List<Pair> bin : bins) {
            double observed = 0;
            double modelled = 0;
            for (Pair pair : bin) {
                observed += pair.observed();
                modelled += semivariances.get(pair.block())[pair.entry()] + pair.error();
            }
            if (modelled > 0) {
                sum += bin.size() * Math.pow(observed / modelled - 1, 2);
            }
        }
        return sum;
    }
}

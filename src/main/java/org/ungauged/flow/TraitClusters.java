package org.ungauged.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.stats.Partition;
import org.ungauged.stats.Vectors;

/**
 * The centres of clusters of basins, among the scaled values of some traits.
 *
 * @param factors what the values of each term are multiplied by
 */
public record TraitClusters(int[] terms, double[] factors, double[][] centres) {
    /** One cluster that holds every basin. */
    static final TraitClusters WHOLE = new TraitClusters(new int[0], new double[0], new double[1][0]);

    /** No centres yet, and factors that give each term its weight as its standard deviation over the gauges. */
    static TraitClusters standardising(DonorBasins basins, int[] gauges, int[] terms, double[] weights) {
        double[] factors = Each.number(terms.length, j -> {
            double[][] values = Arrays.stream(gauges)
                    .mapToObj(gauge -> basins.values()[gauge][terms[j]])
                    .toArray(double[][]::new);
            double variance = IntStream.range(0, values[0].length)
                    .mapToDouble(part -> Vectors.variance(Vectors.column(values, part)))
                    .sum();
            boolean varies = Arrays.stream(values).anyMatch(own -> !Arrays.equals(own, values[0]));
            return varies && variance > 0 ? weights[j] / Math.sqrt(variance) : 0;
        });
        return new TraitClusters(terms, factors, new double[0][]);
    }

    TraitClusters around(Partition partition) {
        return new TraitClusters(terms, factors, partition.centres());
    }

    double[][] points(DonorBasins basins, int[] gauges) {
        return Arrays.stream(gauges)
                .mapToObj(gauge -> point(basins.values()[gauge]))
                .toArray(double[][]::new);
    }

    private double[] point(double[][] values) {
        return IntStream.range(0, terms.length)
                .boxed()
                .flatMapToDouble(j -> Arrays.stream(values[terms[j]]).map(value -> value * factors[j]))
                .toArray();
    }

    /** The cluster of a basin with these values by trait. */
    int of(double[][] values) {
        return centres.length == 1 ? 0 : Partition.nearest(centres, point(values));
    }
}

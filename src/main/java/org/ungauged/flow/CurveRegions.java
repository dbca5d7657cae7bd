package org.ungauged.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.stats.Partition;
import org.ungauged.stats.Vectors;
import org.ungauged.stats.Ward;

/**
 * Gauges divided by Ward's clustering of their descriptors.
 *
 * @param members for each cluster, the gauges of its region; clusters that have merged have the same
 */
record CurveRegions(TraitClusters clusters, List<int[]> members) {
    private static final int MOST_CLUSTERS = 8;
    private static final int GAUGES_PER_CLUSTER = 5;

    // A cluster has to have so many gauges to choose descriptors of its own.
    private static final int FEWEST_TO_CHOOSE = 10;

    /** A region with its mean curve, and its gauges' distances to that. */
    private record Group(int[] gauges, double[] curve, double[] scatter) {
        static Group of(DonorTables tables, int[] gauges) {
            double[] curve = tables.meanCurve(gauges);
            return new Group(gauges, curve, Each.number(gauges, gauge -> tables.curveDistance(gauge, curve)));
        }

        boolean isLike(Group other, double distance) {
            double[] inside = DoubleStream.concat(Arrays.stream(scatter), Arrays.stream(other.scatter))
                    .toArray();
            return distance < Vectors.median(inside);
        }
    }

    static CurveRegions whole(int[] gauges) {
        return new CurveRegions(TraitClusters.WHOLE, List.of(gauges));
    }

    private static CurveRegions of(TraitClusters scaling, Partition partition, int[] gauges) {
        return new CurveRegions(
                scaling.around(partition),
                IntStream.range(0, partition.centres().length)
                        .mapToObj(cluster -> Arrays.stream(partition.members(cluster))
                                .map(place -> gauges[place])
                                .toArray())
                        .toList());
    }

    /**
     * Too many clusters, reallocated, of which those merge whose mean curves differ by less than the median distance
     * inside them. Ganora (2010), section 4.2.3.
     */
    static CurveRegions merged(DonorTables tables, int[] gauges, int[] terms, double[] weights) {
        var scaling = TraitClusters.standardising(tables.basins(), gauges, terms, weights);
        double[][] points = scaling.points(tables.basins(), gauges);
        int count = Math.max(2, Math.min(MOST_CLUSTERS, gauges.length / GAUGES_PER_CLUSTER));
        CurveRegions found = of(
                scaling,
                new Partition(points, Ward.of(points).cut(count)).exchanged().settled(),
                gauges);
        List<Group> groups = new ArrayList<>();
        found.members.forEach(own -> groups.add(Group.of(tables, own)));
        boolean merging = true;
        while (merging) {
            merging = mergeClosest(tables, groups);
        }
        return new CurveRegions(
                found.clusters,
                found.members.stream()
                        .flatMap(own -> groups.stream()
                                .map(Group::gauges)
                                .filter(region -> Arrays.binarySearch(region, own[0]) >= 0))
                        .toList());
    }

    private static boolean mergeClosest(DonorTables tables, List<Group> groups) {
        int[] pair = {};
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < groups.size(); a++) {
            for (int b = 0; b < a; b++) {
                Group first = groups.get(a);
                Group second = groups.get(b);
                double distance = tables.settings().distance().between(first.curve(), second.curve());
                if (distance < least && first.isLike(second, distance)) {
                    least = distance;
                    pair = new int[] {a, b};
                }
            }
        }
        if (pair.length > 0) {
            int[] both = Arrays.stream(pair)
                    .flatMap(index -> Arrays.stream(groups.get(index).gauges()))
                    .sorted()
                    .toArray();
            groups.remove(pair[0]);
            groups.set(pair[1], Group.of(tables, both));
        }
        return pair.length > 0;
    }

    /** The best separated clusters that are all large enough to choose descriptors. Qamar (2015), section 3.2.2. */
    static CurveRegions large(DonorTables tables, int[] gauges, int[] terms) {
        int fewest = Math.max(FEWEST_TO_CHOOSE, 2 * tables.settings().neighbours());
        var scaling = TraitClusters.standardising(tables.basins(), gauges, terms, Vectors.filled(terms.length, 1));
        double[][] points = scaling.points(tables.basins(), gauges);
        Ward tree = Ward.of(points);
        return IntStream.rangeClosed(2, Math.min(MOST_CLUSTERS, gauges.length / fewest))
                .mapToObj(count -> new Partition(points, tree.cut(count)))
                .filter(partition -> partition.smallest() >= fewest && partition.separation() > 0)
                .max(Comparator.comparingDouble(Partition::separation))
                .map(partition -> of(scaling, partition, gauges))
                .orElseGet(() -> whole(gauges));
    }
}

package org.ungauged.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Ward's hierarchical clustering, by chains of nearest neighbours, which takes time in the square of the points. */
public final class Ward {
    private record Merge(int kept, int gone, double cost) {}

    private final double[][] costs;
    private final int[] sizes;
    private final List<Merge> merges = new ArrayList<>();

    /** From a full matrix of squared distances, which it uses up. */
    Ward(double[][] squares) {
        costs = squares;
        sizes = new int[squares.length];
        Arrays.fill(sizes, 1);
        int[] chain = new int[sizes.length];
        int length = 0;
        while (merges.size() < sizes.length - 1) {
            if (length == 0) {
                // A merged cluster keeps the lower index, so the first is never gone.
                chain[length++] = 0;
            }
            int previous = length > 1 ? chain[length - 2] : -1;
            int next = nearest(chain[length - 1], previous);
            if (next == previous) {
                merge(Math.min(next, chain[length - 1]), Math.max(next, chain[length - 1]));
                length -= 2;
            } else {
                chain[length++] = next;
            }
        }
        merges.sort(Comparator.comparingDouble(Merge::cost));
    }

    public static Ward of(double[][] points) {
        double[][] squares = new double[points.length][points.length];
        for (int i = 0; i < points.length; i++) {
            for (int j = 0; j < i; j++) {
                squares[i][j] = Partition.square(points[i], points[j]);
                squares[j][i] = squares[i][j];
            }
        }
        return new Ward(squares);
    }

    /** A tie goes to the previous link, or the chain could go round in a circle. */
    private int nearest(int cluster, int previous) {
        int nearest = previous;
        for (int other = 0; other < sizes.length; other++) {
            if (sizes[other] > 0
                    && other != cluster
                    && (nearest < 0 || costs[cluster][other] < costs[cluster][nearest])) {
                nearest = other;
            }
        }
        return nearest;
    }

    private void merge(int kept, int gone) {
        double cost = costs[kept][gone];
        for (int other = 0; other < sizes.length; other++) {
            if (sizes[other] > 0 && other != kept && other != gone) {
                costs[kept][other] = ((sizes[kept] + sizes[other]) * costs[kept][other]
                                + (sizes[gone] + sizes[other]) * costs[gone][other]
                                - sizes[other] * cost)
                        / (sizes[kept] + sizes[gone] + sizes[other]);
                costs[other][kept] = costs[kept][other];
            }
        }
        sizes[kept] += sizes[gone];
        sizes[gone] = 0;
        merges.add(new Merge(kept, gone, cost));
    }

    /** For each merge in turn, the root of twice the squares that it adds within the clusters. */
    double[] heights() {
        return merges.stream().mapToDouble(merge -> Math.sqrt(merge.cost())).toArray();
    }

    /** The cluster of each point, numbered from 0 in the order of the points, when so many are left. */
    public int[] cut(int clusters) {
        int[] parents = Vectors.all(sizes.length);
        merges.subList(0, sizes.length - clusters).forEach(merge -> parents[merge.gone()] = merge.kept());
        int[] labels = new int[sizes.length];
        int count = 0;
        for (int point = 0; point < labels.length; point++) {
            labels[point] = parents[point] == point ? count++ : labels[parents[point]];
        }
        return labels;
    }
}

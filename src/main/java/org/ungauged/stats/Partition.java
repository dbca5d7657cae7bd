package org.ungauged.stats;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Points in clusters, none of them empty, with two ways to reallocate points so that the squares within fall. */
public final class Partition {
    // Rounding must not let a point swing between two clusters for ever.
    private static final double LEAST_GAIN = 1e-12;

    private final double[][] points;
    private final int[] labels;
    private final int[] sizes;
    private final double[][] centres;

    /** The labels run from 0 without a gap. */
    public Partition(double[][] points, int[] labels) {
        this.points = points;
        this.labels = labels;
        sizes = new int[Arrays.stream(labels).max().orElseThrow() + 1];
        centres = new double[sizes.length][points[0].length];
        Arrays.stream(labels).forEach(label -> sizes[label]++);
        for (int point = 0; point < points.length; point++) {
            Vectors.addScaled(centres[labels[point]], 1.0 / sizes[labels[point]], points[point]);
        }
    }

    /** The squared Euclidean distance. */
    public static double square(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    /** The first of the centres that are nearest to a point. */
    public static int nearest(double[][] centres, double[] point) {
        int nearest = 0;
        for (int cluster = 1; cluster < centres.length; cluster++) {
            nearest = square(centres[cluster], point) < square(centres[nearest], point) ? cluster : nearest;
        }
        return nearest;
    }

    public double[][] centres() {
        return centres;
    }

    public int[] members(int cluster) {
        return IntStream.range(0, labels.length)
                .filter(point -> labels[point] == cluster)
                .toArray();
    }

    public int smallest() {
        return Arrays.stream(sizes).min().orElseThrow();
    }

    /** The sum of squared distances from the points to their centres. */
    public double within() {
        double sum = 0;
        for (int point = 0; point < points.length; point++) {
            sum += square(points[point], centres[labels[point]]);
        }
        return sum;
    }

    /** Calinski and Harabasz's index of two or more clusters: the variance between them over that within. */
    public double separation() {
        double within = within();
        double between = new Partition(points, new int[points.length]).within() - within;
        return between / (sizes.length - 1) / (within / (points.length - sizes.length));
    }

    /** Moves all points to their nearest centre until none moves (Lloyd), or until that would empty a cluster. */
    public Partition settled() {
        Partition current = this;
        while (true) {
            double[][] known = current.centres;
            int[] moved = Arrays.stream(points)
                    .mapToInt(point -> nearest(known, point))
                    .toArray();
            if (Arrays.stream(moved).distinct().count() < sizes.length) {
                return current;
            }
            var next = new Partition(points, moved);
            if (!next.improves(current)) {
                return current;
            }
            current = next;
        }
    }

    /** Offers each cluster the outside point that is nearest to it and makes the best of these moves, while one pays. */
    public Partition exchanged() {
        Partition current = this;
        for (Partition next = bestMove(); next.improves(current); next = current.bestMove()) {
            current = next;
        }
        return current;
    }

    private boolean improves(Partition other) {
        return within() < (1 - LEAST_GAIN) * other.within();
    }

    private Partition bestMove() {
        int[] best = labels;
        double bestGain = 0;
        for (int cluster = 0; cluster < sizes.length && sizes.length > 1; cluster++) {
            int point = nearestOutside(cluster);
            int from = labels[point];
            double gain = square(points[point], centres[from]) * sizes[from] / (sizes[from] - 1)
                    - square(points[point], centres[cluster]) * sizes[cluster] / (sizes[cluster] + 1);
            if (sizes[from] > 1 && gain > bestGain) {
                bestGain = gain;
                best = labels.clone();
                best[point] = cluster;
            }
        }
        return new Partition(points, best);
    }

    private int nearestOutside(int cluster) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int point = 0; point < points.length; point++) {
            double square = square(points[point], centres[cluster]);
            if (labels[point] != cluster && (nearest < 0 || square < least)) {
                nearest = point;
                least = square;
            }
        }
        return nearest;
    }
}

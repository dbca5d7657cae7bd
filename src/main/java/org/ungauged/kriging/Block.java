package org.ungauged.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ungauged.stats.Vectors;

/**
 * Neighbouring gauges, prepared so that their semivariances under a trial variogram are quick to find. A fit treats
 * blocks as independent, which keeps its cost linear in the gauges; up to 150 gauges are one block, and fitted exactly.
 *
 * @param gauges the members, as indices of all gauges
 * @param distances between the members' centres
 * @param nuggetTerms the semivariances of a nugget of 1
 * @param structure gives the semivariances of a variogram, its nugget aside
 */
record Block(int[] gauges, double[] distances, double[] nuggetTerms, Function<PointVariogram, double[]> structure) {
    private static final int MOST_GAUGES = 150;

    /** Halves the gauges across their longer side until each group is small enough. */
    static List<int[]> groups(double[] x, double[] y) {
        List<int[]> groups = new ArrayList<>();
        split(IntStream.range(0, x.length).toArray(), x, y, groups);
        return groups;
    }

    private static void split(int[] gauges, double[] x, double[] y, List<int[]> groups) {
        if (gauges.length <= MOST_GAUGES) {
            groups.add(gauges);
            return;
        }
        double[] east = Vectors.pick(x, gauges);
        double[] north = Vectors.pick(y, gauges);
        int[] sorted = Arrays.stream(Vectors.order(Vectors.variance(east) > Vectors.variance(north) ? east : north))
                .map(i -> gauges[i])
                .toArray();
        split(Arrays.copyOf(sorted, sorted.length / 2), x, y, groups);
        split(Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length), x, y, groups);
    }

    /** Those members that have a place among some of the gauges, counted by that place; −1 stands for none. */
    Block pick(int[] places) {
        int size = gauges.length;
        int[] members =
                IntStream.range(0, size).filter(i -> places[gauges[i]] >= 0).toArray();
        return new Block(
                Arrays.stream(members).map(i -> places[gauges[i]]).toArray(),
                Vectors.pickSquare(distances, size, members),
                Vectors.pickSquare(nuggetTerms, size, members),
                variogram -> Vectors.pickSquare(structure.apply(variogram), size, members));
    }

    static double[] distances(int[] gauges, double[] x, double[] y) {
        return symmetric(gauges.length, (i, j) -> Math.hypot(x[gauges[i]] - x[gauges[j]], y[gauges[i]] - y[gauges[j]]));
    }

    /** An entry of a matrix, below its diagonal. */
    @FunctionalInterface
    interface Entry {
        double at(int row, int column);
    }

    /** A symmetric matrix with zeros on its diagonal. */
    static double[] symmetric(int size, Entry entry) {
        double[] matrix = new double[size * size];
        for (int i = 0; i < size; i++) {
            fillRow(matrix, size, i, entry);
        }
        return matrix;
    }

    static void fillRow(double[] matrix, int size, int i, Entry entry) {
        for (int j = 0; j < i; j++) {
            matrix[i * size + j] = entry.at(i, j);
            matrix[j * size + i] = matrix[i * size + j];
        }
    }
}

package org.ungauged.kriging;

import java.util.Arrays;
import java.util.List;
import org.ungauged.run.Progress;

/**
 * The distribution of distances between the points of each pair of catchments. It does not depend on the variogram, so
 * a fit integrates once, and each of its trials is a dot product for each pair.
 */
final class DistanceHistograms {
    private static final DistanceScale SCALE = DistanceScale.COARSE;

    private record Histogram(int first, double[] shares) {
        /** A fit spends most of its time here. With four sums, no addition waits for the one before it. */
        double mean(double[] table) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            int i = 0;
            for (; i < shares.length - 3; i += 4) {
                a += shares[i] * table[first + i];
                b += shares[i + 1] * table[first + i + 1];
                c += shares[i + 2] * table[first + i + 2];
                d += shares[i + 3] * table[first + i + 3];
            }
            for (; i < shares.length; i++) {
                a += shares[i] * table[first + i];
            }
            return a + b + c + d;
        }
    }

    private final Histogram[][] pairs;
    private final int first;
    private final int end;

    DistanceHistograms(List<Footprint> footprints, Progress progress) {
        pairs = new Histogram[footprints.size()][];
        progress.forEach(pairs.length, i -> {
            pairs[i] = new Histogram[i + 1];
            Arrays.setAll(pairs[i], j -> new Counter().count(footprints.get(i), footprints.get(j)));
        });
        List<Histogram> all = Arrays.stream(pairs).flatMap(Arrays::stream).toList();
        first = all.stream().mapToInt(Histogram::first).min().orElseThrow();
        end = all.stream()
                .mapToInt(pair -> pair.first() + pair.shares().length)
                .max()
                .orElseThrow();
    }

    /** The matrix Γ, without the nugget. */
    double[] semivariances(PointVariogram variogram) {
        double[] table = SCALE.tabulate(variogram, first, end);
        double[] within = new double[pairs.length];
        Arrays.setAll(within, i -> pairs[i][i].mean(table));
        return Block.symmetric(pairs.length, (i, j) -> pairs[i][j].mean(table) - (within[i] + within[j]) / 2);
    }

    private static final class Counter extends PairIntegral {
        private final double[] shares = new double[SCALE.size()];
        private int least = shares.length;
        private int most;

        Histogram count(Footprint a, Footprint b) {
            integrate(a, b);
            return new Histogram(least, Arrays.copyOfRange(shares, least, most + 2));
        }

        @Override
        void add(double squaredDistance, double share) {
            long place = DistanceScale.place(squaredDistance);
            int node = SCALE.node(place);
            double upper = share * SCALE.fraction(place);
            shares[node] += share - upper;
            shares[node + 1] += upper;
            least = Math.min(least, node);
            most = Math.max(most, node);
        }
    }
}

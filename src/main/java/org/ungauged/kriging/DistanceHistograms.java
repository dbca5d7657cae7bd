package org.ungauged.kriging;

import java.util.Arrays;
import java.util.List;
import org.ungauged.run.Progress;

/**
 * The distribution of distances between the points of each pair of catchments. It does not depend on the variogram, so
 * a fit integrates once, and each of its trials is a dot product for each pair. It is kept on {@link Knots}.
 */
final class DistanceHistograms {
    private static final DistanceScale SCALE = DistanceScale.COARSE;

    private record Histogram(int first, double[] shares) {
        double mean(double[] table) {
            double sum = 0;
            for (int i = 0; i < shares.length; i++) {
                sum += shares[i] * table[first + i];
            }
            return sum;
        }
    }

    private final Histogram[][] pairs;
    private final int first;
    private final int end;

    DistanceHistograms(List<Footprint> footprints, Progress progress) {
        pairs = new Histogram[footprints.size()][];
        progress.forEach(pairs.length, i -> {
            pairs[i] = new Histogram[i + 1];
            var counter = new Counter();
            Arrays.setAll(pairs[i], j -> counter.count(footprints.get(i), footprints.get(j)));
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
        double[] table = Knots.tabulate(variogram, first, end);
        double[] within = new double[pairs.length];
        Arrays.setAll(within, i -> pairs[i][i].mean(table));
        int size = pairs.length;
        double[] gamma = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                gamma[i * size + j] = pairs[i][j].mean(table) - (within[i] + within[j]) / 2;
                gamma[j * size + i] = gamma[i * size + j];
            }
        }
        return gamma;
    }

    private static final class Counter extends PairIntegral {
        private final double[] shares = new double[SCALE.size()];
        private int least;
        private int most;

        Histogram count(Footprint a, Footprint b) {
            least = shares.length;
            most = 0;
            integrate(a, b);
            var histogram = new Histogram(Knots.first(least), Knots.gather(shares, least, most + 1));
            Arrays.fill(shares, least, most + 2, 0);
            return histogram;
        }

        @Override
        void add(double[] squaredDistances, double[] weights, int count) {
            for (int i = 0; i < count; i++) {
                long place = DistanceScale.place(squaredDistances[i]);
                int node = SCALE.node(place);
                double upper = weights[i] * SCALE.fraction(place);
                shares[node] += weights[i] - upper;
                shares[node + 1] += upper;
                least = Math.min(least, node);
                most = Math.max(most, node);
            }
        }
    }
}

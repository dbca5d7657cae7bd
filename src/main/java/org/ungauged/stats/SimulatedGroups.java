package org.ungauged.stats;

import static org.ungauged.stats.PoolingGroup.RATIOS;

import java.util.Arrays;
import org.ungauged.run.Progress;

/** Homogeneous groups of independent sites with given record lengths, simulated batch by batch from one distribution. */
final class SimulatedGroups {
    private final int[] years;
    private final SortedDraws.Site[] draws;
    private final double[] table;
    private final double[] dispersionSums = new double[RATIOS];
    private final double[] dispersionSquares = new double[RATIOS];
    private final double[][] averages;
    private final double[] squares = new double[RATIOS];
    private final PoolingGroup[] scratch = new PoolingGroup[SortedDraws.BATCH];
    private int count;

    /** Takes a table from {@link SortedDraws#tabulate}. */
    SimulatedGroups(SortedDraws draws, int[] years, double[] table) {
        this.draws = draws.sites(years);
        this.years = years;
        this.table = table;
        averages = new double[RATIOS][draws.simulations()];
        int sites = years.length;
        Arrays.setAll(scratch, i -> new PoolingGroup(years, new double[sites], new double[sites], new double[sites]));
    }

    int count() {
        return count;
    }

    int planned() {
        return averages[0].length;
    }

    /** Simulates until all are done. */
    SimulatedGroups finish(Progress progress) {
        while (count < planned()) {
            progress.at((double) count / planned());
            addBatch();
        }
        return this;
    }

    void addBatch() {
        for (int site = 0; site < years.length; site++) {
            sample(site, draws[site].batch(count / SortedDraws.BATCH));
        }
        for (PoolingGroup group : scratch) {
            double[] average = group.averages();
            double[] dispersion = group.dispersions(average);
            for (int r = 0; r < RATIOS; r++) {
                averages[r][count] = average[r];
                dispersionSums[r] += dispersion[r];
                dispersionSquares[r] += dispersion[r] * dispersion[r];
                double[] ratios = group.ratio(r);
                for (int site = 0; site < years.length; site++) {
                    squares[r] += years[site] * ratios[site] * ratios[site];
                }
            }
            count++;
        }
    }

    /**
     * The L-moment ratios of one site's batch. {@link LMoments#of} would copy, sort and weight each record; here four
     * running sums over the falling values give Σ C(j, r)·x(j) with additions alone.
     */
    private void sample(int site, char[] nodes) {
        int n = years[site];
        double per1 = 1.0 / (n - 1);
        double per2 = per1 * 2 / (n - 2);
        double per3 = per2 * 3 / (n - 3);
        for (int record = 0; record < SortedDraws.BATCH; record++) {
            double b0 = 0;
            double b1 = 0;
            double b2 = 0;
            double b3 = 0;
            for (int at = record * n; at < (record + 1) * n; at++) {
                b3 += b2;
                b2 += b1;
                b1 += b0;
                b0 += table[nodes[at]];
            }
            b1 *= per1;
            b2 *= per2;
            b3 *= per3;
            double l2 = 2 * b1 - b0;
            // A short record can fall on one node, or on the bound of the distribution, and then has no shape.
            double perL2 = l2 > 1e-12 * Math.abs(b0) ? 1 / l2 : 0;
            PoolingGroup group = scratch[record];
            group.lcv()[site] = b0 == 0 ? 0 : l2 / b0;
            group.lca()[site] = (6 * b2 - 6 * b1 + b0) * perL2;
            group.lkur()[site] = (20 * b3 - 30 * b2 + 12 * b1 - b0) * perL2;
        }
    }

    /** The average of a ratio in each group so far: 0 is L-CV, 1 L-CA and 2 L-kurtosis. */
    double[] averages(int ratio) {
        return Arrays.copyOf(averages[ratio], count);
    }

    /** H₁ to H₃: by how many standard deviations the observed dispersions exceed the simulated ones. */
    double[] h(double[] observed) {
        double[] h = new double[RATIOS];
        Arrays.setAll(h, r -> {
            double mean = dispersionSums[r] / count;
            double variance = (dispersionSquares[r] - count * mean * mean) / (count - 1);
            return years.length < 2 ? Double.NaN : (observed[r] - mean) / Math.sqrt(variance);
        });
        return h;
    }

    /** The sampling variance of a ratio at a site, times the length of its record. */
    double yearlyVariance(int ratio) {
        double mean = Vectors.mean(averages(ratio));
        return (squares[ratio] / count - Arrays.stream(years).sum() * mean * mean) / years.length;
    }

    /** For each growth factor, the mean number of values in a group that exceed it times their record's mean. */
    double[] exceedances(double[] factors, Progress progress) {
        double[] counts = new double[factors.length];
        for (int site = 0; site < years.length; site++) {
            progress.at((double) site / years.length);
            for (int batch = 0; batch < count / SortedDraws.BATCH; batch++) {
                char[] nodes = draws[site].batch(batch);
                for (int start = 0; start < nodes.length; start += years[site]) {
                    countAbove(nodes, start, start + years[site], factors, counts);
                }
            }
        }
        return Arrays.stream(counts).map(sum -> sum / count).toArray();
    }

    private void countAbove(char[] nodes, int start, int end, double[] factors, double[] counts) {
        double mean = 0;
        for (int at = start; at < end; at++) {
            mean += table[nodes[at]] / (end - start);
        }
        for (int i = 0; i < factors.length; i++) {
            for (int at = start; at < end && table[nodes[at]] > factors[i] * mean; at++) {
                counts[i]++;
            }
        }
    }
}

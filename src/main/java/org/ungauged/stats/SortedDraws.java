package org.ungauged.stats;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulated records as sorted probabilities, which any distribution turns into sorted values by a look-up in a table of
 * its quantiles. So the costly part is drawn once and serves every group of a run. The table's nodes are 1/32 apart in
 * the log-odds ln(F / (1 − F)): rounding to them adds 0.003 % to the variance of the log-odds. Draws rarer than one in
 * nine million take the last node.
 */
final class SortedDraws {
    /** Records come in batches of this many, each with a seed of its own. */
    static final int BATCH = 50;

    private static final int NODES_PER_UNIT = 32;
    private static final int MIDDLE = 16 * NODES_PER_UNIT;
    private static final double[] EXCEEDED = IntStream.rangeClosed(-MIDDLE, MIDDLE)
            .mapToDouble(node -> 1 / (1 + Math.exp(node / (double) NODES_PER_UNIT)))
            .toArray();
    // 32 MB. Beyond it a batch is drawn again when it is needed, with the same result.
    private static final long MOST_KEPT = 16_000_000;

    private final Map<Long, Site> kept = new ConcurrentHashMap<>();
    private final AtomicLong size = new AtomicLong();
    private final int batches;

    /** Rounds the number of simulations up to whole batches. */
    SortedDraws(int simulations) {
        batches = (simulations + BATCH - 1) / BATCH;
    }

    int simulations() {
        return batches * BATCH;
    }

    /** The quantile at every node, from the value that is exceeded with a given probability. */
    static double[] tabulate(DoubleUnaryOperator exceededWith) {
        double[] table = new double[EXCEEDED.length];
        Arrays.setAll(table, node -> exceededWith.applyAsDouble(EXCEEDED[node]));
        return table;
    }

    /** The draws of each site of a group. Sites whose records are of one length get different ones. */
    Site[] sites(int[] years) {
        Map<Integer, Integer> seen = new HashMap<>();
        var sites = new Site[years.length];
        for (int site = 0; site < years.length; site++) {
            int length = years[site];
            long key = ((long) seen.merge(length, 1, Integer::sum) << 16) | length;
            sites[site] = kept.computeIfAbsent(key, absent -> new Site(key, length));
        }
        return sites;
    }

    /** The simulated records of one site. */
    final class Site {
        private final long key;
        private final int years;
        private final AtomicReferenceArray<char @Nullable []> made = new AtomicReferenceArray<>(batches);

        private Site(long key, int years) {
            this.key = key;
            this.years = years;
        }

        /** The nodes of a batch, one record after another and each in falling order. Not to be changed. */
        char[] batch(int batch) {
            char[] nodes = made.get(batch);
            if (nodes == null) {
                nodes = draw(years, new SplittableRandom(((long) batch << 44) | key).split());
                if (size.addAndGet(nodes.length) <= MOST_KEPT) {
                    made.set(batch, nodes);
                }
            }
            return nodes;
        }
    }

    /** Partial sums of n + 1 exponential variates, over their total, are n sorted uniform ones: nothing is sorted. */
    private static char[] draw(int years, SplittableRandom random) {
        char[] nodes = new char[BATCH * years];
        double[] sums = new double[years + 1];
        for (int start = 0; start < nodes.length; start += years) {
            double total = 0;
            for (int rank = 0; rank <= years; rank++) {
                total -= Math.log(1 - random.nextDouble());
                sums[rank] = total;
            }
            for (int rank = 0; rank < years; rank++) {
                double node = MIDDLE + NODES_PER_UNIT * Math.log((total - sums[rank]) / sums[rank]) + 0.5;
                nodes[start + rank] = (char) Math.max(0, Math.min(2 * MIDDLE, (int) node));
            }
        }
        return nodes;
    }
}

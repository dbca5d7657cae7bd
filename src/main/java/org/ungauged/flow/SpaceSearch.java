package org.ungauged.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ungauged.flow.DonorTables.TraitRows;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** Rates sets of descriptors by how well the mean curve of each gauge's neighbours in them meets its own. */
final class SpaceSearch {
    // The best of each size that get one more descriptor.
    private static final int BEAM = 8;
    private static final Comparator<TraitSpace> BY_ERROR = Comparator.comparingDouble(TraitSpace::error);

    private final DonorTables tables;
    private final int[] gauges;
    private final int[] judges;
    private final int neighbours;
    private final TraitRows[] traits;
    private final double[] scales;
    private final Progress progress;

    SpaceSearch(DonorTables tables, int[] gauges, Progress progress) {
        this.tables = tables;
        this.gauges = gauges;
        this.progress = progress;
        judges = DonorTables.judges(gauges.length);
        neighbours = Math.min(tables.settings().neighbours(), gauges.length - 1);
        traits = new TraitRows[tables.basins().traits().size()];
        Arrays.setAll(traits, trait -> tables.rows(trait, gauges));
        scales = Arrays.stream(traits).mapToDouble(this::scale).toArray();
    }

    private double scale(TraitRows trait) {
        double[] row = new double[gauges.length];
        double sum = 0;
        for (int judge : judges) {
            trait.fill(judge, 1, row);
            sum += Vectors.mean(row) * row.length / (row.length - 1);
        }
        return sum > 0 ? judges.length / sum : 0;
    }

    /** Sets of 1 to maxTerms of the candidates, best first. Each size grows from the best of the one before. */
    List<TraitSpace> run(int[] candidates, int maxTerms) {
        List<TraitSpace> all = new ArrayList<>();
        List<int[]> leading = List.of(new int[0]);
        for (int size = 1; size <= Math.min(maxTerms, candidates.length); size++) {
            List<TraitSpace> rated = rate(extended(leading, candidates)).stream()
                    .sorted(BY_ERROR)
                    .toList();
            all.addAll(rated);
            leading = rated.stream().limit(BEAM).map(TraitSpace::terms).toList();
        }
        all.sort(BY_ERROR);
        return all;
    }

    private static List<int[]> extended(List<int[]> sets, int[] candidates) {
        Set<String> seen = new HashSet<>();
        List<int[]> larger = new ArrayList<>();
        for (int[] set : sets) {
            for (int candidate : candidates) {
                int[] terms = Arrays.copyOf(set, set.length + 1);
                terms[set.length] = candidate;
                Arrays.sort(terms);
                if (Arrays.binarySearch(set, candidate) < 0 && seen.add(Arrays.toString(terms))) {
                    larger.add(terms);
                }
            }
        }
        return larger;
    }

    TraitSpace rate(int[] terms) {
        return rate(List.of(terms)).get(0);
    }

    /** In the order given. It takes one gauge at a time, so that only that gauge's distances are in memory. */
    List<TraitSpace> rate(List<int[]> sets) {
        int[] used = sets.stream().flatMapToInt(Arrays::stream).distinct().toArray();
        double[][] rows = new double[traits.length][gauges.length];
        double[] distances = new double[gauges.length];
        double[] spacings = new double[sets.size()];
        double[] squares = new double[sets.size()];
        for (int judge : judges) {
            progress.at(0);
            for (int trait : used) {
                traits[trait].fill(judge, scales[trait], rows[trait]);
            }
            for (int set = 0; set < sets.size(); set++) {
                sum(rows, sets.get(set), distances);
                distances[judge] = Double.POSITIVE_INFINITY;
                int[] near = TraitSpace.nearest(distances, neighbours);
                for (int place : near) {
                    spacings[set] += distances[place] / neighbours;
                }
                squares[set] += miss(judge, near);
            }
        }
        return IntStream.range(0, sets.size())
                .mapToObj(set -> new TraitSpace(
                        sets.get(set),
                        Vectors.pick(scales, sets.get(set)),
                        spacings[set] / judges.length,
                        Math.sqrt(Math.max(0, squares[set]) / judges.length)))
                .toList();
    }

    private static void sum(double[][] rows, int[] terms, double[] sums) {
        System.arraycopy(rows[terms[0]], 0, sums, 0, sums.length);
        for (int j = 1; j < terms.length; j++) {
            Vectors.addScaled(sums, 1, rows[terms[j]]);
        }
    }

    /**
     * The mean square between a curve and the mean of others is the mean of those to each, less the others' scatter.
     * So it costs the same however many points the curves have.
     */
    private double miss(int judge, int[] near) {
        double toJudge = 0;
        double among = 0;
        for (int i = 0; i < near.length; i++) {
            toJudge += tables.square(gauges[judge], gauges[near[i]]);
            for (int j = 0; j < i; j++) {
                among += tables.square(gauges[near[i]], gauges[near[j]]);
            }
        }
        return (toJudge - among / near.length) / near.length;
    }
}

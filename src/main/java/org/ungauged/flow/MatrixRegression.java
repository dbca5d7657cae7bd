package org.ungauged.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ungauged.run.Progress;
import org.ungauged.stats.CrossProducts;
import org.ungauged.stats.Mantel;
import org.ungauged.stats.SubsetSearch;
import org.ungauged.stats.SubsetSearch.Subset;

/**
 * Chooses descriptors by regressing the distances between curves on those between descriptors. Subsets rank by adjusted
 * R², and pass if every term is distinct and has a coefficient that the Mantel test finds above zero.
 */
final class MatrixRegression {
    static final double SIGNIFICANCE = 0.05;

    private static final double MOST_INFLATION = 5;
    private static final int PERMUTATIONS = 199;
    private static final int TESTED_OF_EACH_SIZE = 10;

    private final int[] candidates;
    private final Mantel mantel;
    private final List<Subset> ranked;
    private final Progress progress;

    MatrixRegression(DonorTables tables, int[] all, int[] candidates, int maxTerms, Progress progress) {
        this.candidates = candidates;
        this.progress = progress;
        int[] gauges = Arrays.stream(DonorTables.judges(all.length))
                .map(place -> all[place])
                .toArray();
        mantel = new Mantel(
                gauges.length,
                Mantel.unfold(gauges.length, (a, b) -> tables.curveDistance(gauges[a], gauges[b])),
                Arrays.stream(candidates)
                        .mapToObj(trait -> unfold(tables.rows(trait, gauges), gauges.length))
                        .toArray(double[][]::new),
                PERMUTATIONS);
        CrossProducts products = mantel.products();
        ranked = SubsetSearch.run(
                        products,
                        Math.min(maxTerms, gauges.length - 2),
                        TESTED_OF_EACH_SIZE,
                        (subset, gain) -> isDistinct(products, subset) && products.slopesArePositive(subset.terms()),
                        progress)
                .accepted()
                .stream()
                .sorted(Comparator.comparingDouble(
                        subset -> -mantel.adjustedR2(subset.squares(), subset.terms().length)))
                .toList();
    }

    private static double[] unfold(DonorTables.TraitRows rows, int size) {
        double[][] matrix = new double[size][];
        for (int place = 0; place < size; place++) {
            matrix[place] = new double[place];
            rows.fill(place, 1, matrix[place]);
        }
        return Mantel.unfold(size, (a, b) -> matrix[a][b]);
    }

    static boolean isDistinct(CrossProducts products, Subset subset) {
        return Arrays.stream(products.inflations(subset.terms())).allMatch(inflation -> inflation < MOST_INFLATION);
    }

    /** The regressions that pass, best first. Each is tested only when it is asked for. */
    Stream<Mantel.Fit> passing() {
        return ranked.stream()
                .map(subset -> {
                    progress.at(0);
                    return mantel.fit(subset.terms());
                })
                .filter(fit -> fit.terms().stream().allMatch(term -> term.p() <= SIGNIFICANCE));
    }

    /** The traits of a regression. */
    int[] terms(Mantel.Fit fit) {
        return Arrays.stream(fit.columns()).map(column -> candidates[column]).toArray();
    }
}

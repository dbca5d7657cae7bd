package org.ungauged.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;

/**
 * Finds the subsets of columns that leave the least residual squares, for each number of terms. It walks the subsets
 * depth first and extends one Cholesky factor as it goes, so that a subset costs a few operations. Where there are more
 * than {@link Limits#SUBSETS}, it goes stepwise: it extends only the best 200 of each size.
 */
public final class SubsetSearch {
    private static final int BEAM = 200;
    // A column that the chosen ones explain but for this share of its variance is a copy of them.
    private static final double LEAST_PIVOT = 1e-9;

    /** Columns by rising index, and the squares that they leave. */
    public record Subset(int[] terms, double squares) {}

    /** Which subsets are acceptable. It is only asked of one that would be among the best. */
    @FunctionalInterface
    public interface Test {
        /** The last gain is what one of the terms takes off the squares, which often settles it at no cost. */
        boolean accepts(Subset subset, double lastGain);
    }

    /** The best subsets by size and then by squares: of all, and of those that the test accepts. */
    public record Found(List<Subset> best, List<Subset> accepted) {}

    private final CrossProducts products;
    private final int maxTerms;
    private final Test test;
    private final Progress progress;
    private final List<Ranking> best;
    private final List<Ranking> accepted;
    // By depth: the chosen column, its row of the factor, and what it leaves of each column and of the response.
    private final int[] chosen;
    private final double[][] factor;
    private final double[][] pivots;
    private final double[][] crosses;
    private final double[] squares;

    private SubsetSearch(CrossProducts products, int maxTerms, int ranked, int kept, Test test, Progress progress) {
        this.products = products;
        this.maxTerms = maxTerms;
        this.test = test;
        this.progress = progress;
        best = Stream.generate(() -> new Ranking(ranked)).limit(maxTerms).toList();
        accepted = Stream.generate(() -> new Ranking(kept)).limit(maxTerms).toList();
        chosen = new int[maxTerms];
        factor = new double[maxTerms][products.size()];
        pivots = new double[maxTerms][products.size()];
        crosses = new double[maxTerms][products.size()];
        squares = new double[maxTerms];
        Arrays.setAll(pivots[0], j -> products.correlation(j, j));
        Arrays.setAll(crosses[0], products::withResponse);
        squares[0] = products.totalSquares();
    }

    /** The number of subsets with 1 to maxTerms of the columns. */
    public static double count(int columns, int maxTerms) {
        double ofSize = 1;
        double count = 0;
        for (int size = 1; size <= Math.min(maxTerms, columns); size++) {
            ofSize = ofSize * (columns - size + 1) / size;
            count += ofSize;
        }
        return count;
    }

    public static boolean isExhaustive(int columns, int maxTerms) {
        return count(columns, maxTerms) <= Limits.SUBSETS.most();
    }

    /** Searches the subsets of 1 to maxTerms columns, and keeps so many of each size. */
    public static Found run(CrossProducts products, int maxTerms, int kept, Test test, Progress progress) {
        boolean exhaustive = isExhaustive(products.size(), maxTerms);
        var search =
                new SubsetSearch(products, maxTerms, exhaustive ? kept : Math.max(kept, BEAM), kept, test, progress);
        if (exhaustive) {
            search.descend(0, 0);
        } else {
            search.stepwise();
        }
        return new Found(first(search.best, kept), first(search.accepted, kept));
    }

    private static List<Subset> first(List<Ranking> rankings, int kept) {
        return rankings.stream()
                .flatMap(ranking -> ranking.subsets.stream().limit(kept))
                .toList();
    }

    private void descend(int depth, int from) {
        for (int column = from; column < products.size(); column++) {
            if (depth == 0) {
                progress.at((double) column / products.size());
            }
            if (pivots[depth][column] > LEAST_PIVOT) {
                offer(depth, column);
                if (depth + 1 < maxTerms) {
                    take(depth, column, column + 1);
                    descend(depth + 1, column + 1);
                }
            }
        }
    }

    private void stepwise() {
        extend(new int[0]);
        for (int size = 1; size < maxTerms; size++) {
            progress.at((double) size / maxTerms);
            best.get(size - 1).subsets.forEach(subset -> extend(subset.terms()));
            accepted.get(size - 1).subsets.forEach(subset -> extend(subset.terms()));
        }
    }

    private void extend(int[] terms) {
        for (int depth = 0; depth < terms.length; depth++) {
            take(depth, terms[depth], 0);
        }
        IntStream.range(0, products.size())
                .filter(column -> pivots[terms.length][column] > LEAST_PIVOT && Arrays.binarySearch(terms, column) < 0)
                .forEach(column -> offer(terms.length, column));
    }

    /** Adds a column to those chosen above this depth, and takes it out of the columns from some index on. */
    private void take(int depth, int column, int from) {
        chosen[depth] = column;
        double root = Math.sqrt(pivots[depth][column]);
        double explained = crosses[depth][column] / root;
        squares[depth + 1] = squares[depth] - explained * explained;
        for (int j = from; j < products.size(); j++) {
            double entry = products.correlation(column, j);
            for (int k = 0; k < depth; k++) {
                entry -= factor[k][column] * factor[k][j];
            }
            entry /= root;
            factor[depth][j] = entry;
            pivots[depth + 1][j] = pivots[depth][j] - entry * entry;
            crosses[depth + 1][j] = crosses[depth][j] - entry * explained;
        }
    }

    private void offer(int depth, int column) {
        double gain = crosses[depth][column] * crosses[depth][column] / pivots[depth][column];
        double left = Math.max(0, squares[depth] - gain);
        Ranking ofAll = best.get(depth);
        Ranking passing = accepted.get(depth);
        if (left < ofAll.bar || left < passing.bar) {
            int[] terms = Arrays.copyOf(chosen, depth + 1);
            terms[depth] = column;
            Arrays.sort(terms);
            var subset = new Subset(terms, left);
            ofAll.add(subset);
            if (left < passing.bar && test.accepts(subset, gain)) {
                passing.add(subset);
            }
        }
    }

    /** The few subsets with the least squares, each once. */
    private static final class Ranking {
        private final int most;
        private final List<Subset> subsets = new ArrayList<>();
        private double bar = Double.POSITIVE_INFINITY;

        Ranking(int most) {
            this.most = most;
        }

        void add(Subset subset) {
            if (subset.squares() >= bar
                    || subsets.stream().anyMatch(own -> Arrays.equals(own.terms(), subset.terms()))) {
                return;
            }
            int place = subsets.size();
            while (place > 0 && subsets.get(place - 1).squares() > subset.squares()) {
                place--;
            }
            subsets.add(place, subset);
            if (subsets.size() > most) {
                subsets.remove(most);
            }
            bar = subsets.size() == most ? subsets.get(most - 1).squares() : bar;
        }
    }
}

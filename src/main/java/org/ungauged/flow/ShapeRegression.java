package org.ungauged.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.run.Progress;
import org.ungauged.stats.CrossProducts;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Regression;
import org.ungauged.stats.SubsetSearch;
import org.ungauged.stats.SubsetSearch.Subset;
import org.ungauged.stats.Vectors;

/**
 * One parameter of a curve's formula, linear in descriptors and kept within the range of the gauges. Of the subsets
 * whose terms all pass the t-test and are distinct, it has that of the best adjusted R². Ganora (2010), section 4.4.
 *
 * @param terms the traits, by index
 * @param parts for each, which of its {@link Trait#regressors}
 * @param coefficients the intercept first
 */
public record ShapeRegression(int[] terms, int[] parts, double[] coefficients, double least, double most) {
    private static final int GAUGES_PER_TERM = 3;

    private record Column(int trait, int part, double[] values) {}

    static ShapeRegression fit(DonorTables tables, int[] gauges, int parameter, Progress progress) {
        double[] y = Each.number(gauges, gauge -> tables.parameters(gauge)[parameter]);
        List<Column> columns = columns(tables, gauges);
        var products = CrossProducts.of(columns.stream().map(Column::values).toArray(double[][]::new), y);
        int maxTerms = Math.min(tables.settings().maxTerms(), y.length / GAUGES_PER_TERM);
        List<Column> chosen = SubsetSearch.run(
                        products, maxTerms, 1, (subset, gain) -> passes(products, subset, y.length), progress)
                .accepted()
                .stream()
                .min(Comparator.comparingDouble(subset -> subset.squares() / freedom(subset, y.length)))
                .map(subset ->
                        Arrays.stream(subset.terms()).mapToObj(columns::get).toList())
                .orElse(List.of());
        double[][] design = new double[y.length][chosen.size() + 1];
        for (int row = 0; row < y.length; row++) {
            for (int j = 0; j <= chosen.size(); j++) {
                design[row][j] = j == 0 ? 1 : chosen.get(j - 1).values()[row];
            }
        }
        var range = Arrays.stream(y).summaryStatistics();
        return Gls.ordinary(design)
                .map(solver -> new ShapeRegression(
                        chosen.stream().mapToInt(Column::trait).toArray(),
                        chosen.stream().mapToInt(Column::part).toArray(),
                        solver.coefficients(y),
                        range.getMin(),
                        range.getMax()))
                .orElseGet(() -> new ShapeRegression(
                        new int[0], new int[0], new double[] {range.getAverage()}, range.getMin(), range.getMax()));
    }

    private static List<Column> columns(DonorTables tables, int[] gauges) {
        List<Column> columns = new ArrayList<>();
        DonorBasins basins = tables.basins();
        for (int trait : tables.settings().candidates()) {
            double[][] rows = Arrays.stream(gauges)
                    .mapToObj(gauge -> basins.traits().get(trait).regressors(basins.values()[gauge][trait]))
                    .toArray(double[][]::new);
            IntStream.range(0, rows[0].length)
                    .forEach(part -> columns.add(new Column(trait, part, Vectors.column(rows, part))));
        }
        return columns;
    }

    private static int freedom(Subset subset, int gauges) {
        return gauges - subset.terms().length - 1;
    }

    private static boolean passes(CrossProducts products, Subset subset, int gauges) {
        int freedom = freedom(subset, gauges);
        double weakest = Arrays.stream(products.gains(subset.terms())).min().orElseThrow();
        return MatrixRegression.isDistinct(products, subset)
                && Regression.pValue(Math.sqrt(weakest * freedom / subset.squares()), freedom)
                        < MatrixRegression.SIGNIFICANCE;
    }

    double at(SiteDistances site) {
        double value = coefficients[0];
        for (int j = 0; j < terms.length; j++) {
            value += coefficients[j + 1] * site.regressor(terms[j], parts[j]);
        }
        return Math.max(least, Math.min(most, value));
    }
}

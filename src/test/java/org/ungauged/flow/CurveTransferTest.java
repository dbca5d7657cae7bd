package org.ungauged.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ungauged.flow.CurveTransfer.Borrowed;
import org.ungauged.flow.CurveTransfer.Region;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** The methods on made-up basins, where the right donors are plain. */
class CurveTransferTest {
    private static double[][] values(double... numbers) {
        return Arrays.stream(numbers).mapToObj(number -> new double[] {number}).toArray(double[][]::new);
    }

    /** Basins whose regimes are one wave, of a height that follows from their descriptors. */
    private static DonorBasins basins(double[][] rows, ToDoubleFunction<double[]> height) {
        double[][] flows = Arrays.stream(rows)
                .mapToDouble(height)
                .mapToObj(own -> Arrays.stream(CurveSet.months())
                        .map(month -> 1 + own * Math.cos(month * Math.PI / 6))
                        .toArray())
                .toArray(double[][]::new);
        return new DonorBasins(
                IntStream.range(0, rows[0].length).mapToObj(j -> Trait.NUMBER).toList(),
                Arrays.stream(rows).map(CurveTransferTest::values).toArray(double[][][]::new),
                new CurveSet(CurveKind.REGIME, CurveSet.months(), flows));
    }

    private static double[][] scattered(int size, int descriptors) {
        var random = new Random(4);
        return Stream.generate(() -> random.doubles(descriptors).toArray())
                .limit(size)
                .toArray(double[][]::new);
    }

    private static CurveTransfer fit(DonorBasins basins, TransferMethod method, TraitSelection selection) {
        var settings = new DonorTables.Settings(
                Vectors.all(basins.traits().size()), -1, selection, 2, 5, CurveDistance.LINEAR);
        var tables = new DonorTables(basins, settings, Progress.NONE);
        return new TransferFitter(tables, Vectors.all(basins.size()), Progress.NONE).fit(method);
    }

    @Test
    void bothSelectionsFindTheDescriptorsThatMatter() {
        DonorBasins basins = basins(scattered(80, 7), row -> (row[2] + row[5]) / 2);
        assertThat(fit(basins, TransferMethod.NEIGHBOURS, TraitSelection.ERROR).terms())
                .containsExactly(2, 5);
        assertThat(fit(basins, TransferMethod.NEIGHBOURS, TraitSelection.MANTEL).terms())
                .containsExactly(2, 5);
        assertThat(fit(basins, TransferMethod.FOURIER, TraitSelection.AUTO)
                        .regressions()
                        .get(0)
                        .terms())
                .containsExactly(2, 5);
        assertThat(fit(basins, TransferMethod.NEIGHBOURS, TraitSelection.NONE).terms())
                .hasSize(7);
    }

    @Test
    void theMantelSelectionTakesOnlyOneOfTwoCollinearDescriptors() {
        double[][] rows = scattered(40, 2);
        Arrays.stream(rows).forEach(row -> row[1] = 3 * row[0] + 0.05 * row[1]);
        DonorBasins basins = basins(rows, row -> (row[0] + row[1]) / 5);
        assertThat(fit(basins, TransferMethod.CLUSTERS, TraitSelection.MANTEL).terms())
                .hasSize(1);
    }

    @Test
    void theSearchRatesASetByItsLeaveOneOutError() {
        double[][] rows = scattered(20, 2);
        DonorBasins basins = basins(rows, row -> row[0] * row[1]);
        TraitSpace space = fit(basins, TransferMethod.NEIGHBOURS, TraitSelection.NONE)
                .likeness()
                .get(0);
        double[] means = new double[2];
        for (double[] a : rows) {
            for (double[] b : rows) {
                Vectors.addScaled(means, 1.0 / (20 * 19), new double[] {Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])});
            }
        }
        double squares = 0;
        for (double[] own : rows) {
            int[] order = Vectors.order(Arrays.stream(rows)
                    .mapToDouble(row -> Math.abs(row[0] - own[0]) / means[0] + Math.abs(row[1] - own[1]) / means[1])
                    .toArray());
            double height = Arrays.stream(order, 1, 6)
                            .mapToDouble(i -> rows[i][0] * rows[i][1])
                            .sum()
                    / 5;
            // The mean square of a cosine is a half.
            squares += Math.pow(height - own[0] * own[1], 2) / 2;
        }
        assertThat(space.error()).isCloseTo(Math.sqrt(squares / 20), within(1e-12));
    }

    @Test
    void clustersWithLikeCurvesMergeAndTheOthersStay() {
        double[][] rows = scattered(60, 2);
        Arrays.stream(rows).forEach(row -> row[0] += row[0] > 0.5 ? 2 : 0);
        var noise = new Random(1);
        DonorBasins basins = basins(rows, row -> row[0] > 1 ? 0.7 : 0.1);
        for (double[] regime : basins.curves().flows()) {
            Arrays.setAll(regime, month -> regime[month] + 0.05 * noise.nextGaussian());
        }
        CurveTransfer transfer = fit(basins, TransferMethod.CLUSTERS, TraitSelection.AUTO);
        assertThat(transfer.regions()).hasSizeGreaterThan(2);
        assertThat(transfer.at(new SiteDistances(basins, values(2.6, 0.5))).donors())
                .containsExactly(
                        IntStream.range(0, 60).filter(i -> rows[i][0] > 1).toArray());
        assertThat(transfer.at(new SiteDistances(basins, values(0.4, 0.5))).donors())
                .containsExactly(
                        IntStream.range(0, 60).filter(i -> rows[i][0] < 1).toArray());
    }

    @Test
    void eachClusterChoosesItsOwnDescriptors() {
        double[][] rows = scattered(80, 3);
        Arrays.stream(rows).forEach(row -> row[0] += row[0] > 0.5 ? 20 : 0);
        DonorBasins basins = basins(rows, row -> row[0] > 1 ? 0.7 + 0.1 * row[1] : 0.1 * row[2]);
        CurveTransfer transfer = fit(basins, TransferMethod.CLUSTER_MODELS, TraitSelection.ERROR);
        assertThat(transfer.regions()).hasSizeGreaterThan(1).allSatisfy(region -> {
            boolean high = rows[region.members()[0]][0] > 1;
            assertThat(Arrays.stream(region.members())).allMatch(gauge -> rows[gauge][0] > 1 == high);
            assertThat(region.spaces().get(0).terms()).containsExactly(high ? 1 : 2);
        });
    }

    @Test
    void onlyARemoteBasinSwapsToThePlaneWhereGaugesSurroundIt() {
        double[][] rows = IntStream.range(0, 6)
                .mapToObj(k ->
                        new double[] {Math.cos((k + 0.5) * Math.PI / 3), Math.sin((k + 0.5) * Math.PI / 3), 0.1 * k})
                .toArray(double[][]::new);
        DonorBasins basins = basins(rows, row -> 0);
        var planes = List.of(
                new TraitSpace(new int[] {0, 2}, new double[] {1, 1}, 1, 0.1),
                new TraitSpace(new int[] {0, 1}, new double[] {1, 1}, 1, 0.1));
        int[] all = Vectors.all(6);
        var transfer = new CurveTransfer(
                TransferMethod.SWAPPING,
                5,
                all,
                planes,
                TraitClusters.WHOLE,
                List.of(new Region(all, planes)),
                List.of());
        assertThat(transfer.at(new SiteDistances(basins, values(0, 0, 3))).swapped())
                .isTrue();
        assertThat(transfer.at(new SiteDistances(basins, values(0, 0, 0.6))).swapped())
                .isFalse();
        // It is remote, but no better surrounded in the other plane.
        assertThat(transfer.at(new SiteDistances(basins, values(9, 9, 9))).swapped())
                .isFalse();
    }

    @Test
    void theEnsembleWeighsNeighboursByTheirRank() {
        DonorBasins basins = basins(values(0, 1, 2, 3, 4, 5, 6, 7), row -> row[0] / 10);
        Borrowed borrowed =
                fit(basins, TransferMethod.ENSEMBLE, TraitSelection.AUTO).at(new SiteDistances(basins, values(2.2)));
        assertThat(borrowed.donors()).containsExactly(2, 3, 1, 4, 0);
        assertThat(borrowed.weights())
                .containsExactly(
                        new double[] {60 / 137.0, 30 / 137.0, 20 / 137.0, 15 / 137.0, 12 / 137.0}, within(1e-12));
    }
}

package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.DonorBasins;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.study.Descriptors;

/**
 * The gauges of FlowCurveTransfer with their descriptors.
 *
 * @param candidates so many of the sources, from the first, could be chosen
 * @param byRow the descriptors of all rows of the layer, by trait and then by row
 */
record TransferGauges(
        CurveGauges curves,
        List<TraitColumns> sources,
        int candidates,
        @Nullable TransferPositions positions,
        double[][][] byRow,
        DonorBasins basins) {
    static TransferGauges of(
            CurveGauges curves, List<TraitColumns> sources, int candidates, @Nullable TransferPositions positions) {
        Layer layer = curves.rows().layer();
        double[][][] byRow = sources.stream()
                .map(source -> source.isPosition() && positions != null ? positions.values() : source.read(layer))
                .toArray(double[][][]::new);
        double[][][] values = Arrays.stream(curves.rows().rows())
                .mapToObj(row -> ofRow(byRow, row))
                .toArray(double[][][]::new);
        if (!Arrays.stream(values).flatMap(Arrays::stream).allMatch(Descriptors::isComplete)) {
            throw Json.damaged("one of its gauges lacks a descriptor");
        }
        var basins = new DonorBasins(sources.stream().map(TraitColumns::form).toList(), values, curves.curves());
        return new TransferGauges(curves, List.copyOf(sources), candidates, positions, byRow, basins);
    }

    /** One row's values by trait. */
    static double[][] ofRow(double[][][] byTrait, int row) {
        return Arrays.stream(byTrait).map(rows -> rows[row]).toArray(double[][]::new);
    }

    List<String> names(int[] terms) {
        return Arrays.stream(terms).mapToObj(term -> sources.get(term).name()).toList();
    }
}

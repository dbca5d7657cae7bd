package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flood.Ranges;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flow.SiteDistances;
import org.ungauged.gis.Layer;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;

/** The descriptors of the targets of FlowCurveTransfer. Only those that the fitted method uses have to be there. */
final class TransferSites {
    // Among many descriptors, most basins are a little beyond the gauges in one. This share of the range is allowed.
    private static final double MARGIN = 0.1;
    // Beyond this share even a descriptor that was not chosen counts: the gauges could not show that it matters.
    private static final double FAR = 1;

    private final TransferGauges gauges;
    private final int[] terms;
    private final double[][][] byTrait;
    // The traits that have a range, as far as the targets have them.
    private final int[] axes;
    private final Ranges ranges;
    // The other candidates that they have, such as the position, and how far apart the gauges lie in each.
    private final int[] unordered;
    private final double[] spans;

    /** The layer is that of the gauges, or of other targets. */
    TransferSites(TransferGauges gauges, int[] terms, Layer layer, Progress progress) {
        this.gauges = gauges;
        this.terms = terms;
        boolean atGauges = layer.isSame(gauges.curves().rows().layer());
        List<TraitColumns> sources = gauges.sources();
        int[] read = IntStream.range(0, sources.size())
                .filter(trait -> isUsed(trait)
                        || (trait < gauges.candidates() && sources.get(trait).isIn(layer)))
                .toArray();
        byTrait = new double[sources.size()][layer.size()][];
        for (int trait : read) {
            byTrait[trait] = atGauges ? gauges.byRow()[trait] : read(trait, layer, progress);
        }
        axes = Arrays.stream(read)
                .filter(trait -> sources.get(trait).trait().isAxis())
                .toArray();
        unordered = Arrays.stream(read)
                .filter(trait -> !sources.get(trait).trait().isAxis())
                .toArray();
        spans = Arrays.stream(unordered).mapToDouble(gauges.basins()::span).toArray();
        ranges = new Ranges(
                Arrays.stream(gauges.basins().values()).map(this::alongAxes).toArray(double[][]::new));
        new Descriptors(gauges.names(axes), Form.LINEAR)
                .requireSameCoordinates(
                        ranges,
                        layer,
                        IntStream.range(0, layer.size())
                                .mapToObj(row -> alongAxes(values(row)))
                                .toArray(double[][]::new));
    }

    private double[][] read(int trait, Layer targets, Progress progress) {
        TraitColumns source = gauges.sources().get(trait);
        TransferPositions positions = gauges.positions();
        if (source.isPosition() && positions != null) {
            return isUsed(trait) ? positions.values(targets, progress) : positions.valuesIfAny(targets, progress);
        }
        source.requireIn(targets);
        return source.read(targets);
    }

    private double[][] values(int row) {
        return TransferGauges.ofRow(byTrait, row);
    }

    private double[] alongAxes(double[][] values) {
        return Arrays.stream(axes)
                .mapToDouble(trait -> Vectors.mean(values[trait]))
                .toArray();
    }

    boolean isDescribed(int row) {
        return Arrays.stream(terms).allMatch(trait -> Descriptors.isComplete(byTrait[trait][row]));
    }

    private boolean isUsed(int trait) {
        return Arrays.binarySearch(terms, trait) >= 0;
    }

    boolean isExtrapolated(int row) {
        return isBeyond(
                row, trait -> isUsed(trait) || gauges.sources().get(trait).isArea() ? MARGIN : FAR);
    }

    boolean isFarOut(int row) {
        return isBeyond(row, trait -> FAR);
    }

    private boolean isBeyond(int row, IntToDoubleFunction shareOfRange) {
        double[] own = alongAxes(values(row));
        return isApart(row)
                || IntStream.range(0, own.length).anyMatch(j -> {
                    double margin = shareOfRange.applyAsDouble(axes[j]) * (ranges.most(j) - ranges.least(j));
                    return own[j] < ranges.least(j) - margin || own[j] > ranges.most(j) + margin;
                });
    }

    private boolean isApart(int row) {
        return IntStream.range(0, unordered.length).anyMatch(j -> {
            double[] own = byTrait[unordered[j]][row];
            return Descriptors.isComplete(own) && gauges.basins().areBeyond(unordered[j], own, FAR * spans[j]);
        });
    }

    SiteDistances site(int row) {
        return new SiteDistances(gauges.basins(), values(row));
    }
}

package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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
    private final List<Extent> extents = new ArrayList<>();

    /** How far the gauges reach in a trait that the targets have. Without an order, as in position, only the span counts. */
    private record Extent(int trait, boolean ordered, double least, double most, double span) {}

    /** The layer is that of the gauges, or of other targets. */
    TransferSites(TransferGauges gauges, int[] terms, Layer layer, Progress progress) {
        this.gauges = gauges;
        this.terms = terms;
        boolean atGauges = layer.isSame(gauges.curves().rows().layer());
        byTrait = new double[gauges.sources().size()][layer.size()][];
        for (int trait = 0; trait < byTrait.length; trait++) {
            if (isUsed(trait)
                    || (trait < gauges.candidates()
                            && gauges.sources().get(trait).isIn(layer))) {
                byTrait[trait] = atGauges ? gauges.byRow()[trait] : read(trait, layer, progress);
                extents.add(extent(trait, layer));
            }
        }
    }

    private double[][] read(int trait, Layer targets, Progress progress) {
        TraitColumns source = gauges.sources().get(trait);
        TransferPositions positions = gauges.positions();
        if (source.isPosition() && positions != null) {
            return positions.values(targets, isUsed(trait), progress);
        }
        source.requireIn(targets);
        return source.read(targets);
    }

    private Extent extent(int trait, Layer targets) {
        TraitColumns source = gauges.sources().get(trait);
        if (!source.form().isAxis()) {
            return new Extent(
                    trait, false, Double.NaN, Double.NaN, gauges.basins().span(trait));
        }
        var range = new Ranges(Arrays.stream(gauges.basins().values())
                .map(own -> new double[] {Vectors.mean(own[trait])})
                .toArray(double[][]::new));
        // A coordinate that serves as a descriptor has one value for each row.
        new Descriptors(List.of(source.name()), Form.LINEAR).requireSameCoordinates(range, targets, byTrait[trait]);
        return new Extent(trait, true, range.least(0), range.most(0), range.most(0) - range.least(0));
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
        return extents.stream().anyMatch(extent -> {
            double[] own = byTrait[extent.trait()][row];
            if (!extent.ordered()) {
                return Descriptors.isComplete(own)
                        && gauges.basins().areBeyond(extent.trait(), own, FAR * extent.span());
            }
            double margin = shareOfRange.applyAsDouble(extent.trait()) * extent.span();
            return Vectors.mean(own) < extent.least() - margin || Vectors.mean(own) > extent.most() + margin;
        });
    }

    SiteDistances site(int row) {
        return new SiteDistances(gauges.basins(), TransferGauges.ofRow(byTrait, row));
    }
}

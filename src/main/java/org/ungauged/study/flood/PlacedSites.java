package org.ungauged.study.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.Quantiles;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.network.Drainage;
import org.ungauged.regional.Each;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Sites;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.statistic.NetworkGauges;

/**
 * The rows of a layer among the gauges of a flood map, for one use of its model.
 *
 * @param rough whether a row's centroid is only a stand-in
 * @param flags what is amiss with each row, which {@link #floods} adds to
 * @param nesting what related the rows to the gauges
 * @param gauges with the flags that placing them on these rivers raised
 */
public record PlacedSites(
        FloodMapModel model, Layer layer, Sites sites, boolean[] rough, Flags flags, String nesting, GaugeRows gauges) {
    // A basin this many times smaller than any gauged one is beyond what validation can vouch for.
    private static final double SMALLER = 3;
    // The margin above is narrow, since a flood wave flattens on a long river and a power of the area does not.
    private static final double LARGER = 1.1;
    private static final double LEAST_FALL = 0.01;
    private static final double LEAST_BIAS = 0.05;
    private static final int FEWEST_GAUGED = 3;

    /** Estimates and flags the wanted rows. A row's numbers do not depend on which others are wanted. */
    public FloodEstimates floods(IntPredicate wanted, DesignFloods design, Progress progress) {
        int[] rows = Each.where(sites.size(), wanted);
        Drainage drainage =
                layer.hasDimension(1) ? model.drainage(layer, progress.part(0, 0.05)) : Drainage.unlinked(sites.size());
        // Only the flood of a reach that flows into a wanted one can show that this falls.
        IntPredicate inflow = row -> drainage.down(row) != Drainage.NONE && wanted.test(drainage.down(row));
        List<Estimate[]> estimates = new ArrayList<>();
        for (FittedStatistic statistic : model.statistics()) {
            double done = 0.05 + 0.15 * estimates.size();
            Progress part = progress.task("Estimating " + statistic.column(), done, done + 0.15);
            estimates.add(statistic.at(sites, estimates.isEmpty() ? wanted.or(inflow) : wanted, part));
        }
        Estimate[] index = estimates.get(0);
        var floods = new Quantiles[sites.size()];
        progress.task("Simulating the intervals", 0.5, 1).forEach(rows.length, i -> {
            int row = rows[i];
            floods[row] = design.regional(
                            index[row], estimates.get(1)[row], estimates.get(2)[row])
                    .orElse(null);
        });
        flag(rows, row -> rough[row], Flag.NO_CENTROID, "have " + NetworkGauges.NO_CENTROID_MEANS);
        flag(
                rows,
                row -> floods[row] == null,
                Flag.MISSING_INPUT,
                "have no flood, for lack of an area, a position or a descriptor");
        flagDoubts(rows);
        boolean[] falls = new boolean[sites.size()];
        IntStream.range(0, falls.length)
                .filter(inflow.and(row -> falls(index[row], index[drainage.down(row)])))
                .forEach(row -> falls[drainage.down(row)] = true);
        flag(
                rows,
                row -> falls[row],
                Flag.FALLS_DOWNSTREAM,
                "have a smaller index flood than a reach that flows into them");
        return new FloodEstimates(layer, estimates, row -> Optional.ofNullable(floods[row]), flags);
    }

    static boolean falls(Estimate above, Estimate below) {
        return below.value() < (1 - LEAST_FALL) * above.value();
    }

    private void flagDoubts(int[] rows) {
        Gauges gauged = model.index().gauges();
        DoubleSummaryStatistics areas = Arrays.stream(gauged.sites().areasKm2()).summaryStatistics();
        IntStream.of(rows).forEach(row -> flags.addIf(gauged.layout().isGauge(sites.place(row)), row, Flag.GAUGED));
        flag(
                rows,
                row -> sites.place(row).areaKm2() < areas.getMin() / SMALLER,
                Flag.SMALL_BASIN,
                "drain under a third of the smallest gauged area, where validation says nothing");
        flag(
                rows,
                model.statistics().stream()
                        .map(statistic -> statistic.extrapolates(sites))
                        .reduce(row -> sites.place(row).areaKm2() > areas.getMax() * LARGER, IntPredicate::or),
                Flag.EXTRAPOLATED,
                "have a descriptor outside the range of the gauges, or a larger area than any of them");
        Envelope region = gauged.layout().extent();
        flag(
                rows,
                row -> NetworkLayout.isRemote(sites.place(row), region),
                Flag.FAR_FROM_GAUGES,
                "have no gauge anywhere near");
    }

    private void flag(int[] rows, IntPredicate holds, Flag flag, String predicate) {
        layer.flag(Each.where(rows, holds), flags, flag, predicate);
    }

    /**
     * Warns of each descriptor that the gauged rows have otherwise than the model's gauges, and says whether there is
     * one. Slopes from a coarser DEM stay within the gauges' range, so nothing else tells of them.
     */
    public boolean warnOfOtherDescriptors() {
        int[] gauged = Each.where(sites.size(), row -> sites.place(row).same() >= 0);
        double[][] theirs = model.index().gauges().sites().named(sites.names()).columns();
        Notices notices = gauges.layer().notices();
        boolean found = false;
        for (int j = 0; j < theirs.length; j++) {
            double[] here = sites.columns()[j];
            double[] there = theirs[j];
            double[] ratios = IntStream.of(gauged)
                    .mapToDouble(row -> here[row] / there[sites.place(row).same()])
                    .filter(Double::isFinite)
                    .toArray();
            if (ratios.length >= FEWEST_GAUGED && Math.abs(Vectors.median(ratios) - 1) > LEAST_BIAS) {
                found = true;
                notices.add(
                        Flag.OTHER_DESCRIPTORS,
                        "",
                        "At the gauges, %s is here typically %.2f times what the fit has, which biases every flood; measure"
                                + " it alike for gauges and reaches, and give a model the dem and rasters that it was made"
                                + " with (flag %s).",
                        sites.names().get(j),
                        Vectors.median(ratios),
                        Flag.OTHER_DESCRIPTORS);
            }
        }
        return found;
    }

    /** The whole map. */
    public FloodEstimates floods(DesignFloods design, Progress progress) {
        FloodEstimates floods = floods(row -> true, design, progress);
        if (warnOfOtherDescriptors()) {
            IntStream.range(0, sites.size()).forEach(row -> flags.add(row, Flag.OTHER_DESCRIPTORS));
        }
        return floods;
    }

    /** The output {@code validation}, which has the flags of the gauges on these rivers. */
    public Table validation(double confidence) {
        FeatureOutput output =
                model.validation().output(confidence, gauges.layer().notices());
        for (FittedStatistic ratio : model.ratios()) {
            Estimate[] validated = ratio.validated();
            output.number("loo_" + ratio.column(), gauges.column(gauge -> validated[gauge].value()));
        }
        return output.build(gauges.flags());
    }
}

package org.ungauged.study.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.GaugedBasins;
import org.ungauged.flood.NetworkKriging.Basin;
import org.ungauged.flood.Quantiles;
import org.ungauged.flood.VouchedModel;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.network.Drainage;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Legacy;
import org.ungauged.study.Nesting;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.statistic.NetworkBasins;
import org.ungauged.study.statistic.NetworkGauges;

/** Applies the fit of a flood map to its reaches, and flags those where it should not be trusted. */
public final class MapReaches {
    // A basin this many times smaller than any gauged one is beyond what validation can vouch for.
    private static final double SMALLER = 3;
    // The margin above is narrow, since a flood wave flattens on a long river and a power of the area does not.
    private static final double LARGER = 1.1;
    public static final double LEAST_FALL = 0.01;

    /**
     * What the fit gives for each row.
     *
     * @param statistics the index flood, L-CV and L-CA
     */
    public record Floods(List<Estimate[]> statistics, IntFunction<Optional<Quantiles>> quantiles, Flags flags) {}

    private final MapFit fit;

    private final IntPredicate wanted;
    private final GaugedBasins gauges;
    private final Layer layer;
    private final Flags flags;
    private final List<Site> sites;
    private final boolean[] extrapolated;

    /** Only the wanted rows get quantiles and flags. The layer may also hold sites on the run's rivers. */
    public MapReaches(Legacy call, MapFit fit, Layer layer, IntPredicate wanted, Progress progress) {
        this.wanted = wanted;
        this.fit = fit;

        this.layer = layer;
        gauges = fit.statistics().get(0).gauges();
        flags = new Flags(layer.size());
        extrapolated = new boolean[layer.size()];
        NetworkBasins basins = NetworkBasins.read(layer, List.of(), fit.gauges().frame(), flags, progress.part(0, 0.1));
        Centroids centroids =
                basins.centroids(fit.gauges().frame(), gauges.layout().extent());
        Nesting.Found found =
                new Nesting(fit.gauges().rows(), call.layer("rivers")).of(layer, flags, progress.part(0.1, 1));
        call.report().put("nesting_of_reaches", found.source());
        if (found.rows().stream().allMatch(related -> related.nested().length == 0)) {
            call.notices()
                    .add(
                            Concern.NO_NESTING,
                            "gauges",
                            "No gauge lies on the reaches, so gauges count only as neighbours; check the CRS of both.");
        }
        sites = IntStream.range(0, layer.size())
                .mapToObj(row -> new Site(
                        basins.areas()[row],
                        centroids.x()[row],
                        centroids.y()[row],
                        found.rows().get(row).nested(),
                        found.rows().get(row).same()))
                .toList();
        flag(row -> centroids.rough()[row], Flag.NO_CENTROID, "have " + NetworkGauges.NO_CENTROID_MEANS);
    }

    public Site site(int row) {
        return sites.get(row);
    }

    public Floods floods(DesignFloods design, Progress progress) {
        List<Estimate[]> estimates = new ArrayList<>();
        for (MapStatistic statistic : fit.statistics()) {
            double done = 0.15 * estimates.size();
            estimates.add(estimate(statistic, progress.task("Estimating " + statistic.column(), done, done + 0.15)));
        }
        Estimate[] index = estimates.get(0);
        var floods = new Quantiles[layer.size()];
        progress.task("Simulating the intervals", 0.45, 0.95).forEach(floods.length, row -> {
            if (wanted.test(row)) {
                floods[row] = design.regional(
                                index[row], estimates.get(1)[row], estimates.get(2)[row])
                        .orElse(null);
            }
        });
        flag(
                row -> floods[row] == null,
                Flag.MISSING_INPUT,
                "have no flood, for lack of an area, a position or a descriptor");
        flagDoubts();
        if (layer.hasDimension(1)) {
            flagFalls(index, progress.part(0.95, 1));
        }
        return new Floods(estimates, row -> Optional.ofNullable(floods[row]), flags);
    }

    public Table output(Floods floods, double[] periods, double confidence) {
        List<Estimate[]> estimates = floods.statistics();
        double z = Estimate.variate(confidence);
        FeatureOutput output = new FeatureOutput("result", layer);
        for (int i = 0; i < estimates.size(); i++) {
            Estimate[] own = estimates.get(i);
            String column = fit.statistics().get(i).column();
            output.number(column, row -> own[row].value()).number(column + "_sd", row -> own[row].sd());
            if (i == 0) {
                output.number(column + "_lo", row -> own[row].bound(-z))
                        .number(column + "_hi", row -> own[row].bound(z));
            }
        }
        return QuantileColumns.add(output, periods, floods.quantiles()).build(flags);
    }

    private Estimate[] estimate(MapStatistic statistic, Progress progress) {
        Json stored = fit.stored(statistic);
        VouchedModel model = statistic.solve(stored, progress.part(0, 0.1));
        List<String> names = MapStatistic.used(stored);
        double[][] columns = names.stream().map(layer::measurements).toArray(double[][]::new);
        IntFunction<Optional<Basin>> basins = row -> {
            Site site = sites.get(row);
            double[] descriptors = Vectors.column(columns, row);
            boolean usable = !Double.isNaN(site.areaKm2() + site.x() + site.y())
                    && IntStream.range(0, descriptors.length)
                            .allMatch(j -> descriptors[j] > 0 || (j >= model.fixed() && !Double.isNaN(descriptors[j])));
            return usable ? Optional.of(new Basin(site, descriptors)) : Optional.empty();
        };
        for (int j = 0; j < columns.length; j++) {
            // The area has flags of its own.
            boolean isArea = names.get(j).equalsIgnoreCase(NetworkBasins.AREA);
            for (int row = 0; row < extrapolated.length && !isArea; row++) {
                extrapolated[row] |= columns[j][row] < model.ranges().least(j)
                        || columns[j][row] > model.ranges().most(j);
            }
        }
        return statistic.inOwnUnits(model.estimate(layer.size(), basins, progress.part(0.1, 1)));
    }

    private void flagDoubts() {
        DoubleSummaryStatistics gauged = Arrays.stream(gauges.areasKm2()).summaryStatistics();
        IntStream.range(0, sites.size())
                .forEach(row -> flags.addIf(gauges.layout().isGauge(sites.get(row)), row, Flag.GAUGED));
        flag(
                row -> sites.get(row).areaKm2() < gauged.getMin() / SMALLER,
                Flag.SMALL_BASIN,
                "drain under a third of the smallest gauged area, where validation says nothing");
        flag(
                row -> extrapolated[row] || sites.get(row).areaKm2() > gauged.getMax() * LARGER,
                Flag.EXTRAPOLATED,
                "have a descriptor outside the range of the gauges, or a larger area than any of them");
        Envelope region = gauges.layout().extent();
        flag(
                row -> NetworkLayout.isRemote(sites.get(row), region),
                Flag.FAR_FROM_GAUGES,
                "have no gauge anywhere near");
    }

    private void flagFalls(Estimate[] index, Progress progress) {
        Drainage drainage = layer.network(fit.gauges().frame(), progress)
                .network()
                .reaches()
                .drainage();
        boolean[] falls = new boolean[layer.size()];
        for (int row = 0; row < falls.length; row++) {
            int down = drainage.down(row);
            if (down != Drainage.NONE && index[down].value() < (1 - LEAST_FALL) * index[row].value()) {
                falls[down] = true;
            }
        }
        flag(row -> falls[row], Flag.FALLS_DOWNSTREAM, "have a smaller index flood than a reach that flows into them");
    }

    private void flag(IntPredicate holds, Flag flag, String predicate) {
        layer.flag(IntStream.range(0, layer.size()).filter(wanted.and(holds)).toArray(), flags, flag, predicate);
    }
}

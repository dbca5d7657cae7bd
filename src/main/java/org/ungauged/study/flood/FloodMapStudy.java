package org.ungauged.study.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.EstimatorChoice;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Plausibility;
import org.ungauged.regional.Each;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Leaks;
import org.ungauged.study.SharedDescriptors;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.OutletBasins;
import org.ungauged.study.statistic.LocatedGauges;
import org.ungauged.study.statistic.NetworkGauges;
import org.ungauged.table.GaugeMoments;

/** Fits a flood map: the index flood, L-CV and L-CA, each by the estimator that predicts it best. */
public final class FloodMapStudy {
    /** The method that lets validation choose. */
    public static final String AUTO = "AUTO";

    static final List<String> STATISTICS = List.of("q_index", "lcv", "lca");

    private static final int SEARCHED_FOR_INDEX = 3;
    private static final int SEARCHED_FOR_RATIOS = 2;
    private static final double LARGEST_RATIO = 0.95;

    private FloodMapStudy() {}

    /**
     * What shapes the fit.
     *
     * @param method the id of the estimator of the index flood, or {@link #AUTO}
     * @param descriptors of the index flood; empty for the area and what a search adds
     * @param snapDistance how far a gauge may move to its river on a DEM, in m
     */
    public record Settings(String method, List<String> descriptors, double snapDistance) {
        public static final Settings USUAL = new Settings(AUTO, List.of(), 500);

        public Settings {
            descriptors = List.copyOf(descriptors);
        }
    }

    /** The maxima, if there are any, and the DEM of the reaches complete the gauges. */
    public static FloodMapModel fit(
            Layer given,
            @Nullable Layer maxima,
            RiverReaches reaches,
            Settings settings,
            List<Estimator> estimators,
            Notices notices,
            Progress progress) {
        Layer layer = GaugeCompletion.withStatistics(given.reportingTo(notices), maxima);
        BasinStudy terrain = reaches.terrain();
        OutletBasins snapped = null;
        if (terrain != null) {
            snapped = terrain.basins(layer, settings.snapDistance, progress.part(0, 0.15));
            reaches.requireMeasured(settings.descriptors());
            layer = GaugeCompletion.onDem(snapped, terrain);
        }
        boolean search = settings.descriptors.isEmpty();
        List<String> names =
                search ? SharedDescriptors.of(layer, reaches.lines(), leaks(layer)::leavesOut) : settings.descriptors;
        LocatedGauges located = read(layer, names, progress.part(0.15, 0.17))
                .locate(reaches.placements(), null, progress.part(0.17, 0.2));

        List<FittedStatistic> statistics = new ArrayList<>();
        for (Gauges gauges : statistics(located)) {
            boolean index = statistics.isEmpty();
            String method = index ? settings.method : AUTO;
            double done = 0.2 + 0.8 * statistics.size() / STATISTICS.size();
            var choice = index
                    ? new EstimatorChoice(gauges, search ? 1 : names.size(), search ? SEARCHED_FOR_INDEX : 0)
                    : new EstimatorChoice(gauges, 0, SEARCHED_FOR_RATIOS);
            String task = "Choosing a method for the " + (index ? "index flood" : "growth curve");
            Progress part = progress.task(task, done, done + 0.8 / STATISTICS.size());
            String column = STATISTICS.get(statistics.size());
            statistics.add(FittedStatistic.choose(column, choice, candidates(estimators, method, gauges), part));
        }
        return new FloodMapModel(settings, located, statistics, snapped).check(notices);
    }

    /** Even where no two gauges share a river, each shares one with some reaches. */
    static boolean allows(Gauges gauges, Estimator estimator) {
        return estimator.needs().stream().allMatch(need -> need == Need.SHARED_RIVER || gauges.has(need));
    }

    private static List<Estimator> candidates(List<Estimator> estimators, String method, Gauges gauges) {
        List<Estimator> possible = estimators.stream()
                .filter(one -> (method.equals(AUTO) || method.equals(one.id())) && allows(gauges, one))
                .toList();
        if (possible.isEmpty()) {
            throw InputException.of("method", "%s is none that these gauges allow; give another", method);
        }
        return possible;
    }

    /** The gauges in use, less those whose record gives no growth curve. */
    static NetworkGauges read(Layer layer, List<String> names, Progress progress) {
        NetworkGauges gauges = NetworkGauges.read(layer, "q_index", "q_index_sd", names, progress);
        GaugeMoments moments = GaugeMoments.of(layer, null, layer.notices());
        gauges.rows()
                .leaveOut(
                        "a record with at least 3 years, an L-CV from 0 to 0.95 and an L-CA within 0.95 of 0",
                        row -> !(moments.years()[row] >= 3
                                && moments.lcv()[row] > 0
                                && moments.lcv()[row] < LARGEST_RATIO
                                && Math.abs(moments.lca()[row]) < LARGEST_RATIO
                                && gauges.values().sds()[row] > 0));
        names.forEach(leaks(layer)::warnOf);
        return gauges;
    }

    private static Leaks leaks(Layer layer) {
        Function<String, double[]> column = name -> Plausibility.glance(layer, name);
        LMoments usual = usualRatios(column.apply("lcv"), column.apply("lca"));
        double[] years = column.apply("years");
        return Leaks.of(layer, "q_index", column.apply("q_index"), column.apply("q_index_sd"))
                .and("lcv", column.apply("lcv"), Each.number(years.length, row -> usual.lcvSd(years[row])))
                .and("lca", column.apply("lca"), Each.number(years.length, row -> usual.lcaSd(years[row])));
    }

    /** The gauges of each of the {@link #STATISTICS}. */
    static List<Gauges> statistics(LocatedGauges located) {
        Gauges index = located.inUse();
        GaugeRows rows = located.gauges().rows();
        double[] years = rows.pick(rows.layer().numbers("years"));
        double[] lcv = rows.pick(rows.layer().numbers("lcv"));
        double[] lca = rows.pick(rows.layer().numbers("lca"));
        LMoments usual = usualRatios(lcv, lca);
        return List.of(
                index,
                index.with(lcv, Arrays.stream(years).map(usual::lcvSd).toArray(), Gauges.Scale.LINEAR),
                index.with(lca, Arrays.stream(years).map(usual::lcaSd).toArray(), Gauges.Scale.LINEAR));
    }

    /** Sampling errors follow from the mean ratios: from a gauge's own, one with a low ratio would weigh more. */
    private static LMoments usualRatios(double[] lcv, double[] lca) {
        return new LMoments(
                1,
                Vectors.mean(Arrays.stream(lcv).filter(Double::isFinite).toArray()),
                Vectors.mean(Arrays.stream(lca).filter(Double::isFinite).toArray()));
    }
}

package org.ungauged.study.flood;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.regional.Sites;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Folds;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Nesting;
import org.ungauged.study.Validation;
import org.ungauged.study.basin.OutletBasins;
import org.ungauged.study.statistic.GaugeValues;
import org.ungauged.study.statistic.LocatedGauges;
import org.ungauged.study.statistic.NetworkBasins;

/**
 * A fitted flood map. Sites are first {@link #place placed} among its gauges, and then asked for their floods.
 *
 * @param statistics the index flood, L-CV and L-CA
 * @param snapped the gauges' basins on the DEM of a fresh fit, which a stored model does not hold
 */
public record FloodMapModel(
        FloodMapStudy.Settings settings,
        LocatedGauges located,
        List<FittedStatistic> statistics,
        @Nullable OutletBasins snapped) {
    public FloodMapModel {
        statistics = List.copyOf(statistics);
        if (!statistics.stream().map(FittedStatistic::column).toList().equals(FloodMapStudy.STATISTICS)) {
            throw new IllegalArgumentException("A flood map needs " + FloodMapStudy.STATISTICS);
        }
    }

    public FittedStatistic index() {
        return statistics.get(0);
    }

    /** Those that any of the statistics depends on. */
    public List<String> descriptors() {
        return statistics.stream()
                .flatMap(one -> one.chosen().descriptors().stream())
                .distinct()
                .toList();
    }

    FloodMapModel check(Notices notices) {
        validation().check(notices);
        return this;
    }

    /** That of the index flood. */
    public Validation validation() {
        GaugeValues values = located.gauges().values();
        String refitted = "the search of descriptors and every parameter"
                + (Folds.affordable(index().gauges().size()).isLeaveOneOut()
                        ? ""
                        : ", without the tenth of the gauges that holds it")
                + "; the choice among the candidates was made on all gauges";
        return new Validation(values.rows(), values.observed(), index().validated(), refitted);
    }

    /** Finds how the rows of a layer, which may be the rivers themselves, lie among the gauges. */
    public PlacedSites place(Layer layer, GaugePlacements rivers, Notices notices, Progress progress) {
        var flags = new Flags(layer.size());
        MetricFrame frame = located.gauges().frame();
        GaugeRows gauges = located.gauges().rows().reportingTo(notices);
        NetworkBasins basins = NetworkBasins.read(layer, List.of(), frame, flags, progress.part(0, 0.1));
        Centroids centroids = basins.centroids(frame, located.layout().extent());
        Nesting.Found found = new Nesting(gauges, rivers).of(layer, flags, progress.part(0.1, 1));
        if (found.isApart()) {
            gauges.note(
                    Concern.NO_NESTING,
                    "No gauge lies on the reaches, so gauges count only as neighbours; check the CRS of both.");
        }
        List<Site> places = IntStream.range(0, layer.size())
                .mapToObj(row -> basins.place(row, centroids, found.rows().get(row)))
                .toList();
        double[][] columns = descriptors().stream().map(layer::measurements).toArray(double[][]::new);
        var sites = new Sites(layer.ids(Vectors.all(layer.size())), places, descriptors(), columns, basins.polygons());
        return new PlacedSites(this, layer, sites, centroids.rough(), flags, found.source(), gauges);
    }

    public Json report(double confidence) {
        var chosen = new Json();
        statistics.forEach(
                one -> chosen.put(one.column(), FloodMapKind.json(one).without("loo")));
        Json report = new Json()
                .putAll(snapped == null ? new Json() : snapped.report())
                .putAll(located.report())
                .put("descriptors", located.gauges().names())
                .put("method", index().chosen().method())
                .put("chosen", chosen)
                .put("validation", validation().json(confidence));
        for (FittedStatistic ratio : ratios()) {
            report.put(
                    "validation_" + ratio.column(), Scores.of(ratio.gauges().values(), ratio.validated(), confidence));
        }
        return report;
    }

    List<FittedStatistic> ratios() {
        return statistics.subList(1, statistics.size());
    }
}

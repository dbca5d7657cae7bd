package org.ungauged.study.flood;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.Table;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.network.Drainage;
import org.ungauged.regional.Each;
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
        return place(layer, layer, row -> true, rivers, notices, progress);
    }

    /** The same for some of the reaches and those that flow into them. The others have no place, and so no estimate. */
    PlacedSites placeReaches(
            Layer lines, IntPredicate wanted, GaugePlacements rivers, Notices notices, Progress progress) {
        Drainage drainage = drainage(lines, progress.part(0, 0.5));
        IntPredicate needed =
                wanted.or(reach -> drainage.down(reach) != Drainage.NONE && wanted.test(drainage.down(reach)));
        return place(lines, drawnFor(lines, needed, drainage), needed, rivers, notices, progress.part(0.5, 1));
    }

    Drainage drainage(Layer lines, Progress progress) {
        return lines.network(located.gauges().frame(), progress)
                .network()
                .reaches()
                .drainage();
    }

    /** The lines, with only those positions that the centroids of some rest on: their own, or without xc and yc all upstream. */
    private static Layer drawnFor(Layer lines, IntPredicate needed, Drainage drainage) {
        boolean stated = lines.has("xc") && lines.has("yc");
        double[] x = stated ? lines.numbers("xc") : Vectors.filled(lines.size(), Double.NaN);
        double[] y = stated ? lines.numbers("yc") : x;
        double[] summed =
                Each.number(x.length, reach -> needed.test(reach) && Double.isNaN(x[reach] + y[reach]) ? 1 : 0);
        int[] order = drainage.upstreamFirst();
        for (int i = order.length - 1; i >= 0; i--) {
            int down = drainage.down(order[i]);
            summed[order[i]] += down == Drainage.NONE ? 0 : summed[down];
        }
        List<Geometry> shapes = IntStream.range(0, x.length)
                .mapToObj(reach -> needed.test(reach) || summed[reach] > 0 ? lines.geometry(reach) : Table.NO_GEOMETRY)
                .toList();
        if (shapes.stream().allMatch(Geometry::isEmpty)) {
            // A layer without geometries would take points from its columns x and y.
            return lines;
        }
        Layer drawn = lines.withGeometries(shapes);
        return stated ? drawn.withNumbers("xc", reach -> needed.test(reach) ? x[reach] : Double.NaN) : drawn;
    }

    private PlacedSites place(
            Layer layer, Layer drawn, IntPredicate needed, GaugePlacements rivers, Notices notices, Progress progress) {
        var flags = new Flags(layer.size());
        MetricFrame frame = located.gauges().frame();
        GaugeRows gauges = located.gauges().rows().reportingTo(notices);
        NetworkBasins basins = NetworkBasins.read(layer, List.of(), frame, flags, progress.part(0, 0.1));
        Centroids centroids = Centroids.read(
                drawn,
                frame,
                new Centroids.Known(
                        basins.areas(), basins.polygons(), located.layout().extent()));
        Nesting.Found found = new Nesting(gauges, rivers).of(layer, needed, flags, progress.part(0.1, 1));
        if (found.isApart()) {
            gauges.note(
                    Concern.NO_NESTING,
                    "No gauge lies on the reaches, so gauges count only as neighbours; check the CRS of both.");
        }
        List<Site> places = IntStream.range(0, layer.size())
                .mapToObj(row -> basins.place(
                        row, needed.test(row) ? centroids : null, found.rows().get(row)))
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

package org.ungauged.study.flood;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.NetworkKriging;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.regional.Sites;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Nesting;
import org.ungauged.study.SuspectGauges;
import org.ungauged.study.frequency.PooledGauges;
import org.ungauged.study.statistic.GaugeValues;
import org.ungauged.study.statistic.LocatedGauges;
import org.ungauged.study.statistic.NestedGauges;
import org.ungauged.study.statistic.NetworkBasins;
import org.ungauged.study.statistic.NetworkGauges;
import org.ungauged.table.GaugeMoments;

/**
 * The gauges of a comparison, with whatever they have of areas, positions, polygons and nesting. Where at least half of
 * them have one of these, the others are left out; where fewer do, none is taken to have it.
 */
public final class ComparisonGauges {
    static final int FEWEST_YEARS = 10;
    static final String RECORDS =
            "the columns years, lcv and lca, or the input maxima, with " + FEWEST_YEARS + " years or more";
    // As in pooling: longer than any record, and it bounds the memory of a simulation.
    static final int MOST_YEARS = 2000;

    private static final int SIMULATIONS = 500;

    private final GaugeRows rows;
    private final List<String> names;
    private final GaugeValues values;
    private final NetworkBasins basins;
    private final boolean drawn;
    private final @Nullable Centroids centroids;
    private final Gauges gauges;
    private final Gauges.Series series;
    private final Json layout = new Json();
    private String unlocated = "positions: a geometry, or the columns x and y, or xc and yc";

    ComparisonGauges(
            Layer layer,
            @Nullable Layer maxima,
            @Nullable Layer rivers,
            ComparisonStudy.Settings settings,
            Progress share) {
        names = settings.descriptors();
        rows = SuspectGauges.screened(layer);
        boolean tabled = maxima == null && Stream.of("years", "lcv", "lca").allMatch(layer::has);
        GaugeMoments moments = tabled ? PooledGauges.columns(layer) : GaugeMoments.of(layer, maxima, layer.notices());
        values = ObservedValues.read(rows, moments, maxima != null, settings, share.part(0, 0));
        MetricFrame frame = frame(layer);
        Progress progress = share.task("Preparing the gauges", 0, 0.5);
        basins = frame != null && (layer.has(NetworkBasins.AREA) || layer.hasDimension(2))
                ? NetworkBasins.read(layer, names, frame, rows.flags(), progress)
                : new NetworkBasins(layer, layer.areasKm2(), new Descriptors(names, Form.LOG).read(layer), null);
        basins.requireDescriptors(rows, names);
        boolean sized = keepWith("a value in " + NetworkBasins.AREA, row -> basins.areas()[row] > 0);
        drawn = keepWith("a polygon", basins::hasPolygon);
        Centroids found = frame == null ? null : basins.centroids(frame, null);
        boolean located =
                found != null && keepWith("a position", row -> !Double.isNaN(found.x()[row] + found.y()[row]));
        centroids = located ? found : null;
        rows.requireAtLeast(RegionalModel.fewestGauges(names.size()), "a comparison on these descriptors");
        if (Arrays.stream(rows.pick(values.observed())).distinct().count() == 1) {
            throw InputException.that("value", "is the same at all gauges, so there is nothing to compare; check it");
        }
        // Refuses descriptors that cannot be told apart.
        RegionalModel.fit(values.sample(basins.descriptors()), Form.LOG);
        values.warnOfLeaks(settings.value(), names);
        boolean linked = layer.has("id") && layer.has("down_id");
        boolean placeable = frame != null && layer.isLocated() && rivers != null;
        gauges = sized && (linked || drawn || placeable)
                ? nest(frame, new GaugePlacements(rivers), share.task("Nesting the gauges", 0.5, 1))
                : inUse(false, Collections.nCopies(rows.size(), new int[0]));
        series = series(rows, moments, settings.period());
    }

    private Gauges nest(@Nullable MetricFrame frame, GaugePlacements rivers, Progress progress) {
        if (frame != null && centroids != null && rows.size() >= NetworkKriging.fewestGauges(names.size())) {
            LocatedGauges located = new NetworkGauges(values, names, frame, basins).locate(rivers, null, progress);
            layout.putAll(located.report());
            return located.inUse();
        }
        NestedGauges related = NestedGauges.of(new Nesting(rows, rivers).amongGauges(null, progress), rows);
        layout.put("nesting", related.source());
        return inUse(true, related.nested());
    }

    private Gauges inUse(boolean nested, List<int[]> paths) {
        Sites sites = basins.gauged(rows, names, centroids, paths);
        return Gauges.of(sites, nested, rows.pick(values.observed()), rows.pick(values.sds()));
    }

    /** Those are poolable that RegionOfInfluence would pool by default. */
    private static Gauges.Series series(GaugeRows rows, GaugeMoments moments, double returnPeriod) {
        PoolingGroup all = PooledGauges.group(rows, moments);
        int[] poolable = IntStream.range(0, all.size())
                .filter(gauge -> all.years()[gauge] >= FEWEST_YEARS && all.years()[gauge] <= MOST_YEARS)
                .filter(gauge -> PoolingGroup.hasShape(moments.at(rows.rows()[gauge])))
                .toArray();
        if (Arrays.stream(Vectors.pick(all.lkur(), poolable)).anyMatch(Double::isNaN)) {
            Arrays.fill(all.lkur(), Double.NaN);
        }
        return new Gauges.Series(all, poolable, returnPeriod, new HoskingWallis(SIMULATIONS));
    }

    /** Null if the gauges have no positions that can be measured in metres. */
    private @Nullable MetricFrame frame(Layer layer) {
        if (!layer.isLocated() && !(layer.has("xc") && layer.has("yc"))) {
            return null;
        }
        try {
            return Centroids.frame(layer, layer.notices());
        } catch (InputException unmeasurable) {
            if (layer.hasDimension(2) && !layer.has(NetworkBasins.AREA)) {
                throw unmeasurable;
            }
            unlocated = "positions in a known CRS (" + unmeasurable.getMessage() + ")";
            return null;
        }
    }

    private boolean keepWith(String what, IntPredicate has) {
        boolean most = 2 * rows.where(has).length >= Math.max(1, rows.size());
        if (most) {
            rows.leaveOut(what, has.negate());
        }
        return most;
    }

    GaugeRows rows() {
        return rows;
    }

    GaugeValues values() {
        return values;
    }

    Gauges.Series series() {
        return series;
    }

    /** Of every row. */
    Optional<Centroids> centroids() {
        return Optional.ofNullable(centroids);
    }

    /** What gauges without centroids lack, for a sentence. */
    String unlocated() {
        return unlocated;
    }

    /** The gauges with their records and their catchments, where they have those. */
    Gauges withAllThatTheyHave(Progress progress) {
        Gauges all = 2 * series.poolable().length >= rows.size() ? gauges.withSeries(series) : gauges;
        Basins polygons = basins.polygons();
        if (polygons == null || !drawn) {
            return all;
        }
        List<Outline> whole = polygons.outlines(progress.part(0, 0.2));
        all = all.withOutlines(rows.pick(whole), progress.part(0.2, 1));
        for (int[] pair : Objects.requireNonNull(all.setting().catchments()).duplicates()) {
            rows.warn(
                    Concern.DUPLICATE_SITE,
                    new int[] {rows.rows()[pair[0]], rows.rows()[pair[1]]},
                    "The gauges %s and %s have one catchment, which favours the methods that use neighbours.",
                    rows.label(pair[0]),
                    rows.label(pair[1]));
        }
        return all;
    }

    /** Why an estimator cannot take part, when a fold leaves so many gauges. One that pools flags those that it cannot. */
    Optional<String> obstacle(Estimator estimator, Gauges all, int kept) {
        Optional<Need> lacking = estimator.needs().stream()
                .sorted()
                .filter(need -> !all.has(need))
                .findFirst();
        if (lacking.isPresent()) {
            return lacking.map(need ->
                    need == Need.SHARED_RIVER ? "no two gauges share a river" : "it needs gauges with " + words(need));
        }
        if (estimator.needs().contains(Need.RECORDS)) {
            String meaning = "have under " + FEWEST_YEARS + " years or no usable L-moment ratios, so " + estimator.id()
                    + " predicts them but puts them in no pool";
            rows.layer().flag(rows.rowsOf(gauge -> !series.isPoolable(gauge)), rows.flags(), Flag.NOT_POOLED, meaning);
        }
        int fewest = estimator.fewestGauges(all.sites());
        return kept < fewest
                ? Optional.of("it needs " + fewest + " gauges for a fit, and a fold leaves " + kept)
                : Optional.empty();
    }

    private String words(Need need) {
        return switch (need) {
            case CENTROIDS -> unlocated;
            case AREAS -> "the column area_km2, or catchment polygons";
            case NESTING, SHARED_RIVER ->
                "nesting: id and down_id, catchment polygons, or positions and the input rivers";
            case SAMPLING_ERRORS -> "a sampling error above 0, in a column or in errorSd";
            case OUTLINES -> rows.layer().hasDimension(2) && centroids == null ? unlocated : "catchment polygons";
            case RECORDS -> RECORDS;
            case LOG_SCALE -> "values above 0";
        };
    }

    Json report() {
        return new Json()
                .put("sampling_errors", values.source())
                .putAll(layout)
                .put("gauges", rows.size())
                .put("descriptors", names);
    }
}

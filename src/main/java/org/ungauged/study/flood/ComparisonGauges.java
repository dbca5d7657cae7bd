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
import org.ungauged.flood.RegionalModel.Sample;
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
 *
 * @param polygons of every row; null unless each gauge in use has one; so too {@code centroids}
 * @param layout the report's entries on their nesting
 * @param unlocated what gauges without centroids lack, for a sentence
 */
public record ComparisonGauges(
        GaugeValues values,
        Gauges gauges,
        Gauges.Series series,
        @Nullable Basins polygons,
        @Nullable Centroids centroids,
        Json layout,
        String unlocated) {
    static final int FEWEST_YEARS = 10;
    static final String RECORDS =
            "the columns years, lcv and lca, or the input maxima, with " + FEWEST_YEARS + " years or more";
    // As in pooling: longer than any record, and it bounds the memory of a simulation.
    static final int MOST_YEARS = 2000;

    private static final int SIMULATIONS = 500;

    static ComparisonGauges read(
            Layer layer,
            @Nullable Layer maxima,
            @Nullable Layer rivers,
            ComparisonStudy.Settings settings,
            Progress share) {
        List<String> names = settings.descriptors();
        GaugeRows rows = SuspectGauges.screened(layer);
        GaugeMoments moments = moments(layer, maxima);
        GaugeValues values = ObservedValues.read(rows, moments, maxima != null, settings, share.part(0, 0));
        Space space = Space.of(layer);
        MetricFrame frame = space.frame;
        NetworkBasins basins = space.basins(rows, names, share.task("Preparing the gauges", 0, 0.5));
        basins.requireDescriptors(rows, names);
        boolean sized = keepWith(rows, "a value in " + Sites.AREA, row -> basins.areas()[row] > 0);
        boolean drawn = keepWith(rows, "a polygon", basins::hasPolygon);
        Centroids centroids = space.centroids(rows, basins);
        requireComparable(values, basins, names);
        values.warnOfLeaks(settings.value(), names);

        boolean linked = layer.has("id") && layer.has("down_id");
        boolean nested = sized && (linked || drawn || (frame != null && layer.isLocated() && rivers != null));
        Progress nesting = share.task("Nesting the gauges", 0.5, 1);
        var placements = new GaugePlacements(rivers);
        var layout = new Json();
        Gauges gauges;
        if (nested && frame != null && centroids != null && rows.size() >= NetworkKriging.fewestGauges(names.size())) {
            LocatedGauges located = new NetworkGauges(values, names, frame, basins).locate(placements, null, nesting);
            layout.putAll(located.report());
            gauges = located.inUse();
        } else {
            List<int[]> paths = Collections.nCopies(rows.size(), new int[0]);
            if (nested) {
                NestedGauges related = NestedGauges.of(new Nesting(rows, placements).amongGauges(null, nesting), rows);
                layout.put("nesting", related.source());
                paths = related.nested();
            }
            gauges = values.at(basins.gauged(rows, names, centroids, paths), nested);
        }
        Gauges.Series series = series(rows, moments, settings.period());
        Basins polygons = drawn ? basins.polygons() : null;
        return new ComparisonGauges(values, gauges, series, polygons, centroids, layout, space.unlocated);
    }

    private static GaugeMoments moments(Layer layer, @Nullable Layer maxima) {
        boolean tabled = maxima == null && Stream.of("years", "lcv", "lca").allMatch(layer::has);
        return tabled ? PooledGauges.columns(layer) : GaugeMoments.of(layer, maxima, layer.notices());
    }

    private static void requireComparable(GaugeValues values, NetworkBasins basins, List<String> names) {
        values.rows().requireAtLeast(RegionalModel.fewestGauges(names.size()), "a comparison on these descriptors");
        Sample sample = values.sample(basins.descriptors());
        if (Arrays.stream(sample.values()).distinct().count() == 1) {
            throw InputException.that("value", "is the same at all gauges, so there is nothing to compare; check it");
        }
        // Refuses descriptors that cannot be told apart.
        RegionalModel.fit(sample, Form.LOG);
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

    /** The frame of the gauges; null if they have no positions that can be measured in metres. */
    private record Space(@Nullable MetricFrame frame, String unlocated) {
        static Space of(Layer layer) {
            String positions = "positions: a geometry, or the columns x and y, or xc and yc";
            try {
                boolean placed = layer.isLocated() || (layer.has("xc") && layer.has("yc"));
                return new Space(placed ? Centroids.frame(layer, layer.notices()) : null, positions);
            } catch (InputException unmeasurable) {
                if (layer.hasDimension(2) && !layer.has(Sites.AREA)) {
                    throw unmeasurable;
                }
                return new Space(null, "positions in a known CRS (" + unmeasurable.getMessage() + ")");
            }
        }

        NetworkBasins basins(GaugeRows rows, List<String> names, Progress progress) {
            Layer layer = rows.layer();
            return frame != null && (layer.has(Sites.AREA) || layer.hasDimension(2))
                    ? NetworkBasins.read(layer, names, frame, rows.flags(), progress)
                    : new NetworkBasins(layer, layer.areasKm2(), new Descriptors(names, Form.LOG).read(layer), null);
        }

        @Nullable
        Centroids centroids(GaugeRows rows, NetworkBasins basins) {
            Centroids found = frame == null ? null : basins.centroids(frame, null);
            boolean most = found != null
                    && keepWith(rows, "a position", row -> !Double.isNaN(found.x()[row] + found.y()[row]));
            return most ? found : null;
        }
    }

    private static boolean keepWith(GaugeRows rows, String what, IntPredicate has) {
        boolean most = 2 * rows.where(has).length >= Math.max(1, rows.size());
        if (most) {
            rows.leaveOut(what, has.negate());
        }
        return most;
    }

    GaugeRows rows() {
        return values.rows();
    }

    /** The gauges with their records and their catchments, where they have those. */
    Gauges withAllThatTheyHave(Progress progress) {
        GaugeRows rows = rows();
        Gauges all = 2 * series.poolable().length >= rows.size() ? gauges.withSeries(series) : gauges;
        if (polygons == null) {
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
            GaugeRows rows = rows();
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
            case OUTLINES -> rows().layer().hasDimension(2) && centroids == null ? unlocated : "catchment polygons";
            case RECORDS -> RECORDS;
            case LOG_SCALE -> "values above 0";
        };
    }

    Json report() {
        return new Json()
                .put("sampling_errors", values.source())
                .putAll(layout)
                .put("gauges", gauges.size())
                .put("descriptors", gauges.sites().names());
    }
}

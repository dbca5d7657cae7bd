package org.ungauged.study.flood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.GaugedBasins;
import org.ungauged.flood.NetworkKriging;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.NestedAreas;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.study.Nesting;
import org.ungauged.study.SuspectGauges;
import org.ungauged.study.statistic.LocatedGauges;
import org.ungauged.study.statistic.NestedGauges;
import org.ungauged.study.statistic.NetworkBasins;
import org.ungauged.study.statistic.NetworkGauges;
import org.ungauged.study.statistic.SamplingErrors;

/**
 * The gauges of a comparison, with whatever they have of areas, positions, polygons and nesting. Where at least half of
 * them have one of these, the others are left out; where fewer do, none is taken to have it.
 */
public final class ComparedGauges {
    private final Legacy call;
    private final GaugeRows rows;
    private final List<String> names;
    private final ComparedValues values;
    private final NetworkBasins basins;
    private final boolean sized;
    private final boolean drawn;
    private final @Nullable Centroids centroids;
    private final @Nullable GaugedBasins network;
    private String unlocated = "positions: a geometry, or the columns x and y, or xc and yc";

    public ComparedGauges(Legacy call, String value, @Nullable String errorSd, List<String> names) {
        this.call = call;
        this.names = names;
        Limits.DESCRIPTORS.check("descriptors", names.size());
        Layer layer = call.gauges("gauges");
        rows = SuspectGauges.screened(layer);
        values = ComparedValues.read(rows, value, errorSd, call);
        MetricFrame frame = frame(layer);
        Progress progress = call.progress().task("Preparing the gauges", 0, 0.05);
        basins = frame != null && (layer.has(NetworkBasins.AREA) || layer.hasDimension(2))
                ? NetworkBasins.read(layer, names, frame, rows.flags(), progress)
                : new NetworkBasins(layer, layer.areasKm2(), new Descriptors(names, Form.LOG).read(layer), null);
        for (int j = 0; j < names.size(); j++) {
            rows.require(names.get(j), Vectors.column(basins.descriptors(), j));
        }
        sized = keepWith("a value in " + NetworkBasins.AREA, row -> basins.areas()[row] > 0);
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
        RegionalModel.fit(sample(), Form.LOG);
        network = sized && isNested(layer, frame != null) ? nest(frame) : null;
    }

    /** Null if the gauges have no positions that can be measured in metres. */
    private @Nullable MetricFrame frame(Layer layer) {
        if (!layer.isLocated() && !(layer.has("xc") && layer.has("yc"))) {
            return null;
        }
        try {
            return Centroids.frame(layer, call.notices());
        } catch (InputException unmeasurable) {
            if (layer.hasDimension(2) && !layer.has(NetworkBasins.AREA)) {
                throw unmeasurable;
            }
            unlocated = "positions in a known CRS (" + unmeasurable.getMessage() + ")";
            return null;
        }
    }

    private boolean keepWith(String what, IntPredicate has) {
        boolean most = 2 * Arrays.stream(rows.rows()).filter(has).count() >= Math.max(1, size());
        if (most) {
            rows.leaveOut(what, has.negate());
        }
        return most;
    }

    private boolean isNested(Layer layer, boolean measurable) {
        return (layer.has("id") && layer.has("down_id"))
                || drawn
                || (measurable && layer.isLocated() && call.layer("rivers") != null);
    }

    private GaugedBasins nest(@Nullable MetricFrame frame) {
        if (frame != null && centroids != null && size() >= NetworkKriging.fewestGauges(names.size())) {
            var gauges = new NetworkGauges(
                    rows, names, frame, basins, values.observed(), new SamplingErrors.Sds(values.sds(), ""));
            LocatedGauges located = gauges.locate(
                    call.layer("rivers"), call.layer("targets"), call.progress().part(0.05, 0.1));
            call.report().putAll(located.report().without("sampling_errors"));
            return located.basins();
        }
        Nesting.Found found = new Nesting(rows, call.layer("rivers"))
                .amongGauges(call.layer("targets"), call.progress().task("Nesting the gauges", 0.05, 0.1));
        List<int[]> nested = NestedGauges.of(found, rows).nested();
        call.report().put("nesting", found.source());
        // Along-stream propagation, which alone gets this layout, reads no position.
        double[] nowhere = Vectors.filled(size(), Double.NaN);
        var layout = new NetworkLayout(new NestedAreas(areasKm2(), nested), nowhere, nowhere, null);
        return new GaugedBasins(sample(), layout, areasKm2(), nested);
    }

    GaugeRows rows() {
        return rows;
    }

    public int size() {
        return rows.rows().length;
    }

    public List<String> names() {
        return names;
    }

    ComparedValues values() {
        return values;
    }

    Sample sample() {
        return new Sample(
                rows.pick(values.observed()), rows.pick(values.sds()), Vectors.pick(basins.descriptors(), rows.rows()));
    }

    boolean hasAreas() {
        return sized;
    }

    double[] areasKm2() {
        return rows.pick(basins.areas());
    }

    /** Of every row. */
    Optional<Centroids> centroids() {
        return Optional.ofNullable(centroids);
    }

    /** What gauges without centroids lack, for a sentence. */
    String unlocated() {
        return unlocated;
    }

    Optional<GaugedBasins> network() {
        return Optional.ofNullable(network);
    }

    /** Integrates the catchments, if the gauges have them. */
    Optional<GaugedAreas> catchments(Progress progress) {
        Basins polygons = basins.polygons();
        if (polygons == null || !drawn) {
            return Optional.empty();
        }
        List<Outline> whole = polygons.outlines(progress.part(0, 0.2));
        var areas =
                new GaugedAreas(Arrays.stream(rows.rows()).mapToObj(whole::get).toList(), progress.part(0.2, 0.5));
        for (int[] pair : areas.duplicates()) {
            call.notices()
                    .addRows(
                            Concern.DUPLICATE_SITE,
                            "gauges",
                            List.of(rows.label(pair[0]), rows.label(pair[1])),
                            "The gauges %s and %s have one catchment, which favours the methods that use neighbours.",
                            rows.label(pair[0]),
                            rows.label(pair[1]));
        }
        return Optional.of(areas.integrated(progress.part(0.5, 1)));
    }
}

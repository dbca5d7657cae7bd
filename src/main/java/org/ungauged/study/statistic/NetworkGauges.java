package org.ungauged.study.statistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.GaugedBasins;
import org.ungauged.flood.NetworkKriging;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.NestedAreas;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.study.Nesting;
import org.ungauged.study.SuspectGauges;

/**
 * The gauges of network kriging, read and checked. Where they lie is found once and stored in the model, since it may
 * rest on other inputs of that run: the rivers, the targets' links and {@code crs}.
 *
 * @param observed the value of every row
 * @param sds its standard deviation
 */
public record NetworkGauges(
        GaugeRows rows, List<String> names, MetricFrame frame, NetworkBasins basins, double[] observed, double[] sds) {
    public static final String NO_CENTROID_MEANS =
            "neither xc and yc nor a polygon, so their river lines or their site stand in for the centroid";
    private static final int FEW_GAUGES = 20;
    private static final double BORROWED_AREA_RATIO = 2;

    public static NetworkGauges read(Legacy call, String value, @Nullable String errorSd, List<String> names) {
        Layer layer = call.gauges("gauges");
        GaugeRows rows = SuspectGauges.screened(layer);
        double[] observed = rows.require(value, new Descriptors(names, Form.LOG).column(layer, value));
        double[] sds = SamplingErrors.of(value, null)
                .read(rows, errorSd, observed, call)
                .orElseGet(() -> {
                    call.notices()
                            .add(
                                    Concern.UNKNOWN_ERRORS,
                                    "gauges",
                                    "The gauges have no column %s_sd and errorSd is not given, so each is taken as"
                                            + " good to 1 %%, and the intervals near gauges are too narrow.",
                                    value);
                    return new double[observed.length];
                });
        MetricFrame frame = Centroids.frame(layer, call.notices());
        Progress progress = call.progress().task("Preparing the gauges", 0, 0.05);
        NetworkBasins basins = NetworkBasins.read(layer, names, frame, rows.flags(), progress);
        rows.require(NetworkBasins.AREA, basins.areas());
        for (int j = 0; j < names.size(); j++) {
            rows.require(names.get(j), Vectors.column(basins.descriptors(), j));
        }
        return new NetworkGauges(rows, names, frame, basins, observed, sds);
    }

    /** Finds the centroids and the nesting, as a model stores them. */
    public Json locate(Legacy call) {
        Centroids centroids = basins.centroids(frame, null, call);
        keepLocated(centroids);
        var nesting = new Nesting(rows, call.layer("rivers"));
        Progress progress = call.progress().task("Nesting the gauges", 0.05, 0.1);
        Nesting.Found found = nesting.amongGauges(call.layer("targets"), progress.part(0, 0.5));
        Layer rivers = call.layer("rivers");
        if (rivers != null
                && rivers.has(NetworkBasins.AREA)
                && Arrays.stream(rows.rows()).anyMatch(row -> centroids.rough()[row])) {
            borrowCentroids(
                    centroids, rivers, nesting.of(rivers, new Flags(rivers.size()), progress.part(0.5, 1)), call);
        }
        int[] rough =
                Arrays.stream(rows.rows()).filter(row -> centroids.rough()[row]).toArray();
        rows.layer()
                .warn(
                        Flag.NO_CENTROID,
                        rough,
                        "These gauges have %s (flag %s): %s.",
                        NO_CENTROID_MEANS,
                        Flag.NO_CENTROID.id());
        return AlongStreamFit.nesting(found, rows)
                .put(
                        "left_out",
                        IntStream.range(0, observed.length)
                                .filter(row -> Arrays.binarySearch(rows.rows(), row) < 0)
                                .mapToObj(row -> new Json()
                                        .put("nested", found.rows().get(row).nested()))
                                .toList())
                .put("centroid_x", centroids.x())
                .put("centroid_y", centroids.y())
                .put(
                        "centroid_rough",
                        IntStream.range(0, observed.length)
                                .map(row -> centroids.rough()[row] ? 1 : 0)
                                .toArray());
    }

    /**
     * A gauge that has only its site takes the centroid of the reach on its flow path whose area is nearest to its own.
     * Otherwise the reaches beside it, which lie at their centroids, would seem far from it.
     */
    private void borrowCentroids(Centroids centroids, Layer rivers, Nesting.Found found, Legacy call) {
        NetworkBasins reaches = NetworkBasins.read(rivers, List.of(), frame, new Flags(rivers.size()), Progress.NONE);
        Centroids theirs = reaches.centroids(frame, null, call);
        boolean[] wanting = centroids.rough().clone();
        double[] nearest = Vectors.filled(observed.length, Math.log(BORROWED_AREA_RATIO));
        for (int reach = 0; reach < rivers.size(); reach++) {
            for (int gauge : found.rows().get(reach).nested()) {
                int row = rows.rows()[gauge];
                double gap = Math.abs(Math.log(reaches.areas()[reach] / basins.areas()[row]));
                if (wanting[row] && gap < nearest[row] && !Double.isNaN(theirs.x()[reach])) {
                    nearest[row] = gap;
                    centroids.x()[row] = theirs.x()[reach];
                    centroids.y()[row] = theirs.y()[reach];
                    centroids.rough()[row] = theirs.rough()[reach];
                }
            }
        }
        int[] borrowed = Arrays.stream(rows.rows())
                .filter(row -> wanting[row] && !centroids.rough()[row])
                .toArray();
        rows.layer()
                .warn(
                        Concern.VALUE_DERIVED,
                        borrowed,
                        "These gauges have no centroid, so each takes that of its reach: %s.");
    }

    /** How each row is related to the gauges in use. */
    public List<Nesting.Related> related(Json located) {
        List<Json> leftOut = located.objects("left_out");
        int used = rows.rows().length;
        if (leftOut.size() != observed.length - used) {
            throw Json.damaged("its nesting does not fit its gauges");
        }
        Iterator<Json> next = leftOut.iterator();
        List<Nesting.Related> related = new ArrayList<>();
        for (int row = 0; row < observed.length; row++) {
            int gauge = Math.max(-1, Arrays.binarySearch(rows.rows(), row));
            int[] nested = gauge >= 0
                    ? new int[0]
                    : Arrays.stream(next.next().numbers("nested"))
                            .mapToInt(index -> (int) index)
                            .toArray();
            if (Arrays.stream(nested).anyMatch(index -> index < 0 || index >= used)) {
                throw Json.damaged("its nesting does not fit its gauges");
            }
            related.add(new Nesting.Related(nested, gauge));
        }
        return related;
    }

    private void keepLocated(Centroids centroids) {
        rows.leaveOut(
                "a position", row -> Double.isNaN(centroids.x()[row] + centroids.y()[row]));
        rows.requireAtLeast(NetworkKriging.fewestGauges(names.size()), "network kriging on these descriptors");
    }

    public Centroids centroids(Json located) {
        int size = observed.length;
        double[] marks = located.numbers("centroid_rough", size);
        boolean[] rough = new boolean[size];
        IntStream.range(0, size).forEach(row -> rough[row] = marks[row] == 1);
        return new Centroids(located.numbers("centroid_x", size), located.numbers("centroid_y", size), rough);
    }

    /** The layout by centroids. Gauges without a position are left out from here on. */
    public NetworkLayout layout(Json located) {
        Centroids centroids = centroids(located);
        keepLocated(centroids);
        var nesting = new NestedAreas(rows.pick(basins.areas()), AlongStreamFit.nested(located, rows.rows().length));
        return new NetworkLayout(nesting, rows.pick(centroids.x()), rows.pick(centroids.y()), null);
    }

    /** The rows in use that have no polygon. */
    int[] withoutPolygon() {
        return Arrays.stream(rows.rows()).filter(row -> !basins.hasPolygon(row)).toArray();
    }

    /** The same layout with the catchments, which every gauge has to have. */
    NetworkLayout withPolygons(NetworkLayout layout, Progress progress) {
        Basins polygons = basins.polygons();
        if (polygons == null || withoutPolygon().length > 0) {
            throw Json.damaged("its gauges have lost their polygons");
        }
        List<Outline> whole = polygons.outlines(progress.part(0, 0.5));
        var areas =
                new GaugedAreas(Arrays.stream(rows.rows()).mapToObj(whole::get).toList(), progress.part(0.5, 1));
        return new NetworkLayout(layout.nesting(), layout.x(), layout.y(), areas);
    }

    /** The gauges in use, as any method takes them. */
    public GaugedBasins basins(Json located) {
        NetworkLayout layout = layout(located);
        return new GaugedBasins(
                sample(), layout, rows.pick(basins.areas()), AlongStreamFit.nested(located, rows.rows().length));
    }

    public Sample sample() {
        return new Sample(rows.pick(observed), rows.pick(sds), Vectors.pick(basins.descriptors(), rows.rows()));
    }

    /** Tells the user what the layout is like, and what is amiss with it. */
    public void report(NetworkLayout layout, Json located, Legacy call) {
        NestedAreas nesting = layout.nesting();
        int[] used = rows.rows();
        boolean[] rough = centroids(located).rough();
        Arrays.stream(used).forEach(row -> rows.flags().addIf(rough[row], row, Flag.NO_CENTROID));
        call.report()
                .put("gauges", used.length)
                .put("crs", frame.name())
                .put("nesting", located.text("nesting"))
                .put("nested_pairs", nesting.pairs())
                .put(
                        "areas_raised",
                        IntStream.range(0, used.length)
                                .filter(nesting::isRaised)
                                .mapToObj(rows::label)
                                .toList());
        int[] mismatched = IntStream.range(0, used.length)
                .filter(nesting::isMismatched)
                .map(gauge -> used[gauge])
                .toArray();
        if (mismatched.length > 0) {
            Arrays.stream(mismatched).forEach(row -> rows.flags().add(row, Flag.AREA_MISMATCH));
            rows.layer()
                    .warn(
                            Flag.AREA_MISMATCH,
                            mismatched,
                            "The gauged tributaries of these gauges add up to over 10 %% more than their area; check"
                                    + " the areas and the nesting (flag %s): %s.",
                            Flag.AREA_MISMATCH.id());
        }
        if (nesting.pairs() == 0) {
            call.notices()
                    .add(
                            Concern.NO_NESTING,
                            "gauges",
                            "No two gauges share a river, so nothing shows how far along a river a gauge can be trusted.");
        }
        if (used.length < FEW_GAUGES) {
            call.notices()
                    .add(
                            Concern.FEW_GAUGES,
                            "gauges",
                            "The covariance rests on only %d gauges. The intervals leave out its uncertainty, and may"
                                    + " be too narrow.",
                            used.length);
        }
    }
}

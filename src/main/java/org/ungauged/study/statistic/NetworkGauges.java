package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.NetworkKriging;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Nesting;
import org.ungauged.study.SuspectGauges;

/**
 * The gauges of network kriging, read and checked. What is amiss with them goes to the notices of their layer.
 *
 * @param observed the value of every row
 * @param errors its standard deviation; null if the gauges say nothing of that
 */
public record NetworkGauges(
        GaugeRows rows,
        List<String> names,
        MetricFrame frame,
        NetworkBasins basins,
        double[] observed,
        SamplingErrors.@Nullable Sds errors) {
    public static final String NO_CENTROID_MEANS =
            "neither xc and yc nor a polygon, so their river lines or their site stand in for the centroid";
    private static final double BORROWED_AREA_RATIO = 2;

    public static NetworkGauges read(
            Layer layer, String value, @Nullable String errorSd, List<String> names, Progress progress) {
        GaugeRows rows = SuspectGauges.screened(layer);
        double[] observed = rows.require(value, new Descriptors(names, Form.LOG).column(layer, value));
        var errors = SamplingErrors.of(value, null)
                .read(rows, errorSd, observed, progress)
                .orElse(null);
        if (errors == null) {
            layer.notices()
                    .add(
                            Concern.UNKNOWN_ERRORS,
                            "gauges",
                            "The gauges have no column %s_sd and errorSd is not given, so each is taken as"
                                    + " good to 1 %%, and the intervals near gauges are too narrow.",
                            value);
        }
        MetricFrame frame = Centroids.frame(layer, layer.notices());
        NetworkBasins basins =
                NetworkBasins.read(layer, names, frame, rows.flags(), progress.task("Preparing the gauges", 0, 1));
        rows.require(NetworkBasins.AREA, basins.areas());
        for (int j = 0; j < names.size(); j++) {
            rows.require(names.get(j), Vectors.column(basins.descriptors(), j));
        }
        return new NetworkGauges(rows, names, frame, basins, observed, errors);
    }

    /** Of every row; zeros if they are unknown. */
    public double[] sds() {
        return errors == null ? new double[observed.length] : errors.values();
    }

    public Sample sample() {
        return new Sample(rows.pick(observed), rows.pick(sds()), Vectors.pick(basins.descriptors(), rows.rows()));
    }

    /** Finds the centroids and the nesting. Gauges without a position are left out from here on. */
    public LocatedGauges locate(@Nullable Layer rivers, @Nullable Layer targets, Progress share) {
        Centroids centroids = basins.centroids(frame, null);
        keepLocated(centroids);
        var nesting = new Nesting(rows, rivers);
        Progress progress = share.task("Nesting the gauges", 0, 1);
        Nesting.Found found = nesting.amongGauges(targets, progress.part(0, 0.5));
        if (rivers != null && rivers.has(NetworkBasins.AREA) && rough(centroids).length > 0) {
            borrowCentroids(centroids, rivers, nesting.of(rivers, new Flags(rivers.size()), progress.part(0.5, 1)));
        }
        rows.layer()
                .warn(
                        Flag.NO_CENTROID,
                        rough(centroids),
                        "These gauges have %s (flag %s): %s.",
                        NO_CENTROID_MEANS,
                        Flag.NO_CENTROID.id());
        List<int[]> ofLeftOut = IntStream.range(0, observed.length)
                .filter(row -> Arrays.binarySearch(rows.rows(), row) < 0)
                .mapToObj(row -> found.rows().get(row).nested())
                .toList();
        return LocatedGauges.of(this, centroids, NestedGauges.of(found, rows), ofLeftOut);
    }

    void keepLocated(Centroids centroids) {
        rows.leaveOut(
                "a position", row -> Double.isNaN(centroids.x()[row] + centroids.y()[row]));
        rows.requireAtLeast(NetworkKriging.fewestGauges(names.size()), "network kriging on these descriptors");
    }

    /** The rows in use whose centroid is only a stand-in. */
    int[] rough(Centroids centroids) {
        return Arrays.stream(rows.rows()).filter(row -> centroids.rough()[row]).toArray();
    }

    /**
     * A gauge that has only its site takes the centroid of the reach on its flow path whose area is nearest to its own.
     * Otherwise the reaches beside it, which lie at their centroids, would seem far from it.
     */
    private void borrowCentroids(Centroids centroids, Layer rivers, Nesting.Found found) {
        NetworkBasins reaches = NetworkBasins.read(rivers, List.of(), frame, new Flags(rivers.size()), Progress.NONE);
        Centroids theirs = reaches.centroids(frame, null);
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

    /** The rows in use that have no polygon. */
    int[] withoutPolygon() {
        return Arrays.stream(rows.rows()).filter(row -> !basins.hasPolygon(row)).toArray();
    }
}

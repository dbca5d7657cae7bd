package org.ungauged.study.statistic;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.NetworkKriging;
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
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Nesting;
import org.ungauged.study.SuspectGauges;

/** The gauges of network kriging, read and checked. What is amiss with them goes to the notices of their layer. */
public record NetworkGauges(GaugeValues values, List<String> names, MetricFrame frame, NetworkBasins basins) {
    public static final String NO_CENTROID_MEANS =
            "neither xc and yc nor a polygon, so their river lines or their site stand in for the centroid";
    private static final double BORROWED_AREA_RATIO = 2;

    public static NetworkGauges read(
            Layer layer, String value, @Nullable String errorSd, List<String> names, Progress progress) {
        GaugeRows rows = SuspectGauges.screened(layer);
        double[] observed = rows.require(value, Descriptors.positives(layer, value));
        GaugeValues values = SamplingErrors.of(value, null)
                .read(rows, errorSd, observed, progress)
                .orElse(null);
        if (values == null) {
            values = GaugeValues.withoutErrors(rows, observed);
            rows.note(
                    Concern.UNKNOWN_ERRORS,
                    "The gauges have no column %s_sd and errorSd is not given, so each is taken as"
                            + " good to 1 %%, and the intervals near gauges are too narrow.",
                    value);
        }
        MetricFrame frame = Centroids.frame(layer, layer.notices());
        NetworkBasins basins =
                NetworkBasins.read(layer, names, frame, rows.flags(), progress.task("Preparing the gauges", 0, 1));
        rows.require(NetworkBasins.AREA, basins.areas());
        basins.requireDescriptors(rows, names);
        return new NetworkGauges(values, names, frame, basins);
    }

    public GaugeRows rows() {
        return values.rows();
    }

    Sample sample() {
        return values.sample(basins.descriptors());
    }

    /** Finds the centroids and the nesting. Gauges without a position are left out from here on. */
    public LocatedGauges locate(GaugePlacements placements, @Nullable Layer targets, Progress share) {
        GaugeRows rows = rows();
        Layer rivers = placements.rivers();
        Centroids centroids = basins.centroids(frame, null);
        keepLocated(centroids);
        var nesting = new Nesting(rows, placements);
        Progress progress = share.task("Nesting the gauges", 0, 1);
        Nesting.Found found = nesting.amongGauges(targets, progress.part(0, 0.5));
        if (rivers != null && rivers.has(NetworkBasins.AREA) && rough(centroids).length > 0) {
            borrowCentroids(centroids, rivers, nesting.of(rivers, new Flags(rivers.size()), progress.part(0.5, 1)));
        }
        rows.warn(
                Flag.NO_CENTROID,
                rough(centroids),
                "These gauges have %s (flag %s): %s.",
                NO_CENTROID_MEANS,
                Flag.NO_CENTROID.id());
        List<int[]> ofLeftOut = IntStream.range(0, rows.layer().size())
                .filter(row -> rows.gaugeOf(row) < 0)
                .mapToObj(row -> found.rows().get(row).nested())
                .toList();
        return LocatedGauges.of(this, centroids, NestedGauges.of(found, rows), ofLeftOut);
    }

    void keepLocated(Centroids centroids) {
        GaugeCorrelation.keepLocated(rows(), centroids.x(), centroids.y());
        rows().requireAtLeast(NetworkKriging.fewestGauges(names.size()), "network kriging on these descriptors");
    }

    /** The rows in use whose centroid is only a stand-in. */
    int[] rough(Centroids centroids) {
        return rows().where(row -> centroids.rough()[row]);
    }

    /**
     * A gauge that has only its site takes the centroid of the reach on its flow path whose area is nearest to its own.
     * Otherwise the reaches beside it, which lie at their centroids, would seem far from it.
     */
    private void borrowCentroids(Centroids centroids, Layer rivers, Nesting.Found found) {
        NetworkBasins reaches = NetworkBasins.read(rivers, List.of(), frame, new Flags(rivers.size()), Progress.NONE);
        Centroids theirs = reaches.centroids(frame, null);
        boolean[] wanting = centroids.rough().clone();
        double[] nearest = Vectors.filled(wanting.length, Math.log(BORROWED_AREA_RATIO));
        for (int reach = 0; reach < rivers.size(); reach++) {
            for (int gauge : found.rows().get(reach).nested()) {
                int row = rows().rows()[gauge];
                double gap = Math.abs(Math.log(reaches.areas()[reach] / basins.areas()[row]));
                if (wanting[row] && gap < nearest[row] && !Double.isNaN(theirs.x()[reach])) {
                    nearest[row] = gap;
                    centroids.x()[row] = theirs.x()[reach];
                    centroids.y()[row] = theirs.y()[reach];
                    centroids.rough()[row] = theirs.rough()[reach];
                }
            }
        }
        int[] borrowed = rows().where(row -> wanting[row] && !centroids.rough()[row]);
        rows().warn(
                        Concern.VALUE_DERIVED,
                        borrowed,
                        "These gauges have no centroid, so each takes that of its reach: %s.");
    }

    /** The rows in use that have no polygon. */
    int[] withoutPolygon() {
        return rows().where(row -> !basins.hasPolygon(row));
    }
}

package org.ungauged.study;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.network.Areas;
import org.ungauged.network.Placer;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;

/**
 * Checks that the ids of the gauges and of another layer name the same sites. Two layers that are numbered apart would
 * otherwise give a target the flood of an unrelated gauge.
 */
final class SharedIds {
    // Fewer ids than this may agree by chance, areas and all.
    private static final int FEWEST = 3;
    private static final String REMEDY =
            "give a row a gauge's id only if it is that site, or give positions and the input rivers";

    private SharedIds() {}

    /** Whether a linked layer has a row for every gauge in use, with its id and its area. */
    static boolean holdAllGauges(GaugeRows gauges, Layer other) {
        if (!other.has("down_id") || !other.has("id") || gauges.size() < FEWEST) {
            return false;
        }
        int[] twins = rowsNamed(gauges.layer(), "id", other);
        double[] ours = gauges.layer().areasKm2();
        double[] theirs = other.areasKm2();
        return Arrays.stream(gauges.rows())
                .allMatch(row -> twins[row] >= 0 && Areas.agree(theirs[twins[row]], ours[row]));
    }

    /** For each row of a layer, the row of another whose id it has in a column, or −1. */
    private static int[] rowsNamed(Layer layer, String column, Layer other) {
        Map<String, Integer> rows = Ids.index(other);
        return layer.keys(column).stream()
                .mapToInt(key -> rows.getOrDefault(key, -1))
                .toArray();
    }

    /** Refuses an id or a link between the layers that their areas or positions belie. */
    static void require(GaugeRows gauges, Layer other) {
        Layer layer = gauges.layer();
        Notices notices = layer.notices();
        int[] twins = rowsNamed(layer, "id", other);
        int[] shared = gauges.where(row -> twins[row] >= 0);
        double[] ours = layer.areasKm2();
        double[] theirs = other.areasKm2();
        for (int row : shared) {
            if (Areas.differ(theirs[twins[row]], ours[row])) {
                throw other.error(twins[row], "a gauge has this id but another area_km2; %s", REMEDY);
            }
        }
        if (shared.length > 0 && layer.sharesSpaceWith(other)) {
            MetricFrame frame = MetricFrame.of(layer, notices);
            Geometry[] here = frame.project(layer);
            Geometry[] there = frame.project(other);
            for (int row : shared) {
                // The distance to a missing geometry is 0.
                if (here[row].distance(there[twins[row]]) > Placer.SEARCH_M) {
                    throw other.error(twins[row], "a gauge has this id but lies elsewhere; %s", REMEDY);
                }
            }
        } else if (IntStream.of(shared).anyMatch(row -> Double.isNaN(ours[row] + theirs[twins[row]]))) {
            notices.add(
                    Concern.DOUBTFUL_ID,
                    other.name(),
                    "Gauges and %s with the same id are taken as the same site, without an area or a position to"
                            + " check that by.",
                    other.name());
        }
        requireGrowth(layer, ours, other, theirs);
        requireGrowth(other, theirs, layer, ours);
    }

    private static void requireGrowth(Layer from, double[] fromAreas, Layer to, double[] toAreas) {
        int[] within = rowsNamed(from, "down_id", from);
        int[] across = rowsNamed(from, "down_id", to);
        for (int row = 0; row < across.length; row++) {
            if (within[row] < 0 && across[row] >= 0 && Areas.exceeds(fromAreas[row], toAreas[across[row]])) {
                throw from.error(
                        row,
                        "its down_id names a row of the %s that has a smaller area_km2; correct it, or give positions"
                                + " and the input rivers",
                        to.name());
            }
        }
    }
}

package org.ungauged.study.hydrograph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.run.Flag;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Legacy;

/**
 * The peak position r of basins that have none of their own: that of the nearest gauge, measured between the centroids
 * of the geometries.
 *
 * @param donors the id of that gauge, or empty
 */
record PeakPositions(double[] r, String[] donors) {
    /** Between the two that Ganora and others (2023) publish, 0.60 and 0.68. */
    private static final double USUAL = 0.65;

    /** For some rows of the basins; the others get NaN. */
    static PeakPositions of(
            Legacy call, ReductionGauges gauges, Layer basins, int[] wanted, @Nullable Double given, Flags flags) {
        var found = new PeakPositions(Vectors.filled(basins.size(), Double.NaN), new String[basins.size()]);
        Arrays.fill(found.donors, "");
        int[] lenders = Arrays.stream(gauges.gauged())
                .filter(row -> !Double.isNaN(gauges.own(row).r()))
                .toArray();
        if (given != null) {
            Arrays.stream(wanted).forEach(row -> found.r[row] = given);
            return found;
        } else if (wanted.length > 0 && lenders.length > 0 && gauges.layer().sharesSpaceWith(basins)) {
            found.borrow(call, gauges, lenders, basins, wanted);
        }
        double usual = lenders.length == 0
                ? USUAL
                : Vectors.median(Arrays.stream(lenders)
                        .mapToDouble(row -> gauges.own(row).r())
                        .toArray());
        int[] rest =
                Arrays.stream(wanted).filter(row -> Double.isNaN(found.r[row])).toArray();
        Arrays.stream(rest).forEach(row -> found.r[row] = usual);
        basins.flag(
                rest,
                flags,
                Flag.R_ASSUMED,
                "take r = " + Numbers.brief(usual)
                        + (lenders.length == 0
                                ? ", as no gauge has one and the input r is not given"
                                : ", the median of the gauges, as no positions in a common CRS show the nearest"));
        return found;
    }

    private void borrow(Legacy call, ReductionGauges gauges, int[] lenders, Layer basins, int[] wanted) {
        MetricFrame frame = MetricFrame.of(gauges.layer(), call.notices());
        Geometry[] shapes = frame.project(gauges.layer());
        int[] placed =
                Arrays.stream(lenders).filter(row -> !shapes[row].isEmpty()).toArray();
        Coordinate[] centres =
                Arrays.stream(placed).mapToObj(row -> centre(shapes[row])).toArray(Coordinate[]::new);
        Geometry[] targets = frame.project(basins);
        Progress progress = call.progress().task("Finding the nearest gauges", 0.9, 0.95);
        progress.forEach(placed.length == 0 ? 0 : wanted.length, i -> {
            int row = wanted[i];
            if (!targets[row].isEmpty()) {
                Coordinate here = centre(targets[row]);
                int nearest = 0;
                for (int gauge = 1; gauge < centres.length; gauge++) {
                    nearest = here.distance(centres[gauge]) < here.distance(centres[nearest]) ? gauge : nearest;
                }
                r[row] = gauges.own(placed[nearest]).r();
                donors[row] = gauges.layer().label(placed[nearest]);
            }
        });
    }

    private static Coordinate centre(Geometry shape) {
        return shape.getCentroid().getCoordinate();
    }
}

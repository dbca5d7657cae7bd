package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.network.Basins;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;

/**
 * Where the gauged basins lie, in the form that a model stores, so that a prediction need not read their polygons.
 *
 * @param crs as {@link MetricFrame#text}
 * @param of {@code centroids}, or {@code outlets} if some are those
 * @param x for each row of the gauges, in metres; NaN where it has no position
 */
record TransferPositions(String crs, String of, double[] x, double[] y) {
    private static final String OUTLETS = "outlets";

    TransferPositions {
        if (x.length != y.length) {
            throw new IllegalArgumentException("Every row needs both coordinates");
        }
    }

    static boolean areIn(Layer layer) {
        return layer.isLocated() || hasColumns(layer);
    }

    private static boolean hasColumns(Layer layer) {
        return layer.hasValues("xc") && layer.hasValues("yc");
    }

    static TransferPositions read(Layer gauges, Progress progress) {
        MetricFrame frame = Centroids.frame(gauges, gauges.notices());
        Centroids found = centroids(gauges, frame, null, progress);
        return new TransferPositions(frame.text(), isRough(found) ? OUTLETS : "centroids", found.x(), found.y());
    }

    private static Centroids centroids(Layer layer, MetricFrame frame, @Nullable Envelope region, Progress progress) {
        Basins polygons = layer.hasDimension(2) && !hasColumns(layer)
                ? CatchmentLayer.read(layer, frame, new Flags(layer.size()), progress)
                : null;
        return Centroids.read(layer, frame, new Centroids.Known(layer.areasKm2(), polygons, region));
    }

    private static boolean isRough(Centroids centroids) {
        return IntStream.range(0, centroids.rough().length)
                .anyMatch(row -> centroids.rough()[row]);
    }

    /** A pair for each row of the gauges. */
    double[][] values() {
        return pairs(x, y);
    }

    private static double[][] pairs(double[] east, double[] north) {
        double[][] axes = {east, north};
        return IntStream.range(0, east.length)
                .mapToObj(row -> Vectors.column(axes, row))
                .toArray(double[][]::new);
    }

    /** A pair for each row of the targets, in the gauges' frame. Unless they are needed, they are NaN where that fails. */
    double[][] values(Layer targets, boolean needed, Progress progress) {
        double[] unknown = Vectors.filled(targets.size(), Double.NaN);
        if (!areIn(targets) && needed) {
            throw InputException.that(
                    "targets",
                    "has no positions, which the chosen method uses; give it a geometry or the columns xc"
                            + " and yc, or fit with these targets");
        } else if (!areIn(targets)) {
            return pairs(unknown, unknown);
        }
        var region = new Envelope();
        Arrays.stream(values()).filter(Descriptors::isComplete).forEach(at -> region.expandToInclude(at[0], at[1]));
        try {
            Centroids found = centroids(targets, new MetricFrame(crs), region, progress);
            boolean rough = of.equals(OUTLETS);
            if (needed && isRough(found) != rough) {
                String sentence =
                        "Some %s are placed by their outlets or rivers, but the %s by their centroids; give both"
                                + " xc and yc to compare like with like.";
                targets.notices()
                        .add(
                                Concern.BIASED,
                                "targets",
                                sentence,
                                rough ? "gauges" : "targets",
                                rough ? "targets" : "gauges");
            }
            return pairs(found.x(), found.y());
        } catch (InputException e) {
            if (needed) {
                throw e;
            }
            String sentence = "Targets far from the gauges cannot be flagged. %s.";
            targets.notices().add(Concern.STATISTIC_UNKNOWN, "targets", sentence, e.getMessage());
            return pairs(unknown, unknown);
        }
    }
}

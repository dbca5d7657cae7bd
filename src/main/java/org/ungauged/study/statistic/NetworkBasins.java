package org.ungauged.study.statistic;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.regional.Each;
import org.ungauged.regional.Sites;
import org.ungauged.run.Concern;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Nesting;

/**
 * What network kriging reads alike from gauges, targets and rivers. A number that is missing is NaN.
 *
 * @param areas of the whole catchments, in km²
 * @param descriptors a row for each row of the layer
 */
public record NetworkBasins(
        Layer layer,
        double[] areas,
        double[][] descriptors,
        @Nullable Basins polygons) {
    public static final String AREA = Sites.AREA;
    static final double M2_PER_KM2 = 1e6;

    public static NetworkBasins read(
            Layer layer, List<String> names, MetricFrame frame, Flags flags, Progress progress) {
        Basins polygons = layer.hasDimension(2) ? CatchmentLayer.read(layer, frame, flags, progress) : null;
        double[] areas = areas(layer, polygons);
        double[][] columns = names.stream()
                .map(name -> name.equalsIgnoreCase(AREA) ? areas : Descriptors.positives(layer, name))
                .toArray(double[][]::new);
        return new NetworkBasins(layer, areas, Each.transposed(columns, layer.size()), polygons);
    }

    /** Polygons give the area where none is stated, and where the stated one is only that of the reach's own part. */
    static double[] areas(Layer layer, @Nullable Basins polygons) {
        double[] areas = polygons == null || layer.has(AREA)
                ? Descriptors.positives(layer, AREA)
                : Vectors.filled(layer.size(), Double.NaN);
        if (polygons == null) {
            return areas;
        }
        int[] rows = IntStream.range(0, areas.length)
                .filter(row -> !polygons.part(row).isEmpty())
                .filter(row -> Double.isNaN(areas[row])
                        || (agree(areas[row], polygons.part(row).area()) && !agree(areas[row], polygons.area(row))))
                .toArray();
        for (int row : rows) {
            areas[row] = polygons.area(row) / M2_PER_KM2;
        }
        layer.warn(
                Concern.VALUE_DERIVED,
                rows,
                "These %s have no area_km2 of their whole catchment, so the polygons give it: %s.",
                layer.name());
        return areas;
    }

    private static boolean agree(double km2, double m2) {
        return Areas.agree(km2 * M2_PER_KM2, m2);
    }

    /** The rows of the gauges in use, given the other gauges on the flow path of each. */
    public Sites gauged(GaugeRows gauges, List<String> names, @Nullable Centroids centroids, List<int[]> nested) {
        int[] rows = gauges.rows();
        List<NetworkLayout.Site> places = IntStream.range(0, rows.length)
                .mapToObj(gauge -> place(rows[gauge], centroids, new Nesting.Related(nested.get(gauge), gauge)))
                .toList();
        double[][] columns = Each.transposed(Vectors.pick(descriptors, rows), names.size());
        return new Sites(layer.ids(rows), places, names, columns, null);
    }

    /** Where a row lies among the gauges. */
    public NetworkLayout.Site place(int row, @Nullable Centroids centroids, Nesting.Related near) {
        double x = centroids == null ? Double.NaN : centroids.x()[row];
        double y = centroids == null ? Double.NaN : centroids.y()[row];
        return new NetworkLayout.Site(areas[row], x, y, near.nested(), near.same());
    }

    /** Leaves out the gauges that lack one of the descriptors, which have these names. */
    public void requireDescriptors(GaugeRows gauges, List<String> names) {
        for (int j = 0; j < names.size(); j++) {
            gauges.require(names.get(j), Vectors.column(descriptors, j));
        }
    }

    public boolean hasPolygon(int row) {
        return polygons != null && !polygons.part(row).isEmpty();
    }

    /** The centroids; the region is that of the gauges, or null for the gauges themselves. */
    public Centroids centroids(MetricFrame frame, @Nullable Envelope region) {
        return Centroids.read(layer, frame, new Centroids.Known(areas, polygons, region));
    }
}

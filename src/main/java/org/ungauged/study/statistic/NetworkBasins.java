package org.ungauged.study.statistic;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.regional.Sites;
import org.ungauged.run.Concern;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;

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
    public static final String AREA = "area_km2";
    static final double M2_PER_KM2 = 1e6;

    public static NetworkBasins read(
            Layer layer, List<String> names, MetricFrame frame, Flags flags, Progress progress) {
        Basins polygons = layer.hasDimension(2) ? CatchmentLayer.read(layer, frame, flags, progress) : null;
        var terms = new Descriptors(names, Form.LOG);
        double[] areas = areas(layer, polygons);
        double[][] descriptors = new double[layer.size()][names.size()];
        for (int j = 0; j < names.size(); j++) {
            double[] column = names.get(j).equalsIgnoreCase(AREA) ? areas : terms.column(layer, names.get(j));
            for (int row = 0; row < column.length; row++) {
                descriptors[row][j] = column[row];
            }
        }
        return new NetworkBasins(layer, areas, descriptors, polygons);
    }

    /** Polygons give the area where none is stated, and where the stated one is only that of the reach's own part. */
    static double[] areas(Layer layer, @Nullable Basins polygons) {
        double[] areas = polygons == null || layer.has(AREA)
                ? new Descriptors(List.of(), Form.LOG).column(layer, AREA)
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
                .mapToObj(gauge -> new NetworkLayout.Site(
                        areas[rows[gauge]],
                        centroids == null ? Double.NaN : centroids.x()[rows[gauge]],
                        centroids == null ? Double.NaN : centroids.y()[rows[gauge]],
                        nested.get(gauge),
                        gauge))
                .toList();
        double[][] columns = IntStream.range(0, names.size())
                .mapToObj(j -> gauges.pick(Vectors.column(descriptors, j)))
                .toArray(double[][]::new);
        return new Sites(layer.ids(rows), places, names, columns, null);
    }

    public boolean hasPolygon(int row) {
        return polygons != null && !polygons.part(row).isEmpty();
    }

    /** The centroids; the region is that of the gauges, or null for the gauges themselves. */
    public Centroids centroids(MetricFrame frame, @Nullable Envelope region) {
        return Centroids.read(layer, frame, new Centroids.Known(areas, polygons, region));
    }
}

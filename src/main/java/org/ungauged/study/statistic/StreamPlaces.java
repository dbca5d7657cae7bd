package org.ungauged.study.statistic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.flood.StreamDistance;
import org.ungauged.flood.StreamDistance.Site;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.stats.Vectors;

/**
 * Reads from gauges and targets alike what a distance along the stream is measured by.
 *
 * @param frame null unless the distance is between positions
 */
record StreamPlaces(StreamDistance distance, @Nullable MetricFrame frame) {
    private static final String POSITIVE = "give a value above 0, or leave it empty";

    static StreamPlaces of(StreamDistance distance, Layer gauges) {
        return new StreamPlaces(
                distance,
                distance == StreamDistance.EUCLIDEAN ? MetricFrame.of(gauges.sites(), gauges.notices()) : null);
    }

    Stream<String> columns() {
        return Stream.concat(
                distance.needsArea() ? Stream.of("area_km2") : Stream.of(),
                distance.needsElevation() ? Stream.of("h_mean") : Stream.of());
    }

    List<Site> read(Layer layer) {
        double[] none = Vectors.filled(layer.size(), Double.NaN);
        double[] areas = distance.needsArea() ? layer.positives("area_km2", POSITIVE) : none;
        double[] elevations = distance.needsElevation() ? layer.positives("h_mean", POSITIVE) : none;
        Geometry[] points = frame == null ? null : frame.project(layer.sites());
        List<Site> sites = new ArrayList<>();
        for (int row = 0; row < layer.size(); row++) {
            Coordinate at = points == null || points[row].isEmpty()
                    ? new Coordinate(Double.NaN, Double.NaN)
                    : points[row].getCoordinate();
            sites.add(new Site(areas[row], elevations[row], at.x, at.y));
        }
        return sites;
    }

    boolean isComplete(Site site) {
        return !Double.isNaN(distance.between(site, site));
    }
}

package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.rainfall.DownscaledSurface;
import org.ungauged.rainfall.DownscaledSurface.Parameter;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.Field;
import org.ungauged.rainfall.FieldChoice;
import org.ungauged.rainfall.Points;
import org.ungauged.rainfall.WetDays;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/**
 * How downscaled extremes are interpolated between the stations that have a position.
 *
 * @param chosen in the order of the parameters
 */
public record DownscaledMap(MetricFrame frame, Points points, List<Interpolation> chosen, DownscaledSurface surface) {
    static final int FEWEST_STATIONS = 3;

    /** Empty if too few stations have a position. */
    static Optional<DownscaledMap> fit(
            DownscaledStations stations, Downscaling downscaling, RainfallGround ground, Progress share) {
        int[] placed = stations.placed();
        if (placed.length < FEWEST_STATIONS) {
            return Optional.empty();
        }
        Layer layer = stations.rows().layer();
        Notices notices = layer.notices();
        MetricFrame frame = ground.frame(layer);
        Geometry[] shapes = frame.project(layer);
        // A polygon, such as the cell of a gridded record, stands at its centroid.
        Points points = ground.locate(
                layer, placed, frame, row -> shapes[row].getCentroid().getCoordinate());
        boolean withAltitude = Arrays.stream(points.altitudes()).allMatch(Double::isFinite);
        if (!withAltitude) {
            notices.add(
                    Concern.METHOD_SKIPPED,
                    "dem",
                    "A trend with elevation was not tried: it needs a dem, and every station on it or with altitude_m.");
        }
        if (placed.length < FieldChoice.FEWEST_FOR_KRIGING) {
            notices.add(
                    Concern.MEAN_ONLY,
                    "stations",
                    "With under %d stations nothing is kriged, and the map is their mean.",
                    FieldChoice.FEWEST_FOR_KRIGING);
        }
        Progress progress = share.task("Choosing how to interpolate", 0, 1);
        List<Field.Sample> samples = samples(stations, downscaling, points);
        List<Interpolation> chosen = new ArrayList<>();
        for (Field.Sample sample : samples) {
            double done = (double) chosen.size() / samples.size();
            chosen.add(Interpolation.of(FieldChoice.of(sample, withAltitude, progress.part(done, done)), ""));
        }
        return Optional.of(of(frame, points, samples, chosen));
    }

    /** One for each parameter. */
    static List<Field.Sample> samples(DownscaledStations stations, Downscaling downscaling, Points points) {
        List<WetDays> records = Arrays.stream(stations.placed())
                .mapToObj(stations.monthly()::get)
                .toList();
        return Parameter.of(downscaling.law()).stream()
                .map(parameter -> parameter.sample(downscaling, records, points))
                .toList();
    }

    static DownscaledMap of(MetricFrame frame, Points points, List<Field.Sample> samples, List<Interpolation> chosen) {
        List<Field> fields = IntStream.range(0, samples.size())
                .mapToObj(i -> Field.of(samples.get(i), chosen.get(i).model())
                        .orElseThrow(() -> Json.damaged("its variograms do not fit its stations")))
                .toList();
        return new DownscaledMap(frame, points, List.copyOf(chosen), new DownscaledSurface(fields));
    }
}

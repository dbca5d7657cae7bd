package org.ungauged.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.RasterInput;
import org.ungauged.rainfall.DepthCurve;
import org.ungauged.rainfall.FieldChoice;
import org.ungauged.rainfall.Maxima;
import org.ungauged.rainfall.Region;
import org.ungauged.rainfall.Screening;
import org.ungauged.rainfall.Screening.Suspect;
import org.ungauged.rainfall.Station;
import org.ungauged.report.Json;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.run.Warnings;
import org.ungauged.stats.Vectors;

/** From stations and their annual maxima to the fit that a {@link RainfallModel} opens. */
final class RainfallFit {
    private static final int FEWEST_STATIONS = 3;

    private final Call call;
    private final GaugeRows rows;
    private final Layer layer;
    private final List<Json> suspects = new ArrayList<>();

    RainfallFit(Call call) {
        this.call = call;
        layer = call.gauges("stations");
        rows = new GaugeRows(call, layer);
    }

    Json fit(@Nullable RasterInput dem, boolean setAside) {
        Progress progress = call.progress().task("Checking the maxima", 0.02, 0.05);
        MaximaTable table = MaximaTable.read(Objects.requireNonNull(call.layer("maxima")), layer, call.warnings());
        MetricFrame frame =
                dem == null ? MetricFrame.of(layer, call.warnings()) : MetricFrame.of(dem.grid(), call.warnings());
        double[] points = points(frame);
        double[] altitudes = altitudes(points, dem, frame);
        List<Maxima> maxima = screen(table, setAside, progress);
        List<Station> all = IntStream.range(0, layer.size())
                .mapToObj(row -> Station.of(points[2 * row], points[2 * row + 1], altitudes[row], maxima.get(row)))
                .toList();
        rows.leaveOut(
                Maxima.FEWEST_YEARS + " years of maxima", row -> all.get(row).durations().length == 0);
        rows.requireAtLeast(FEWEST_STATIONS, "a map");
        List<Station> used = Arrays.stream(rows.rows()).mapToObj(all::get).toList();
        int[] held = heldDurations(table.durations(), used);
        double[] durations = Vectors.pick(table.durations(), held);
        List<Station> stations =
                used.stream().map(station -> station.keeping(held)).toList();
        var region = new Region(durations, stations, DepthCurve.regionalTheta(durations, stations));
        return RainfallModel.write(frame, region, rows, choose(region, dem != null), suspects);
    }

    private double[] points(MetricFrame frame) {
        Geometry[] shapes = frame.project(layer);
        double[] pairs = new double[2 * shapes.length];
        for (int row = 0; row < shapes.length; row++) {
            if (!shapes[row].isEmpty()) {
                if (shapes[row].getNumPoints() != 1) {
                    throw layer.error(row, "its geometry is a %s; give a point", shapes[row].getGeometryType());
                }
                pairs[2 * row] = shapes[row].getCoordinate().x;
                pairs[2 * row + 1] = shapes[row].getCoordinate().y;
            }
        }
        rows.leaveOut("a position", row -> shapes[row].isEmpty());
        return pairs;
    }

    /** A station's own altitude where it has one, else the DEM's. */
    private double[] altitudes(double[] points, @Nullable RasterInput dem, MetricFrame frame) {
        double[] altitudes = Vectors.filled(layer.size(), Double.NaN);
        if (dem == null) {
            return altitudes;
        }
        double[] own = layer.has("altitude_m") ? layer.numbers("altitude_m") : altitudes.clone();
        var sampler = dem.sampler(frame);
        for (int row : rows.rows()) {
            double[] point = Arrays.copyOfRange(points, 2 * row, 2 * row + 2);
            altitudes[row] = Double.isNaN(own[row]) ? sampler.apply(point)[0] : own[row];
        }
        return altitudes;
    }

    private List<Maxima> screen(MaximaTable table, boolean setAside, Progress progress) {
        var screening = new Screening(table.durations(), table.stations());
        List<Maxima> kept = new ArrayList<>(table.stations());
        List<String> doubted = new ArrayList<>();
        List<String> jammed = new ArrayList<>();
        String fate = setAside ? "left out" : "kept, as suspects is KEEP";
        for (int row : rows.rows()) {
            progress.at((double) row / layer.size());
            Screening.Findings findings = screening.screen(kept.get(row));
            boolean distrusted = findings.distrust().isPresent();
            List<Integer> faulty = findings.suspects().stream()
                    .filter(Suspect::isFault)
                    .map(Suspect::year)
                    .toList();
            findings.suspects().forEach(suspect -> record(row, suspect, setAside && (distrusted || suspect.isFault())));
            rows.flags().addIf(distrusted || !findings.suspects().isEmpty(), row, "suspect");
            if (distrusted) {
                call.warnings()
                        .add(
                                "Station %s is suspect and is %s: %s.",
                                layer.label(row), fate, findings.distrust().get());
                if (setAside) {
                    rows.drop(row);
                }
            } else if (!faulty.isEmpty()) {
                jammed.add(layer.label(row));
                kept.set(row, kept.get(row).without(setAside ? faulty : List.of()));
            }
            if (!distrusted && findings.suspects().size() > faulty.size()) {
                doubted.add(layer.label(row));
            }
        }
        if (!jammed.isEmpty()) {
            call.warnings()
                    .add(
                            "These stations have years that look like a faulty gauge, which are %s; see suspect_records: %s.",
                            fate, Warnings.names(jammed));
        }
        if (!doubted.isEmpty()) {
            call.warnings()
                    .add(
                            "These stations have doubtful maxima, which are kept; see suspect_records: %s.",
                            Warnings.names(doubted));
        }
        return kept;
    }

    private void record(int row, Suspect suspect, boolean leftOut) {
        suspects.add(new Json()
                .put("id", layer.label(row))
                .put("year", suspect.year())
                .put("duration_h", suspect.durationH())
                .put("depth_mm", suspect.depthMm())
                .put("reason", suspect.reason())
                .put("left_out", leftOut));
    }

    private int[] heldDurations(double[] durations, List<Station> stations) {
        int[] held = stations.stream()
                .flatMapToInt(station -> Arrays.stream(station.durations()))
                .distinct()
                .sorted()
                .toArray();
        List<String> lost = IntStream.range(0, durations.length)
                .filter(d -> Arrays.binarySearch(held, d) < 0)
                .mapToObj(d -> Numbers.brief(durations[d]) + " h")
                .toList();
        if (!lost.isEmpty()) {
            call.warnings()
                    .add(
                            "No station has %d years of these durations, so they were not used: %s.",
                            Maxima.FEWEST_YEARS, Warnings.names(lost));
        }
        return held;
    }

    private List<FieldChoice> choose(Region region, boolean hasDem) {
        int[] unknown = IntStream.range(0, region.stations().size())
                .filter(station -> Double.isNaN(region.stations().get(station).altitude()))
                .map(station -> rows.rows()[station])
                .toArray();
        if (!hasDem) {
            call.warnings().add("Without a dem, a trend with elevation was not tried. In hills it often helps.");
        } else if (unknown.length > 0) {
            call.warnings()
                    .add(
                            "A trend with elevation was not tried, as these stations have no altitude_m and lie off"
                                    + " the dem: %s.",
                            layer.labels(unknown));
        }
        List<Region.Parameter> parameters = region.parameters();
        var choices = new FieldChoice[parameters.size()];
        Progress progress = call.progress().task("Choosing how to interpolate", 0.05, 0.4);
        progress.forEach(choices.length, i -> {
            Progress part = progress.part((double) i / choices.length, (double) i / choices.length);
            choices[i] = FieldChoice.of(region, parameters.get(i), unknown.length == 0, part);
        });
        if (Arrays.stream(choices).anyMatch(choice -> choice.stations() < FieldChoice.FEWEST_FOR_KRIGING)) {
            call.warnings()
                    .add(
                            "A parameter that fewer than %d stations have is not kriged, but is their mean everywhere.",
                            FieldChoice.FEWEST_FOR_KRIGING);
        }
        return List.of(choices);
    }
}

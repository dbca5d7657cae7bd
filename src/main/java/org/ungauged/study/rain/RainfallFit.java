package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.rainfall.Gridded;
import org.ungauged.rainfall.GrowthChoice;
import org.ungauged.rainfall.Maxima;
import org.ungauged.rainfall.Points;
import org.ungauged.rainfall.Region;
import org.ungauged.rainfall.Screening;
import org.ungauged.rainfall.Screening.Suspect;
import org.ungauged.rainfall.Station;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.table.MaximaTable;

/** From stations and their annual maxima to the fit that a {@link RainfallModel} opens. */
final class RainfallFit {
    private static final int FEWEST_STATIONS = 3;
    private static final double LEAST_RISE = 0.9;

    private final Legacy call;
    private final RainfallInputs inputs;
    private final RainfallGround ground;
    private final Progress checking;
    private final RainRecords records;
    private final GaugeRows rows;
    private final Layer layer;
    private final List<Json> suspects = new ArrayList<>();

    RainfallFit(Legacy call, RainfallInputs inputs, RainfallGround ground) {
        this.call = call;
        this.inputs = inputs;
        this.ground = ground;
        checking = call.progress().task("Checking the maxima", 0.02, 0.05);
        records = new RainRecords(call, inputs, checking);
        layer = call.gauges("stations");
        rows = new GaugeRows(layer);
    }

    Json fit(boolean remembered) {
        MaximaTable table = records.table();
        Grid cells = ground.hasDem() ? ground.cells() : null;
        MetricFrame frame =
                cells == null ? MetricFrame.of(layer, call.notices()) : MetricFrame.of(cells, call.notices());
        Points points = locate(frame);
        List<Maxima> maxima = screen(table, inputs.suspects() == Suspects.LEAVE_OUT, checking);
        List<Station> all = IntStream.range(0, layer.size())
                .mapToObj(row -> Station.of(points.x()[row], points.y()[row], points.altitudes()[row], maxima.get(row)))
                .toList();
        rows.leaveOut(
                Maxima.FEWEST_YEARS + " years of maxima", row -> all.get(row).durations().length == 0);
        rows.requireAtLeast(FEWEST_STATIONS, "a map");
        double[][] factors = records.fixedIntervalFactors(rows.rows());
        List<Station> used = Arrays.stream(rows.rows())
                .mapToObj(row -> all.get(row).times(factors[row]))
                .toList();
        requireDepths(used);
        int[] held = heldDurations(table.durations(), used);
        double[] durations = Vectors.pick(table.durations(), held);
        List<Station> stations =
                used.stream().map(station -> station.keeping(held)).toList();
        Gridded grid = grid(points.pick(rows.rows()), durations);
        Json fit = RainfallModel.write(frame, durations, stations, grid, rows);
        boolean withAltitude = hasAltitudes(stations);
        Map<Class<?>, Object> known = new HashMap<>();
        var choices = (RainfallChoices) known.get(RainfallChoices.class);
        if (choices == null) {
            choices = RainfallChoices.of(
                    new Region(durations, stations, grid, Double.NaN),
                    GrowthChoice.test(stations, call.progress().task("Testing homogeneity", 0.05, 0.1)),
                    inputs.growthCurve(),
                    withAltitude,
                    call.progress().task("Choosing how to interpolate", 0.1, 0.35));
            known.put(RainfallChoices.class, choices);
        }
        choices.warn(call.notices());
        if (call.layer("series") != null) {
            fit.put("incomplete_years", records.incompleteYears());
        }
        return fit.put("theta_h", choices.region().theta())
                .put("chosen", choices.json())
                .put(RainfallModel.CORRELATION, choices.correlation())
                .put("homogeneity", choices.homogeneity())
                .put("suspect_records", suspects);
    }

    /** A station has its own altitude where it has one, else the DEM's. Without a DEM, none is of use. */
    private Points locate(MetricFrame frame) {
        double[] pairs = points(frame);
        Points points = ground.sampler(frame).at(pairs, pairs);
        ground.preferOwnAltitudes(layer, Vectors.all(layer.size()), points.altitudes());
        int[] off = Arrays.stream(rows.rows())
                .filter(row -> !points.isKnown(row, false, true))
                .toArray();
        if (off.length > 0 && off.length == rows.rows().length) {
            throw InputException.that(
                    "grid", "has no data at any station; check its extent, its CRS and its nodata value");
        }
        rows.leaveOut("a value in the grid", row -> !points.isKnown(row, false, true));
        return points;
    }

    private Gridded grid(Points stations, double[] measured) {
        double[] durations = Arrays.stream(ground.gridDurations())
                .map(hours -> {
                    int same = MaximaTable.indexOf(measured, hours);
                    return same < 0 ? hours : measured[same];
                })
                .toArray();
        var grid = new Gridded(durations, stations.gridded());
        if (grid.exists() && Arrays.stream(measured).noneMatch(grid::covers)) {
            throw InputException.of(
                    "gridDurations",
                    "no duration of the stations is among or between them, so the stations"
                            + " cannot correct the grid; add a band of %s h",
                    Numbers.brief(measured[measured.length - 1]));
        } else if (!grid.exists() && !inputs.gridDurations().isEmpty()) {
            throw InputException.that("grid", "is missing; give it, or leave out gridDurations");
        }
        for (int d = 1; d < durations.length; d++) {
            if (grid.rise(d) < LEAST_RISE) {
                throw InputException.that(
                        "grid",
                        "has less rain in %s h than in %s h; give gridDurations in the order of the bands,"
                                + " and depths in mm, which are mm/h times the hours",
                        Numbers.brief(durations[d]),
                        Numbers.brief(durations[d - 1]));
            }
        }
        return grid;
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
            rows.flags().addIf(distrusted || !findings.suspects().isEmpty(), row, Flag.SUSPECT);
            if (distrusted) {
                call.notices()
                        .addRows(
                                Flag.SUSPECT,
                                layer.name(),
                                List.of(layer.label(row)),
                                "Station %s is suspect and is %s: %s.",
                                layer.label(row),
                                fate,
                                findings.distrust().get());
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
        call.notices()
                .addRows(
                        Flag.SUSPECT,
                        layer.name(),
                        jammed,
                        "These stations have years that look like a faulty gauge, which are %s; see suspect_records: %s.",
                        fate);
        call.notices()
                .addRows(
                        Flag.SUSPECT,
                        layer.name(),
                        doubted,
                        "These stations have doubtful maxima, which are kept; see suspect_records: %s.");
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

    /** Intensities fall with duration. Taken for depths, they would give every duration the figure of the shortest. */
    private static void requireDepths(List<Station> stations) {
        double[] rises = stations.stream()
                .map(station -> Vectors.pick(station.commonMeans(), station.durations()))
                .filter(means -> means.length > 1)
                .mapToDouble(means -> means[means.length - 1] / means[0])
                .toArray();
        if (Vectors.median(rises) < LEAST_RISE) {
            throw InputException.of(
                    "maxima",
                    "at most stations they fall as the duration grows, as intensities"
                            + " do; give depths in mm, which are mm/h times the hours");
        }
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
            call.notices()
                    .add(
                            Concern.UNREAD_COLUMN,
                            "maxima",
                            "No station has %d years of these durations, so they were not used: %s.",
                            Maxima.FEWEST_YEARS,
                            Notices.names(lost));
        }
        return held;
    }

    private boolean hasAltitudes(List<Station> stations) {
        int[] unknown = IntStream.range(0, stations.size())
                .filter(station -> Double.isNaN(stations.get(station).altitude()))
                .map(station -> rows.rows()[station])
                .toArray();
        if (!ground.hasDem()) {
            call.notices()
                    .add(
                            Concern.METHOD_SKIPPED,
                            "dem",
                            "Without a dem, a trend with elevation was not tried. In hills it often helps.");
        } else if (unknown.length > 0) {
            layer.warn(
                    Concern.METHOD_SKIPPED,
                    unknown,
                    "A trend with elevation was not tried, as these stations have no altitude_m and lie off"
                            + " the dem: %s.");
        }
        return unknown.length == 0;
    }
}

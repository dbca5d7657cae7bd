package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.model.ModelCache;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.Gridded;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.rainfall.Maxima;
import org.ungauged.rainfall.Points;
import org.ungauged.rainfall.Screening;
import org.ungauged.rainfall.Screening.Suspect;
import org.ungauged.rainfall.Station;
import org.ungauged.regional.Each;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Distribution;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.QuantileColumns;
import org.ungauged.table.MaximaTable;
import org.ungauged.table.RainRecords;

/** From stations and their annual maxima to a model of design rainfall. */
public final class RainfallStudy {
    private static final int FEWEST_STATIONS = 3;
    private static final double LEAST_RISE = 0.9;

    /** What becomes of records that look like a faulty gauge. */
    public enum Suspects {
        LEAVE_OUT,
        KEEP
    }

    /** The inputs that shape the fit. Durations are in hours, and without any to fit all are. */
    public record Settings(
            List<Double> gridDurations,
            List<Double> fitDurations,
            double completeness,
            double fixedInterval,
            Distribution distribution,
            GrowthCurve growthCurve,
            Suspects suspects,
            Depths.Correction correction) {
        public static final Settings USUAL = new Settings(
                List.of(),
                List.of(),
                0.9,
                1,
                Distribution.GEV,
                GrowthCurve.AUTO,
                Suspects.LEAVE_OUT,
                Depths.Correction.AUTO);

        public Settings {
            if (!(completeness > 0 && completeness <= 1 && fixedInterval >= 1)) {
                throw new InputException("completeness is a share above 0, and fixedInterval a factor of 1 or more");
            }
        }
    }

    private final GaugeRows rows;
    private final Layer layer;
    private final Notices notices;
    private final List<RainfallModel.SuspectRecord> suspects = new ArrayList<>();

    private RainfallStudy(Layer layer) {
        this.layer = layer;
        notices = layer.notices();
        rows = new GaugeRows(layer);
    }

    /** The costly choices of a fit for tiles are remembered, since a map style asks for the same fit with each tile. */
    public static RainfallModel fit(
            Layer stations,
            @Nullable Layer maxima,
            @Nullable Layer series,
            RainfallGround ground,
            Settings settings,
            boolean forTiles,
            Notices notices,
            Progress progress) {
        Progress checking = progress.task("Checking the maxima", 0, 0.1);
        double[] wanted = QuantileColumns.periods(settings.fitDurations());
        var records = new RainRecords(
                stations.reportingTo(notices), maxima, series, wanted, settings.completeness(), checking);
        var study = new RainfallStudy(records.stations());
        MetricFrame frame = ground.frame(study.layer);
        Points points = study.locate(ground, frame);
        List<Station> measured = study.measure(records, points, settings, checking);
        int[] held = study.heldDurations(records.table().durations(), measured);
        double[] durations = Vectors.pick(records.table().durations(), held);
        List<Station> used =
                measured.stream().map(station -> station.keeping(held)).toList();
        Gridded grid = grid(ground, points.pick(study.rows.rows()), durations, settings);
        study.warnOfAltitudes(ground, points.altitudes());

        GrowthCurve asked = settings.growthCurve();
        Supplier<RainfallChoices> choosing =
                () -> RainfallChoices.of(durations, used, grid, asked, progress.part(0.1, 0.9));
        RainfallChoices choices = forTiles
                ? ModelCache.remembered(
                        RainfallChoices.class, RainfallKind.content(durations, used, grid) + asked, choosing)
                : choosing.get();
        choices.warn(notices);
        var findings = new RainfallModel.Findings(
                List.copyOf(study.suspects),
                Optional.of(choices.homogeneity()),
                series == null ? Optional.empty() : Optional.of(records.incompleteYears()));
        progress.task("Validating", 0.9, 1);
        List<Interpolation> chosen = choices.chosen();
        Depths depths = RainfallModel.solve(choices.region(), chosen, choices.correlation(), settings, notices);
        return new RainfallModel(settings, study.rows, frame, used, depths, chosen, findings);
    }

    private Points locate(RainfallGround ground, MetricFrame frame) {
        Geometry[] shapes = frame.project(layer);
        for (int row = 0; row < shapes.length; row++) {
            if (shapes[row].getNumPoints() > 1) {
                throw layer.error(row, "its geometry is a %s; give a point", shapes[row].getGeometryType());
            }
        }
        rows.leaveOut("a position", row -> shapes[row].isEmpty());
        IntFunction<Coordinate> position =
                row -> shapes[row].isEmpty() ? new Coordinate() : shapes[row].getCoordinate();
        Points points = ground.locate(layer, Vectors.all(layer.size()), frame, position);
        IntPredicate off = row -> !points.isKnown(row, false, true);
        if (rows.rows().length > 0 && Arrays.stream(rows.rows()).allMatch(off)) {
            throw InputException.that(
                    "grid", "has no data at any station; check its extent, its CRS and its nodata value");
        }
        rows.leaveOut("a value in the grid", off);
        return points;
    }

    /** The statistics of the stations whose maxima can be used. */
    private List<Station> measure(RainRecords records, Points points, Settings settings, Progress progress) {
        List<Maxima> maxima = screen(records.table(), settings.suspects() == Suspects.LEAVE_OUT, progress);
        List<Station> all = IntStream.range(0, layer.size())
                .mapToObj(row -> Station.of(points.x()[row], points.y()[row], points.altitudes()[row], maxima.get(row)))
                .toList();
        rows.leaveOut(
                Maxima.FEWEST_YEARS + " years of maxima", row -> all.get(row).durations().length == 0);
        rows.requireAtLeast(FEWEST_STATIONS, "a map");
        records.checkFixedInterval(rows.rows(), settings.fixedInterval());
        List<Station> used = Arrays.stream(rows.rows())
                .mapToObj(row -> all.get(row).times(records.fixedIntervalFactors(row, settings.fixedInterval())))
                .toList();
        requireDepths(used);
        return used;
    }

    private static Gridded grid(RainfallGround ground, Points stations, double[] measured, Settings settings) {
        double[] durations = Arrays.stream(ground.gridDurations())
                .map(hours -> MaximaTable.snap(measured, hours))
                .toArray();
        var grid = new Gridded(durations, stations.gridded());
        if (grid.exists() && Arrays.stream(measured).noneMatch(grid::covers)) {
            throw InputException.of(
                    "gridDurations",
                    "no duration of the stations is among or between them, so the stations"
                            + " cannot correct the grid; add a band of %s h",
                    Numbers.brief(measured[measured.length - 1]));
        } else if (!grid.exists() && !settings.gridDurations().isEmpty()) {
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
                layer.warn(
                        Flag.SUSPECT,
                        new int[] {row},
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
        notices.addRows(
                Flag.SUSPECT,
                layer.name(),
                jammed,
                "These stations have years that look like a faulty gauge, which are %s; see suspect_records: %s.",
                fate);
        notices.addRows(
                Flag.SUSPECT,
                layer.name(),
                doubted,
                "These stations have doubtful maxima, which are kept; see suspect_records: %s.");
        return kept;
    }

    private void record(int row, Suspect suspect, boolean leftOut) {
        suspects.add(new RainfallModel.SuspectRecord(
                layer.label(row), suspect.year(), suspect.durationH(), suspect.depthMm(), suspect.reason(), leftOut));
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
            notices.add(
                    Concern.UNREAD_COLUMN,
                    "maxima",
                    "No station has %d years of these durations, so they were not used: %s.",
                    Maxima.FEWEST_YEARS,
                    Notices.names(lost));
        }
        return held;
    }

    private void warnOfAltitudes(RainfallGround ground, double[] altitudes) {
        if (!ground.hasDem()) {
            notices.add(
                    Concern.METHOD_SKIPPED,
                    "dem",
                    "Without a dem, a trend with elevation was not tried. In hills it often helps.");
        } else {
            layer.warn(
                    Concern.METHOD_SKIPPED,
                    Each.where(rows.rows(), row -> Double.isNaN(altitudes[row])),
                    "A trend with elevation was not tried, as these stations have no altitude_m and lie off"
                            + " the dem: %s.");
        }
    }
}

package org.ungauged.study.basin;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RiverLayer;
import org.ungauged.gis.Table;
import org.ungauged.network.Clues;
import org.ungauged.network.Course;
import org.ungauged.network.Drainage;
import org.ungauged.network.FlowPaths;
import org.ungauged.network.LineNetwork;
import org.ungauged.network.Reaches;
import org.ungauged.network.Spot;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.basin.LinkedLines.Attached;

/** River lines that have been linked once, with any catchments, and on which gauges can then be placed. */
public final class LinkStudy {
    private final Layer rivers;
    private final MetricFrame frame;
    private final Flags flags;
    private final LineNetwork network;
    private final LinkedLines lines;
    private final @Nullable LineCatchments polygons;
    private final @Nullable Attached catchments;
    private final double[] areasKm2;

    /** Catchments and a DEM show which way the lines run. Gauges matter only as further catchments. */
    public LinkStudy(
            Layer rivers,
            @Nullable Layer basins,
            @Nullable Layer gauges,
            @Nullable Raster dem,
            double toleranceM,
            Progress progress) {
        this.rivers = rivers;
        frame = MetricFrame.of(rivers, rivers.notices());
        flags = new Flags(rivers.size());
        List<Course> drawn = RiverLayer.courses(rivers, frame, toleranceM, progress.task("Reading the lines", 0, 0.1));
        Progress joining = progress.task("Joining the catchments", 0.1, 0.4);
        polygons = basins == null ? null : new LineCatchments(basins, gauges, rivers, drawn, frame, flags, joining);
        double[] heights = heights(dem, drawn, progress.task("Reading the DEM", 0.4, 0.5));
        Clues clues = polygons == null || rivers.has("area_km2")
                ? new Clues(rivers.areasKm2(), (a, b) -> true, heights)
                : polygons.clues(heights);
        network = RiverLayer.link(rivers, drawn, clues, toleranceM, flags, progress.task("Linking", 0.5, 0.9));
        lines = new LinkedLines(rivers, network, flags, progress.task("Measuring the pieces", 0.9, 1));
        catchments = polygons == null ? null : polygons.attach(lines);
        double[] drained = polygons == null ? null : polygons.drainedAreasKm2(Objects.requireNonNull(catchments));
        double[] stated = network.usedAreas() ? rivers.areasKm2() : Vectors.filled(rivers.size(), Double.NaN);
        areasKm2 = drained == null || rivers.has("area_km2") ? stated : drained;
    }

    /** The altitude of each line's head, then of its tail. */
    private double[] heights(@Nullable Raster dem, List<Course> drawn, Progress progress) {
        double[] heights = Vectors.filled(2 * drawn.size(), Double.NaN);
        if (dem == null) {
            return heights;
        }
        int[] ends = IntStream.range(0, heights.length)
                .filter(end -> !drawn.get(end / 2).isEmpty())
                .toArray();
        double[] pairs = Arrays.stream(ends)
                .mapToObj(end -> end % 2 == 0
                        ? drawn.get(end / 2).head()
                        : drawn.get(end / 2).tail())
                .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
                .toArray();
        double[] sampled =
                dem.elevations(rivers.notices(), progress).sampler(frame).apply(pairs);
        IntStream.range(0, ends.length).forEach(i -> heights[ends[i]] = sampled[i]);
        long missing = Arrays.stream(sampled).filter(Double::isNaN).count();
        if (missing > 0) {
            String words =
                    "The dem has no altitude at %d of the %d ends of the lines, so it cannot show which way those run.";
            rivers.notices().add(Concern.LINKS_DERIVED, "dem", words, missing, ends.length);
        }
        return heights;
    }

    public LinkedLines lines() {
        return lines;
    }

    /** The output {@code result}. */
    public Table table() {
        FeatureOutput output = lines.output();
        if (polygons != null) {
            output.text("catchment_id", polygons::id);
            if (!rivers.has("area_km2")) {
                output.number("area_km2", line -> areasKm2[line]);
            }
        }
        return output.build(flags);
    }

    /** The output {@code catchments}. */
    public Table catchments() {
        return catchments == null
                ? Table.NOTHING
                : lines.output("catchments", catchments).build(catchments.flags());
    }

    /** The output {@code gauges}: each is placed on a line. */
    public Table gauges(@Nullable Layer gauges, Progress progress) {
        if (gauges == null) {
            return Table.NOTHING;
        } else if (!gauges.isLocated() && !gauges.has("id")) {
            throw InputException.that("gauges", "has no geometry; give a layer with one, or columns x and y");
        }
        Reaches reaches = Reaches.ofLines(network.courses(), network.drainage(), areasKm2, progress.part(0, 0.3));
        var doubts = new Flags(gauges.size());
        List<Spot> spots = new NetworkLayer(rivers, frame, reaches)
                .place(gauges, doubts, progress.part(0.3, 1))
                .spots();
        int[] nodes =
                IntStream.range(reaches.size(), reaches.size() + spots.size()).toArray();
        var paths = new FlowPaths(new Drainage(reaches.linksWith(spots)), nodes);
        int[] onLine = spots.stream().mapToInt(Spot::reach).toArray();
        return lines.output(
                        "gauges",
                        new Attached(
                                gauges,
                                onLine,
                                Arrays.stream(nodes).map(paths::next).toArray(),
                                doubts))
                .number("snap_m", row -> spots.get(row).distanceM())
                .build(doubts);
    }

    public Json report() {
        return (polygons == null ? new Json() : polygons.report()).putAll(lines.report());
    }
}

package org.ungauged.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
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
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.basin.LineCatchments;
import org.ungauged.study.basin.LinkedLines;

@DescribeProcess(
        title = "Link river lines",
        description = "Finds which river line drains into which. It closes small gaps, turns lines that are drawn"
                + " upstream, picks one way through braids and loops, and attaches gauges and catchments.")
final class LinkNetworkProcess {

    private final Call call;

    LinkNetworkProcess(Call call) {
        this.call = call;
    }

    @Output(
            name = "result",
            about =
                    "The lines, drawn downstream, with id, down_id, outlet_id and flags; with catchments also catchment_id, and area_km2 if they had none")
    @Output(
            name = "gauges",
            about = "The gauges with down_id (the next gauge), reach_id, snap_m and flags; empty without gauges")
    @Output(
            name = "catchments",
            about = "The catchments with down_id (the next catchment), reach_id and flags; empty without catchments")
    public Map<String, Object> execute(
            @Input(
                            value =
                                    "River lines. A column area_km2, of each line's whole catchment, shows which way they run",
                            required = true)
                    Layer rivers,
            @Input(
                            "Polygons of whole catchments or of each reach's own area, joined to the lines by id or else by position")
                    @Nullable
                    Layer catchments,
            @Input("Points or catchment polygons to place on the lines, best with area_km2") @Nullable Layer gauges,
            @Input("Altitudes in m, which show which way the lines run") @Nullable Raster dem,
            @Input(
                            value = "Widest gap in m across which the end of a line meets another line",
                            orElse = "" + RiverLayer.TOLERANCE_M,
                            least = 0,
                            most = 1000)
                    Double tolerance) {
        Layer layer = Objects.requireNonNull(call.layer("rivers"));
        MetricFrame frame = MetricFrame.of(layer, call.notices());
        var flags = new Flags(layer.size());
        List<Course> drawn = RiverLayer.courses(layer, frame, tolerance, task("Reading the lines", 0, 0.1));
        LineCatchments polygons = catchments(layer, drawn, frame, flags);
        Clues clues = clues(layer, polygons, heights(dem, drawn, frame));
        LineNetwork network = RiverLayer.link(layer, drawn, clues, tolerance, flags, task("Linking", 0.4, 0.7));
        var lines = new LinkedLines(layer, network, flags);
        lines.report(call.report(), task("Measuring the pieces", 0.7, 0.8));
        FeatureOutput result = lines.output();
        double[] areas = network.usedAreas() ? layer.areasKm2() : Vectors.filled(layer.size(), Double.NaN);
        Table attached = Table.NOTHING;
        if (polygons != null) {
            LineCatchments.Attached found = polygons.attach(lines);
            attached = found.output();
            result.text("catchment_id", polygons::id);
            if (!layer.has("area_km2")) {
                areas = found.areasKm2();
                result.number("area_km2", line -> found.areasKm2()[line]);
                layer.flag(
                        IntStream.range(0, layer.size())
                                .filter(line -> !polygons.id(line).isEmpty() && Double.isNaN(found.areasKm2()[line]))
                                .toArray(),
                        flags,
                        Flag.SHARED_CATCHMENT,
                        "are not the last line of their catchment, so they get no area_km2");
            }
        }
        return Map.of(
                "result", result.build(flags),
                "gauges", gauges(layer, frame, network, areas, lines),
                "catchments", attached);
    }

    private Progress task(String name, double from, double to) {
        return call.progress().task(name, from, to);
    }

    private @Nullable LineCatchments catchments(Layer rivers, List<Course> drawn, MetricFrame frame, Flags flags) {
        Layer layer = call.layer("catchments");
        if (layer == null) {
            return null;
        }
        Geometry[] lines = drawn.stream().map(Course::geometry).toArray(Geometry[]::new);
        return new LineCatchments(call, layer, rivers, lines, frame, flags, task("Joining the catchments", 0.1, 0.3));
    }

    private static Clues clues(Layer rivers, @Nullable LineCatchments polygons, double[] heights) {
        if (polygons == null || rivers.has("area_km2")) {
            return new Clues(rivers.areasKm2(), (a, b) -> true, heights);
        }
        double[] areas =
                IntStream.range(0, rivers.size()).mapToDouble(polygons::areaKm2).toArray();
        return new Clues(areas, polygons::areNested, heights);
    }

    /** The altitude of each line's head, then of its tail. */
    private double[] heights(@Nullable Raster dem, List<Course> drawn, MetricFrame frame) {
        double[] heights = Vectors.filled(2 * drawn.size(), Double.NaN);
        if (dem == null) {
            return heights;
        }
        int[] ends = IntStream.range(0, heights.length)
                .filter(end -> !drawn.get(end / 2).isEmpty())
                .toArray();
        double[] pairs = new double[2 * ends.length];
        for (int i = 0; i < ends.length; i++) {
            Course line = drawn.get(ends[i] / 2);
            Coordinate point = ends[i] % 2 == 0 ? line.head() : line.tail();
            pairs[2 * i] = point.x;
            pairs[2 * i + 1] = point.y;
        }
        var raster = dem.elevations(call.notices(), task("Reading the DEM", 0.3, 0.4));
        double[] sampled = raster.sampler(frame).apply(pairs);
        IntStream.range(0, ends.length).forEach(i -> heights[ends[i]] = sampled[i]);
        long missing = Arrays.stream(sampled).filter(Double::isNaN).count();
        if (missing > 0) {
            call.notices()
                    .add(
                            Concern.LINKS_DERIVED,
                            "dem",
                            "The dem has no altitude at %d of the %d ends of the lines, so it cannot show which way"
                                    + " those run.",
                            missing,
                            ends.length);
        }
        return heights;
    }

    private Table gauges(Layer rivers, MetricFrame frame, LineNetwork network, double[] areasKm2, LinkedLines lines) {
        Layer layer = call.layer("gauges");
        if (layer == null) {
            return Table.NOTHING;
        }
        if (!layer.isLocated() && !layer.has("id")) {
            throw InputException.that("gauges", "has no geometry; give a layer with one, or columns x and y");
        }
        Progress progress = task("Placing the gauges", 0.8, 1);
        Reaches reaches = Reaches.ofLines(network.courses(), network.drainage(), areasKm2, progress.part(0, 0.3));
        var flags = new Flags(layer.size());
        List<Spot> spots = new NetworkLayer(rivers, frame, reaches)
                .place(layer, flags, progress.part(0.3, 1))
                .spots();
        int[] nodes =
                IntStream.range(reaches.size(), reaches.size() + spots.size()).toArray();
        var paths = new FlowPaths(new Drainage(reaches.linksWith(spots)), nodes);
        return lines.attached("gauges", layer, row -> spots.get(row).reach(), row -> paths.next(nodes[row]))
                .number("snap_m", row -> spots.get(row).distanceM())
                .build(flags);
    }
}

package org.ungauged.study.basin;

import static org.ungauged.network.Drainage.NONE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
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
import org.ungauged.network.LineNetwork.Kind;
import org.ungauged.network.LineNetwork.Repair;
import org.ungauged.network.Piece;
import org.ungauged.network.Reaches;
import org.ungauged.network.Spot;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** River lines that have been linked once, with any catchments, and on which gauges can then be placed. */
public final class LinkStudy {
    // The report is read by people; the flags of the rows are complete.
    private static final int MOST_LISTED = 10_000;

    /**
     * The rows of another layer: the line of each, and the next of them downstream, or −1.
     *
     * @param snapM how far each has moved; empty for catchments
     */
    public record Attached(Layer layer, int[] lines, int[] next, double[] snapM, Flags flags) {}

    private final Layer rivers;
    private final MetricFrame frame;
    private final Flags flags;
    private final LineNetwork network;
    private final String[] ids;
    private final List<Piece> pieces;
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
        int[] largestLast = largestLast();
        ids = uniqueIds(largestLast);
        pieces = Piece.of(network, progress.task("Measuring the pieces", 0.9, 1));
        rivers.flag(
                pieces.stream().skip(1).mapToInt(Piece::outlet).toArray(),
                flags,
                Flag.DISCONNECTED,
                "each end a piece that is not joined to the longest: another basin, or a gap that the report measures"
                        + " under pieces");
        catchments = polygons == null ? null : polygons.attach(drainage(), largestLast);
        double[] drained = polygons == null
                ? null
                : polygons.drainedAreasKm2(Objects.requireNonNull(catchments), network.courses());
        double[] stated = network.usedAreas() ? rivers.areasKm2() : Vectors.filled(rivers.size(), Double.NaN);
        areasKm2 = drained == null || rivers.has("area_km2") ? stated : drained;
    }

    /** All lines, by the length of river that they drain. */
    private int[] largestLast() {
        // The metre that each line adds puts it after its inflows, even if it has no length.
        double[] own = network.courses().stream()
                .mapToDouble(line -> 1 + Math.rint(line.length()))
                .toArray();
        double[] upstream = drainage().accumulate(own);
        return IntStream.range(0, rivers.size())
                .boxed()
                .sorted(Comparator.comparingDouble((Integer line) -> upstream[line])
                        .thenComparing(network.courses()::get, Course::compareByPath))
                .mapToInt(line -> line)
                .toArray();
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

    /** The output {@code result}: the lines, drawn downstream. */
    public Table table() {
        Geometry[] shapes =
                IntStream.range(0, rivers.size()).mapToObj(rivers::geometry).toArray(Geometry[]::new);
        Arrays.stream(flags.rowsWith(Flag.REVERSED)).forEach(line -> shapes[line] = shapes[line].reverse());
        var output = new FeatureOutput("result", rivers.withGeometries(List.of(shapes)));
        if (rivers.isMapped("id") || flags.rowsWith(Flag.NEW_ID).length > 0) {
            output.text("id", this::id);
        }
        int[] outlets = drainage().outlets();
        output.text("down_id", line -> id(drainage().down(line))).text("outlet_id", line -> id(outlets[line]));
        if (polygons != null) {
            output.text("catchment_id", polygons::id);
            if (!rivers.has("area_km2")) {
                output.number("area_km2", line -> areasKm2[line]);
            }
        }
        return output.build(flags);
    }

    public @Nullable Attached catchments() {
        return catchments;
    }

    public Attached place(Layer gauges, Progress progress) {
        if (!gauges.isLocated() && !gauges.has("id")) {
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
        double[] snapM = spots.stream().mapToDouble(Spot::distanceM).toArray();
        return new Attached(
                gauges, onLine, Arrays.stream(nodes).map(paths::next).toArray(), snapM, doubts);
    }

    /** Of lines that share an id, as those of one catchment do, the last downstream keeps it. */
    private String[] uniqueIds(int[] largestLast) {
        String[] unique =
                IntStream.range(0, rivers.size()).mapToObj(rivers::label).toArray(String[]::new);
        if (!rivers.has("id")) {
            return unique;
        }
        List<String> keys = rivers.keys("id");
        Set<String> taken = new HashSet<>(keys);
        Map<String, Integer> counts = new HashMap<>();
        boolean[] renamed = new boolean[unique.length];
        for (int i = largestLast.length - 1; i >= 0; i--) {
            int line = largestLast[i];
            String key = keys.get(line);
            if (counts.merge(key, 1, Integer::sum) > 1 || key.isEmpty()) {
                String stem = key.isEmpty() ? "line_" : key + "_";
                while (!taken.add(stem + counts.get(key))) {
                    counts.merge(key, 1, Integer::sum);
                }
                unique[line] = stem + counts.get(key);
                renamed[line] = true;
            }
        }
        String meaning = "have no id of their own, so they get one that ends in _ and a number";
        flags.where(rivers, line -> renamed[line], Flag.NEW_ID, meaning);
        return unique;
    }

    public Drainage drainage() {
        return network.drainage();
    }

    public String id(int line) {
        return line == NONE ? "" : ids[line];
    }

    /** The output {@code gauges} or {@code catchments}, which is empty without that input. */
    public Table table(@Nullable Attached rows) {
        if (rows == null) {
            return Table.NOTHING;
        }
        Layer other = rows.layer();
        if (other.has("id")) {
            Ids.index(other);
        }
        var output = new FeatureOutput(other.name(), other);
        if (other.isMapped("id")) {
            output.text("id", other::label);
        }
        output.text("down_id", row -> rows.next()[row] == NONE ? "" : other.label(rows.next()[row]))
                .text("reach_id", row -> id(rows.lines()[row]));
        if (rows.snapM().length > 0) {
            output.number("snap_m", row -> rows.snapM()[row]);
        }
        return output.build(rows.flags());
    }

    /** Lists the repairs and the pieces. */
    public Json report() {
        Json report = polygons == null ? new Json() : polygons.report();
        var counts = new Json();
        for (Kind kind : Kind.values()) {
            long count = network.repairs().stream()
                    .filter(repair -> repair.kind() == kind)
                    .count();
            counts.put(RiverLayer.flag(kind).id(), (int) count);
        }
        if (Math.max(pieces.size(), network.repairs().size()) > MOST_LISTED) {
            report.put("listed_at_most", MOST_LISTED);
        }
        int lines = pieces.stream().mapToInt(Piece::lines).sum();
        List<Json> repairs =
                network.repairs().stream().limit(MOST_LISTED).map(this::json).toList();
        return report.put("lines", lines)
                .put("links", lines - pieces.size())
                .put("outlets", pieces.size())
                .put("repair_counts", counts)
                .put("repairs", repairs)
                .put(
                        "pieces",
                        pieces.stream().limit(MOST_LISTED).map(this::json).toList());
    }

    private Json json(Repair repair) {
        var json = new Json()
                .put("id", id(repair.line()))
                .put("repair", RiverLayer.flag(repair.kind()).id());
        return Double.isNaN(repair.gapM()) ? json : json.put("gap_m", Math.rint(repair.gapM() * 100) / 100);
    }

    private Json json(Piece piece) {
        var json = new Json()
                .put("outlet_id", id(piece.outlet()))
                .put("lines", piece.lines())
                .put("length_km", Math.rint(piece.lengthM()) / 1000);
        return piece.nearest() == NONE
                ? json
                : json.put("nearest_id", id(piece.nearest())).put("gap_m", Math.rint(piece.gapM() * 100) / 100);
    }
}

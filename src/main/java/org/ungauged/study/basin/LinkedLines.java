package org.ungauged.study.basin;

import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.RiverLayer;
import org.ungauged.network.Course;
import org.ungauged.network.Drainage;
import org.ungauged.network.LineNetwork;
import org.ungauged.network.LineNetwork.Kind;
import org.ungauged.network.LineNetwork.Repair;
import org.ungauged.network.Piece;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;

/** The lines of LinkNetwork once they are linked: their ids, their rows in the result, and the report on them. */
public final class LinkedLines {
    // The report is read by people; the flags of the rows are complete.
    private static final int MOST_LISTED = 10_000;

    /** The rows of another layer: the line of each, and the next of them downstream, or −1. */
    record Attached(Layer layer, int[] lines, int[] next, Flags flags) {}

    private final Layer layer;
    private final LineNetwork network;
    private final Flags flags;
    private final int[] largestLast;
    private final String[] ids;
    private final List<Piece> pieces;

    /** Flags the last line of each piece but the longest. */
    LinkedLines(Layer layer, LineNetwork network, Flags flags, Progress progress) {
        this.layer = layer;
        this.network = network;
        this.flags = flags;
        Drainage drainage = network.drainage();
        // The metre that each line adds puts it after its inflows, even if it has no length.
        double[] upstream = drainage.accumulate(network.courses().stream()
                .mapToDouble(line -> 1 + Math.rint(line.length()))
                .toArray());
        largestLast = IntStream.range(0, layer.size())
                .boxed()
                .sorted(Comparator.comparingDouble((Integer line) -> upstream[line])
                        .thenComparing(network.courses()::get, Course::compareByPath))
                .mapToInt(line -> line)
                .toArray();
        ids = uniqueIds();
        pieces = Piece.of(network, progress);
        layer.flag(
                pieces.stream().skip(1).mapToInt(Piece::outlet).toArray(),
                flags,
                Flag.DISCONNECTED,
                "each end a piece that is not joined to the longest: another basin, or a gap that the report measures"
                        + " under pieces");
    }

    /** Of lines that share an id, as those of one catchment do, the last downstream keeps it. */
    private String[] uniqueIds() {
        String[] unique =
                IntStream.range(0, layer.size()).mapToObj(layer::label).toArray(String[]::new);
        if (!layer.has("id")) {
            return unique;
        }
        List<String> keys = layer.keys("id");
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
        flags.where(layer, line -> renamed[line], Flag.NEW_ID, meaning);
        return unique;
    }

    public Drainage drainage() {
        return network.drainage();
    }

    /** All lines, by the length of river that they drain. */
    int[] largestLast() {
        return largestLast.clone();
    }

    public String id(int line) {
        return line == NONE ? "" : ids[line];
    }

    /** The lines, drawn downstream, with {@code id}, {@code down_id} and {@code outlet_id}. */
    FeatureOutput output() {
        List<Geometry> shapes = new ArrayList<>();
        IntStream.range(0, layer.size()).forEach(line -> shapes.add(layer.geometry(line)));
        network.repairs().stream()
                .filter(repair -> repair.kind() == Kind.REVERSED)
                .forEach(repair ->
                        shapes.set(repair.line(), shapes.get(repair.line()).reverse()));
        var output = new FeatureOutput("result", layer.withGeometries(shapes));
        if (layer.isMapped("id") || flags.rowsWith(Flag.NEW_ID).length > 0) {
            output.text("id", this::id);
        }
        int[] outlets = drainage().outlets();
        return output.text("down_id", line -> id(drainage().down(line))).text("outlet_id", line -> id(outlets[line]));
    }

    FeatureOutput output(String name, Attached rows) {
        Layer other = rows.layer();
        if (other.has("id")) {
            Ids.index(other);
        }
        var output = new FeatureOutput(name, other);
        if (other.isMapped("id")) {
            output.text("id", other::label);
        }
        return output.text("down_id", row -> rows.next()[row] == NONE ? "" : other.label(rows.next()[row]))
                .text("reach_id", row -> id(rows.lines()[row]));
    }

    /** Lists the repairs and the pieces. */
    Json report() {
        var report = new Json();
        var counts = new Json();
        for (Kind kind : Kind.values()) {
            counts.put(RiverLayer.flag(kind).id(), (int) network.repairs().stream()
                    .filter(repair -> repair.kind() == kind)
                    .count());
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

package org.ungauged.gis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Lineal;
import org.ungauged.network.Clues;
import org.ungauged.network.Course;
import org.ungauged.network.Drainage;
import org.ungauged.network.LineNetwork;
import org.ungauged.network.LineNetwork.Kind;
import org.ungauged.network.LineNetwork.Repair;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;

/** Reads a layer of river lines and links them, with a flag and a warning for each kind of repair. */
public final class RiverLayer {
    /** The gap in metres that is closed unless the user says otherwise. */
    public static final int TOLERANCE_M = 10;

    // Stated areas are rounded.
    private static final double AREA_SLACK = 1.01;

    private RiverLayer() {}

    /** The lines in metres; an empty geometry where a row has none. */
    public static Geometry[] lines(Layer layer, MetricFrame frame) {
        Geometry[] lines = frame.project(layer);
        for (int row = 0; row < lines.length; row++) {
            if (!lines[row].isEmpty() && !(lines[row] instanceof Lineal)) {
                throw layer.error(row, "its geometry is a %s; give river lines", lines[row].getGeometryType());
            }
        }
        return lines;
    }

    /** The path of each row, as it is drawn. */
    public static List<Course> courses(Layer layer, MetricFrame frame, double toleranceM, Progress progress) {
        Geometry[] lines = lines(layer, frame);
        if (!layer.hasDimension(1)) {
            throw InputException.that(layer.name(), "has no lines; give a layer of river lines");
        }
        var courses = new Course[lines.length];
        progress.forEach(lines.length, row -> {
            if (lines[row].getNumGeometries() > Course.MOST_PARTS) {
                throw layer.error(
                        row, "its line has over %d parts; give each part a row of its own", Course.MOST_PARTS);
            }
            courses[row] = Course.of(lines[row], toleranceM);
            if (!Double.isFinite(courses[row].length())) {
                throw layer.error(row, "its line has a coordinate that is no number; correct it");
            }
        });
        return List.of(courses);
    }

    public static LineNetwork link(
            Layer layer, List<Course> courses, Clues clues, double toleranceM, Flags flags, Progress progress) {
        LineNetwork network = LineNetwork.of(courses, clues, layer::label, toleranceM, progress);
        layer.flag(
                IntStream.range(0, layer.size())
                        .filter(row -> courses.get(row).isEmpty())
                        .toArray(),
                flags,
                Flag.MISSING_INPUT,
                "have no line, and so no link");
        for (Kind kind : Kind.values()) {
            int[] rows = network.repairs().stream()
                    .filter(repair -> repair.kind() == kind)
                    .mapToInt(Repair::line)
                    .toArray();
            layer.flag(rows, flags, flag(kind), meaning(kind));
        }
        if (network.usedAreas()) {
            flagFallingAreas(layer, network.drainage(), clues.areas(), flags);
        } else {
            layer.notices()
                    .add(
                            Concern.DOUBTFUL_LINK,
                            layer.name(),
                            "The areas of the %s rise and fall along the lines, so they are not those of whole"
                                    + " catchments, and were not used to link them.",
                            layer.name());
        }
        return network;
    }

    public static Flag flag(Kind kind) {
        return Flag.valueOf(kind.name());
    }

    private static String meaning(Kind kind) {
        return switch (kind) {
            case MULTI_PART -> "have parts that leave a gap or branch, and are each taken as one reach";
            case REVERSED -> "were drawn upstream, and are turned";
            case SNAPPED -> "end short of the next line, and are linked across the gap";
            case MID_LINE -> "end in the middle of the line that they drain into";
            case BRANCH ->
                "leave a river whose main course goes another way: a braid, a canal or a line drawn upstream";
            case LOOP -> "end where the lines run in a circle, which was opened";
        };
    }

    private static void flagFallingAreas(Layer layer, Drainage drainage, double[] areas, Flags flags) {
        int[] rows = Arrays.stream(drainage.upstreamFirst())
                .filter(row -> drainage.down(row) != Drainage.NONE)
                .filter(row -> areas[row] > AREA_SLACK * areas[drainage.down(row)])
                .sorted()
                .toArray();
        layer.flag(rows, flags, Flag.AREA_FALLS, "have a larger area than the line that they drain into");
    }
}

package org.ungauged.study.basin;

import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.network.Clues;
import org.ungauged.network.Course;
import org.ungauged.network.Drainage;
import org.ungauged.network.FlowPaths;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.CatchmentMatch;
import org.ungauged.study.basin.LinkStudy.Attached;

/** The catchments of LinkNetwork: first a clue to the direction of their lines, then linked by those lines. */
final class LineCatchments {
    private final Layer layer;
    private final Flags flags;
    private final Basins basins;
    private final CatchmentMatch match = new CatchmentMatch();
    private final List<String> ids = new ArrayList<>();
    private final Layer rivers;
    private final Flags ofLines;
    private final CatchmentMatch.Found found;

    LineCatchments(
            Layer layer,
            @Nullable Layer gauges,
            Layer rivers,
            List<Course> drawn,
            MetricFrame frame,
            Flags ofLines,
            Progress progress) {
        this.rivers = rivers;
        this.ofLines = ofLines;
        this.layer = layer;
        flags = new Flags(layer.size());
        basins = CatchmentLayer.read(layer, frame, flags, progress.part(0, 0.4));
        offer(layer, basins);
        // Where ids are mapped, the gauged catchments may be missing from the others.
        if (gauges != null && gauges.hasDimension(2) && rivers.isMapped("id")) {
            offer(gauges, CatchmentLayer.read(gauges, frame, new Flags(gauges.size()), progress.part(0.4, 0.5)));
        }
        Geometry[] lines = drawn.stream().map(Course::geometry).toArray(Geometry[]::new);
        found = match.find(rivers, lines, ofLines, progress.part(0.5, 1));
        ofLines.where(rivers, line -> of(line) < 0, Flag.NO_CATCHMENT, "belong to none of the catchments");
        int[] outside = ofLines.rowsWith(Flag.OUTSIDE_CATCHMENT);
        rivers.flag(outside, ofLines, Flag.OUTSIDE_CATCHMENT, "are given a catchment that they do not lie in");
    }

    private void offer(Layer source, Basins polygons) {
        match.offer(source, polygons);
        IntStream.range(0, source.size()).forEach(row -> ids.add(source.label(row)));
    }

    /** The stated area where the polygons bear it out, and else theirs. */
    private static double[] wholeAreas(Layer source, Basins polygons) {
        double[] areas = source.areasKm2();
        for (int row = 0; row < areas.length; row++) {
            double drawn = polygons.area(row) / 1e6;
            if (drawn > 0 && !Areas.agree(areas[row], drawn)) {
                areas[row] = drawn;
            }
        }
        return areas;
    }

    private int of(int line) {
        return found.ofLine()[line];
    }

    String id(int line) {
        return of(line) < 0 ? "" : ids.get(of(line));
    }

    Json report() {
        return found.report();
    }

    /** Only where the catchments of two lines lie in each other does the larger show the way downstream. */
    Clues clues(double[] heights) {
        double[] areas = Arrays.stream(found.ofLine())
                .mapToDouble(own -> own < 0 ? Double.NaN : match.wholeKm2(own))
                .toArray();
        return new Clues(areas, (line, other) -> areNested(of(line), of(other)), heights);
    }

    private boolean areNested(int a, int b) {
        boolean linked = Math.max(a, b) < basins.size() && basins.drainage().nested(a, b);
        return linked || match.outline(a).nestsWith(match.outline(b));
    }

    /** Each catchment has the last of its lines, which come by the length of river that they drain. */
    Attached attach(Drainage lines, int[] largestLast) {
        int[] last = new int[ids.size()];
        Arrays.fill(last, NONE);
        IntStream.of(largestLast).filter(line -> of(line) >= 0).forEach(line -> last[of(line)] = line);
        int[] drained = IntStream.range(0, layer.size())
                .filter(row -> last[row] != NONE)
                .toArray();
        var paths =
                new FlowPaths(lines, IntStream.of(drained).map(row -> last[row]).toArray());
        int[] down = new int[layer.size()];
        Arrays.setAll(
                down,
                row -> last[row] == NONE || paths.next(last[row]) == NONE ? NONE : drained[paths.next(last[row])]);
        String meaning = "are the catchment of no line, so nothing links to or from them";
        flags.where(layer, row -> last[row] == NONE, Flag.NO_REACH, meaning);
        return new Attached(layer, last, down, new double[0], flags);
    }

    /** For each line that drains a catchment, its whole area; NaN for the others. */
    double[] drainedAreasKm2(Attached attached, List<Course> courses) {
        Basins nested = basins.areOwnAreas()
                ? basins
                : CatchmentLayer.assemble(layer, basins.parts(), new Drainage(attached.next()));
        double[] whole = wholeAreas(layer, nested);
        double[] areas = Vectors.filled(rivers.size(), Double.NaN);
        int[] last = attached.lines();
        for (int catchment = 0; catchment < last.length; catchment++) {
            if (last[catchment] != NONE
                    && (found.named()[last[catchment]]
                            || match.endsAtOutlet(courses.get(last[catchment]), catchment))) {
                areas[last[catchment]] = catchment < whole.length ? whole[catchment] : match.wholeKm2(catchment);
            }
        }
        String meaning = "do not end at the outlet of their catchment, so they get no area_km2";
        if (!rivers.has("area_km2")) {
            ofLines.where(rivers, line -> of(line) >= 0 && Double.isNaN(areas[line]), Flag.SHARED_CATCHMENT, meaning);
        }
        return areas;
    }
}

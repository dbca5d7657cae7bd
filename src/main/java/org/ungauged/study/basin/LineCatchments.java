package org.ungauged.study.basin;

import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.Table;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.network.Drainage;
import org.ungauged.network.FlowPaths;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.CatchmentMatch;
import org.ungauged.study.Legacy;

/** The catchments of LinkNetwork: first a clue to the direction of their lines, then linked by those lines. */
public final class LineCatchments {

    /**
     * What the linked lines say of the catchments.
     *
     * @param areasKm2 for each line that drains a catchment, its whole area; NaN for the others
     */
    public record Attached(Table output, double[] areasKm2) {}

    private final Layer layer;
    private final Flags flags;
    private final Basins basins;
    private final CatchmentMatch match = new CatchmentMatch();
    private final List<String> ids = new ArrayList<>();
    private final List<Double> areasKm2 = new ArrayList<>();
    private final int[] ofLine;

    public LineCatchments(
            Legacy call,
            Layer layer,
            Layer rivers,
            Geometry[] lines,
            MetricFrame frame,
            Flags ofLines,
            Progress progress) {
        this.layer = layer;
        flags = new Flags(layer.size());
        basins = CatchmentLayer.read(layer, frame, flags, progress.part(0, 0.4));
        offer(layer, basins);
        Layer gauges = call.layer("gauges");
        // Where ids are mapped, the gauged catchments may be missing from the others.
        if (gauges != null && gauges.hasDimension(2) && rivers.isMapped("id")) {
            offer(gauges, CatchmentLayer.read(gauges, frame, new Flags(gauges.size()), progress.part(0.4, 0.5)));
        }
        var found = match.find(rivers, lines, ofLines, progress.part(0.5, 1));
        call.report().putAll(found.report());
        ofLine = found.ofLine();
        rivers.flag(
                ofLines.rowsWith(Flag.NO_CATCHMENT), ofLines, Flag.NO_CATCHMENT, "belong to none of the catchments");
        rivers.flag(
                ofLines.rowsWith(Flag.OUTSIDE_CATCHMENT),
                ofLines,
                Flag.OUTSIDE_CATCHMENT,
                "are given a catchment that they do not lie in");
    }

    private void offer(Layer source, Basins polygons) {
        match.offer(source, polygons);
        double[] areas = wholeAreas(source, polygons);
        for (int row = 0; row < areas.length; row++) {
            ids.add(source.label(row));
            areasKm2.add(areas[row]);
        }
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

    public String id(int line) {
        return ofLine[line] < 0 ? "" : ids.get(ofLine[line]);
    }

    public double areaKm2(int line) {
        return ofLine[line] < 0 ? Double.NaN : areasKm2.get(ofLine[line]);
    }

    /** Whether the catchments of two lines lie in each other. Only then does the larger show the way downstream. */
    public boolean areNested(int line, int other) {
        int a = ofLine[line];
        int b = ofLine[other];
        boolean linked = Math.max(a, b) < basins.size() && basins.drainage().nested(a, b);
        return linked || match.outline(a).nestsWith(match.outline(b));
    }

    public Attached attach(LinkedLines lines) {
        int[] last = new int[ids.size()];
        Arrays.fill(last, NONE);
        IntStream.of(lines.largestLast()).filter(line -> ofLine[line] >= 0).forEach(line -> last[ofLine[line]] = line);
        int[] drained = IntStream.range(0, layer.size())
                .filter(row -> last[row] != NONE)
                .toArray();
        var paths = new FlowPaths(
                lines.drainage(), IntStream.of(drained).map(row -> last[row]).toArray());
        int[] down = new int[layer.size()];
        Arrays.setAll(
                down,
                row -> last[row] == NONE || paths.next(last[row]) == NONE ? NONE : drained[paths.next(last[row])]);
        layer.flag(
                IntStream.range(0, layer.size())
                        .filter(row -> last[row] == NONE)
                        .toArray(),
                flags,
                Flag.NO_REACH,
                "are the catchment of no line, so nothing links to or from them");
        double[] whole = wholeAreas(
                layer,
                basins.areOwnAreas() ? basins : CatchmentLayer.assemble(layer, basins.parts(), new Drainage(down)));
        double[] areas = Vectors.filled(ofLine.length, Double.NaN);
        for (int catchment = 0; catchment < last.length; catchment++) {
            if (last[catchment] != NONE) {
                areas[last[catchment]] = catchment < whole.length ? whole[catchment] : areasKm2.get(catchment);
            }
        }
        return new Attached(
                lines.attached("catchments", layer, row -> last[row], row -> down[row])
                        .build(flags),
                areas);
    }
}

package org.ungauged.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.network.CatchmentIndex;
import org.ungauged.network.Course;
import org.ungauged.network.Outline;
import org.ungauged.network.Reaches;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;

/** Finds the catchment of each river line: by id where the lines' ids name catchments, else by position. */
public final class CatchmentMatch {
    /** The number of each line's catchment, or −1, whether the ids were used, and whether each line's id named it. */
    public record Found(int[] ofLine, boolean byId, boolean[] named) {
        public Json report() {
            return new Json().put("reaches_joined_by", byId ? "id" : "position");
        }
    }

    private static final double SHARE_OF_IDS = 0.9;
    // Areas as close as this are those of one site.
    private static final double SAME_AREA = 0.01;
    // Lines and outlines from different sources miss each other by this much, or by this share of a basin's width.
    private static final double OUTLET_M = 250;
    private static final double OUTLET_SHARE = 0.02;

    private final List<Outline> outlines = new ArrayList<>();
    private final List<Double> areasKm2 = new ArrayList<>();
    private final List<Double> wholeKm2 = new ArrayList<>();
    private final Map<String, Integer> byId = new HashMap<>();

    /** Adds catchments, which are numbered on from those before. Of two with one id or polygon, the earlier wins. */
    public void offer(Layer layer, Basins basins) {
        List<String> keys = layer.keys("id");
        double[] stated = layer.areasKm2();
        for (int row = 0; row < basins.size(); row++) {
            if (!keys.get(row).isEmpty()) {
                byId.putIfAbsent(keys.get(row), outlines.size());
            }
            outlines.add(basins.part(row));
            areasKm2.add(stated[row]);
            double drawn = basins.area(row) / 1e6;
            wholeKm2.add(drawn > 0 && !Areas.agree(stated[row], drawn) ? drawn : stated[row]);
        }
    }

    public Outline outline(int catchment) {
        return outlines.get(catchment);
    }

    /** The area of a whole catchment: the stated one where the polygons bear it out, and else theirs. */
    public double wholeKm2(int catchment) {
        return wholeKm2.get(catchment);
    }

    public Found find(Layer rivers, Geometry[] lines, Flags flags, Progress progress) {
        var index = new CatchmentIndex(outlines);
        int[] found = rivers.keys("id").stream()
                .mapToInt(key -> byId.getOrDefault(key, -1))
                .toArray();
        boolean mapped = rivers.isMapped("id");
        double[] areas = rivers.areasKm2();
        boolean[] agrees = new boolean[lines.length];
        progress.part(0, 0.5).forEach(lines.length, row -> {
            agrees[row] = found[row] >= 0
                    && (mapped || !Areas.differ(areas[row], areasKm2.get(found[row])))
                    && (lines[row].isEmpty() || index.touches(found[row], lines[row]));
        });
        // A column that is merely called id may number the lines, and match catchments only by chance.
        long agreeing =
                IntStream.range(0, lines.length).filter(row -> agrees[row]).count();
        boolean useIds = mapped || agreeing >= SHARE_OF_IDS * lines.length;
        boolean[] named = new boolean[lines.length];
        progress.part(0.5, 1).forEach(lines.length, row -> {
            named[row] = mapped || (useIds && agrees[row]);
            if (!named[row]) {
                found[row] = lines[row].isEmpty() ? -1 : holder(lines[row], index, flags, row);
            } else {
                flags.addIf(found[row] >= 0 && !agrees[row], row, Flag.OUTSIDE_CATCHMENT);
            }
        });
        int[] takers = new int[outlines.size()];
        IntStream.of(found).filter(catchment -> catchment >= 0).forEach(catchment -> takers[catchment]++);
        for (int row = 0; row < found.length; row++) {
            flags.addIf(found[row] < 0, row, Flag.NO_CATCHMENT);
            flags.addIf(!named[row] && found[row] >= 0 && takers[found[row]] > 1, row, Flag.SHARED_CATCHMENT);
        }
        return new Found(found, useIds, named);
    }

    /**
     * Whether each line drains all of its catchment, and does not merely lie in it, as a brook lies in that of a large
     * river. The line's area tells, or else its place in the network.
     */
    public boolean[] drainsWhole(Found found, Layer rivers, MetricFrame frame, Progress progress) {
        double[] areas = rivers.areasKm2();
        List<List<Integer>> takers = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(outlines.size())
                .toList();
        IntStream.range(0, areas.length)
                .filter(line -> found.ofLine()[line] >= 0)
                .forEach(line -> takers.get(found.ofLine()[line]).add(line));
        boolean[] drains = new boolean[areas.length];
        List<Integer> undecided = new ArrayList<>();
        for (int catchment = 0; catchment < takers.size(); catchment++) {
            List<Integer> lines = takers.get(catchment);
            List<Integer> named =
                    lines.stream().filter(line -> found.named()[line]).toList();
            double least = Areas.TOLERANCE;
            for (int line : lines) {
                least = misfit(areas[line], catchment) < least ? misfit(areas[line], catchment) : least;
            }
            for (int line : lines) {
                drains[line] =
                        named.equals(List.of(line)) || misfit(areas[line], catchment) <= Math.max(least, SAME_AREA);
            }
            if (lines.stream().noneMatch(line -> drains[line])
                    && lines.stream().anyMatch(line -> Double.isNaN(areas[line]))) {
                undecided.add(catchment);
            }
        }
        if (!undecided.isEmpty()) {
            Reaches reaches = rivers.network(frame, progress).network().reaches();
            double[] upstreamM = reaches.drainage()
                    .accumulate(IntStream.range(0, areas.length)
                            .mapToDouble(line -> 1 + reaches.course(line).length())
                            .toArray());
            for (int catchment : undecided) {
                int last = Collections.max(takers.get(catchment), Comparator.comparingDouble(line -> upstreamM[line]));
                // Two rivers that meet at the outlet each drain only a part.
                double allM = takers.get(catchment).stream()
                        .filter(line -> line == last || !reaches.drainage().drainsThrough(line, last))
                        .filter(line -> reaches.drainage().down(line) < 0
                                || found.ofLine()[reaches.drainage().down(line)] != catchment)
                        .mapToDouble(line -> upstreamM[line])
                        .sum();
                drains[last] = Double.isNaN(areas[last])
                        && !Areas.exceeds(allM, upstreamM[last])
                        && endsAtOutlet(reaches.course(last), catchment);
            }
        }
        return drains;
    }

    /** Against the drawn or the stated area, whichever fits better; NaN for a line without an area. */
    private double misfit(double areaKm2, int catchment) {
        double drawn = Math.abs(areaKm2 / wholeKm2.get(catchment) - 1);
        double stated = Math.abs(areaKm2 / areasKm2.get(catchment) - 1);
        // A stated area that is smaller may be only that of the reach's own land.
        return areasKm2.get(catchment) > wholeKm2.get(catchment) ? Math.min(drawn, stated) : drawn;
    }

    /** Whether a line that runs downstream comes from within a catchment, and leaves it or ends near its border. */
    public boolean endsAtOutlet(Course line, int catchment) {
        Outline outline = outlines.get(catchment);
        if (line.isEmpty() || outline.isEmpty()) {
            return false;
        }
        Geometry polygon = outline.geometry();
        double near = Math.max(OUTLET_M, OUTLET_SHARE * Math.sqrt(outline.area()));
        Geometry head = polygon.getFactory().createPoint(line.pointAt(0));
        Geometry tail = polygon.getFactory().createPoint(line.tail());
        return polygon.isWithinDistance(head, near)
                && (!outline.contains(line.tail()) || polygon.getBoundary().isWithinDistance(tail, near));
    }

    private static int holder(Geometry line, CatchmentIndex index, Flags flags, int row) {
        int holding = index.smallestHolding(line);
        int found = holding < 0 ? index.largestTouching(line) : holding;
        flags.addIf(found != holding, row, Flag.OUTSIDE_CATCHMENT);
        return found;
    }
}

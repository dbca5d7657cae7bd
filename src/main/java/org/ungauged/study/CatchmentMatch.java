package org.ungauged.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.network.CatchmentIndex;
import org.ungauged.network.Outline;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;

/** Finds the catchment of each river line: by id where the lines' ids name catchments, else by position. */
public final class CatchmentMatch {
    /** The number of each line's catchment, or −1, and whether the lines' ids named them. */
    public record Found(int[] ofLine, boolean byId) {
        public Json report() {
            return new Json().put("reaches_joined_by", byId ? "id" : "position");
        }
    }

    private static final double SHARE_OF_IDS = 0.9;

    private final List<Outline> outlines = new ArrayList<>();
    private final List<Double> areasKm2 = new ArrayList<>();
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
        }
    }

    public Outline outline(int catchment) {
        return outlines.get(catchment);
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
        boolean[] byPosition = new boolean[lines.length];
        progress.part(0.5, 1).forEach(lines.length, row -> {
            byPosition[row] = !mapped && !(useIds && agrees[row]);
            if (byPosition[row]) {
                found[row] = lines[row].isEmpty() ? -1 : holder(lines[row], index, flags, row);
            } else {
                flags.addIf(found[row] >= 0 && !agrees[row], row, Flag.OUTSIDE_CATCHMENT);
            }
        });
        int[] takers = new int[outlines.size()];
        IntStream.of(found).filter(catchment -> catchment >= 0).forEach(catchment -> takers[catchment]++);
        for (int row = 0; row < found.length; row++) {
            flags.addIf(found[row] < 0, row, Flag.NO_CATCHMENT);
            flags.addIf(byPosition[row] && found[row] >= 0 && takers[found[row]] > 1, row, Flag.SHARED_CATCHMENT);
        }
        return new Found(found, useIds);
    }

    private static int holder(Geometry line, CatchmentIndex index, Flags flags, int row) {
        int holding = index.smallestHolding(line);
        int found = holding < 0 ? index.largestTouching(line) : holding;
        flags.addIf(found != holding, row, Flag.OUTSIDE_CATCHMENT);
        return found;
    }
}

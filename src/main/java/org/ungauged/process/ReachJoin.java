package org.ungauged.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Lineal;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.network.Basins;
import org.ungauged.network.CatchmentIndex;
import org.ungauged.network.Outline;
import org.ungauged.run.Progress;

/** Gives river lines the estimates of their catchments: by id where the lines' ids name catchments, else by position. */
final class ReachJoin {
    private static final String NO_CATCHMENT = "no_catchment";
    private static final String OUTSIDE = "outside_catchment";
    private static final String SHARED = "shared_catchment";

    private record Source(TargetRows rows, int row) {}

    private final List<Source> sources = new ArrayList<>();
    private final List<Outline> outlines = new ArrayList<>();
    private final Map<String, Integer> byId = new HashMap<>();

    /** Offers estimated catchments. Of two with one id or one polygon, the earlier wins. */
    void offer(TargetRows rows, Basins basins) {
        String[] ids = rows.layer().has("id") ? rows.layer().texts("id") : new String[0];
        for (int row = 0; row < basins.size(); row++) {
            if (row < ids.length && !ids[row].isEmpty()) {
                byId.putIfAbsent(Ids.key(ids[row]), sources.size());
            }
            sources.add(new Source(rows, row));
            outlines.add(basins.part(row));
        }
    }

    TargetRows join(Layer rivers, MetricFrame frame, Call call, Progress progress) {
        Geometry[] lines = frame.project(rivers);
        for (int row = 0; row < lines.length; row++) {
            if (!lines[row].isEmpty() && !(lines[row] instanceof Lineal)) {
                throw rivers.error(row, "its geometry is a %s; give river lines", lines[row].getGeometryType());
            }
        }
        var index = new CatchmentIndex(outlines);
        int[] named = named(rivers);
        boolean[] agrees = new boolean[lines.length];
        progress.part(0, 0.5).forEach(lines.length, row -> {
            agrees[row] = named[row] >= 0 && (lines[row].isEmpty() || index.touches(named[row], lines[row]));
        });
        // A column that is merely called id may number the lines, and match catchments only by chance.
        long agreeing =
                IntStream.range(0, lines.length).filter(row -> agrees[row]).count();
        boolean useIds = rivers.isMapped("id") || agreeing >= 0.9 * lines.length;
        call.report().put("reaches_joined_by", useIds ? "id" : "position");
        TargetRows reaches = TargetRows.of(rivers);
        int[] found = useIds ? named : byPosition(lines, index, reaches, progress.part(0.5, 1));
        for (int row = 0; row < lines.length; row++) {
            if (found[row] < 0) {
                reaches.flags().add(row, NO_CATCHMENT);
            } else {
                Source source = sources.get(found[row]);
                reaches.estimates()[row] = source.rows().estimates()[source.row()];
                reaches.flags().addAll(row, source.rows().flags().of(source.row()));
                reaches.flags().addIf(useIds && !agrees[row], row, OUTSIDE);
            }
        }
        reaches.warnOf(NO_CATCHMENT, "no estimate, as no target or gauge is their catchment", call.warnings());
        reaches.warnOf(OUTSIDE, "the estimate of a catchment that they do not lie in", call.warnings());
        reaches.warnOf(SHARED, "one catchment between them, whose estimate is for its outlet", call.warnings());
        return reaches;
    }

    private int[] byPosition(Geometry[] lines, CatchmentIndex index, TargetRows reaches, Progress progress) {
        int[] found = new int[lines.length];
        progress.forEach(lines.length, row -> {
            found[row] = lines[row].isEmpty() ? -1 : index.smallestHolding(lines[row]);
            if (found[row] < 0 && !lines[row].isEmpty()) {
                found[row] = index.largestTouching(lines[row]);
                reaches.flags().addIf(found[row] >= 0, row, OUTSIDE);
            }
        });
        int[] takers = new int[sources.size()];
        IntStream.of(found).filter(source -> source >= 0).forEach(source -> takers[source]++);
        for (int row = 0; row < found.length; row++) {
            reaches.flags().addIf(found[row] >= 0 && takers[found[row]] > 1, row, SHARED);
        }
        return found;
    }

    private int[] named(Layer rivers) {
        String[] ids = rivers.has("id") ? rivers.texts("id") : new String[0];
        return IntStream.range(0, rivers.size())
                .map(row -> row < ids.length ? byId.getOrDefault(Ids.key(ids[row]), -1) : -1)
                .toArray();
    }
}

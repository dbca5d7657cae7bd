package org.ungauged.study.statistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.RiverLayer;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.study.CatchmentMatch;
import org.ungauged.study.TargetRows;

/** Gives river lines the estimates and flags of their catchments. */
final class ReachJoin {
    private record Source(Estimate estimate, String flags) {}

    private ReachJoin() {}

    /**
     * Of two catchments with one id or one polygon, the earlier wins.
     *
     * @param remedy what would give an estimate to a line that only lies in a catchment; null if the value does not grow
     *     with area, so that such a line may take its catchment's
     */
    static Estimates join(
            Layer rivers, MetricFrame frame, List<Estimates> offered, @Nullable String remedy, Progress progress) {
        List<Source> sources = new ArrayList<>();
        var match = new CatchmentMatch();
        for (Estimates one : offered) {
            if (one.catchments() != null) {
                TargetRows rows = one.rows();
                match.offer(rows.layer(), one.catchments());
                Flags given = Flags.of(rows.layer());
                for (int row = 0; row < rows.layer().size(); row++) {
                    given.addAll(row, rows.flags().of(row));
                    sources.add(new Source(rows.estimates()[row], given.of(row)));
                }
            }
        }
        TargetRows reaches = TargetRows.of(rivers);
        var joined = match.find(rivers, RiverLayer.lines(rivers, frame), reaches.flags(), progress.part(0, 0.7));
        boolean[] whole = remedy == null ? null : match.drainsWhole(joined, rivers, frame, progress.part(0.7, 1));
        List<Integer> within = new ArrayList<>();

        int[] found = joined.ofLine();
        for (int row = 0; row < found.length; row++) {
            if (found[row] >= 0 && whole != null && !whole[row]) {
                within.add(row);
                reaches.flags().add(row, Flag.MISSING_INPUT);
            } else if (found[row] >= 0) {
                reaches.estimates()[row] = sources.get(found[row]).estimate();
                reaches.flags().addAll(row, sources.get(found[row]).flags());
            }
        }
        reaches.warnOf(Flag.NO_CATCHMENT, "no estimate, as no target or gauge is their catchment");
        rivers.flag(
                within.stream().mapToInt(row -> row).toArray(),
                reaches.flags(),
                Flag.MISSING_INPUT,
                "have no estimate, as the catchment that they lie in is not their own; " + remedy);
        warn(reaches, Flag.OUTSIDE_CATCHMENT, "have the estimate of a catchment that they do not lie in");
        if (remedy == null) {
            warn(reaches, Flag.SHARED_CATCHMENT, "have one catchment between them, whose estimate is for its outlet");
        }
        return new Estimates(reaches, null, Map.of("reaches_joined_by", joined.byId() ? "id" : "position"), List.of());
    }

    private static void warn(TargetRows reaches, Flag flag, String predicate) {
        int[] estimated = Arrays.stream(reaches.flags().rowsWith(flag))
                .filter(row -> !reaches.flags().has(row, Flag.MISSING_INPUT))
                .toArray();
        reaches.layer().flag(estimated, reaches.flags(), flag, predicate);
    }
}

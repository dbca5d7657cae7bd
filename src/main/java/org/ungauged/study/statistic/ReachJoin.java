package org.ungauged.study.statistic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    /** Of two catchments with one id or one polygon, the earlier wins. */
    static Estimates join(Layer rivers, MetricFrame frame, List<Estimates> offered, Progress progress) {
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
        var joined = match.find(rivers, RiverLayer.lines(rivers, frame), reaches.flags(), progress);

        int[] found = joined.ofLine();
        for (int row = 0; row < found.length; row++) {
            if (found[row] >= 0) {
                reaches.estimates()[row] = sources.get(found[row]).estimate();
                reaches.flags().addAll(row, sources.get(found[row]).flags());
            }
        }
        reaches.warnOf(Flag.NO_CATCHMENT, "no estimate, as no target or gauge is their catchment");
        reaches.warnOf(Flag.OUTSIDE_CATCHMENT, "the estimate of a catchment that they do not lie in");
        reaches.warnOf(Flag.SHARED_CATCHMENT, "one catchment between them, whose estimate is for its outlet");
        return new Estimates(reaches, null, Map.of("reaches_joined_by", joined.byId() ? "id" : "position"), List.of());
    }
}

package org.ungauged.process;

import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RiverLayer;
import org.ungauged.run.Progress;
import org.ungauged.study.basin.LinkStudy;

@DescribeProcess(
        title = "Link river lines",
        description = "Finds which river line drains into which. It closes small gaps, turns lines that are drawn"
                + " upstream, picks one way through braids and loops, and attaches gauges and catchments.")
final class LinkNetworkProcess {
    @Output(
            name = "result",
            about =
                    "The lines, drawn downstream, with id, down_id, outlet_id and flags; with catchments also catchment_id, and area_km2 if they had none")
    @Output(
            name = "gauges",
            about = "The gauges with down_id (the next gauge), reach_id, snap_m and flags; empty without gauges")
    @Output(
            name = "catchments",
            about = "The catchments with down_id (the next catchment), reach_id and flags; empty without catchments")
    public Map<String, Object> execute(
            Call call,
            @Input(
                            value =
                                    "River lines. A column area_km2, of each line's whole catchment, shows which way they run",
                            required = true)
                    Layer rivers,
            @Input(
                            "Polygons of whole catchments or of each reach's own area, joined to the lines by id or else by position")
                    @Nullable
                    Layer catchments,
            @Input("Points or catchment polygons to place on the lines, best with area_km2") @Nullable Layer gauges,
            @Input("Altitudes in m, which show which way the lines run") @Nullable Raster dem,
            @Input(
                            value = "Widest gap in m across which the end of a line meets another line",
                            orElse = "" + RiverLayer.TOLERANCE_M,
                            least = 0,
                            most = 1000)
                    Double tolerance) {
        var study = new LinkStudy(
                rivers, catchments, gauges, dem, tolerance, call.progress().part(0, 0.8));
        call.report(study.report());
        Progress placing = call.progress().task("Placing the gauges", 0.8, 1);
        LinkStudy.Attached placed = gauges == null ? null : study.place(gauges, placing);
        return Map.of(
                "result", study.table(), "gauges", study.table(placed), "catchments", study.table(study.catchments()));
    }
}

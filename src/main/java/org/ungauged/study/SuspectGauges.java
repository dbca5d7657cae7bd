package org.ungauged.study;

import java.util.List;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.network.Areas;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.table.FloodMaxima;

/** A gauge with a wrong catchment spoils the estimates of others, where its own row's flag is not seen. */
public final class SuspectGauges {
    private static final String STATED = "area_stated_km2";

    private SuspectGauges() {}

    /** The gauges, less those whose catchment on a DEM is not the one that they measure. Other doubts are named. */
    public static GaugeRows screened(Layer layer) {
        var gauges = new GaugeRows(layer);
        if (layer.has(STATED)) {
            double[] stated = layer.numbers(STATED);
            double[] found = layer.areasKm2();
            gauges.leaveOut(
                    "an area_km2 within 10 % of their " + STATED + " (empty that to keep a gauge)",
                    row -> Areas.differ(found[row], stated[row]));
        }
        Flags given = Flags.of(layer);
        for (Flag flag : List.of(Flag.AREA_MISMATCH, Flag.CUT_BY_EDGE)) {
            gauges.warn(
                    Concern.DOUBTFUL_CATCHMENT,
                    gauges.where(row -> given.has(row, flag)),
                    "These gauges came with the flag %s and are used all the same, though their catchments may be"
                            + " wrong; correct or remove them: %s.",
                    flag.id());
        }
        FloodMaxima.repeatDoubts(layer);
        return gauges;
    }
}

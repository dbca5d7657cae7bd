package org.ungauged.process;

import java.util.List;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.run.Warnings;

/** A gauge with a wrong catchment spoils the estimates of others, where its own row's flag is not seen. */
final class SuspectGauges {
    private SuspectGauges() {}

    static void warn(Layer gauges, Warnings warnings) {
        Flags given = Flags.of(gauges);
        for (String flag : List.of("area_mismatch", "cut_by_edge")) {
            int[] rows = given.rowsWith(flag);
            if (rows.length > 0) {
                warnings.add(
                        "These gauges came with the flag %s and are used all the same, though their catchments may be"
                                + " wrong; correct or remove them: %s.",
                        flag, gauges.labels(rows));
            }
        }
    }
}

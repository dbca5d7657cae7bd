package org.ungauged.process;

import java.util.List;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;

/** Stands in for a layer that was not given, where its ids are known from elsewhere. */
final class IdTable {
    private IdTable() {}

    static Layer of(Call call, String input, List<String> ids) {
        return call.read(input, FeatureOutput.table(input, ids, call.notices()).build(new Flags(ids.size())));
    }
}

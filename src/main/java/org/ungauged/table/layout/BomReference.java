package org.ungauged.table.layout;

import org.apache.commons.lang3.Strings;
import org.ungauged.run.Concern;

/** The Hydrologic Reference Stations of the Bureau of Meteorology, in ML a day. 410730_daily_ts.csv is station 410730. */
final class BomReference implements Layout {
    @Override
    public String name() {
        return "a Hydrologic Reference Station of the Bureau of Meteorology";
    }

    @Override
    public boolean holds(Source source) {
        return source.has("date", "bureauqcode") && source.mayRead(source.column("flowml", "flowmlday"));
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int ids = source.ids("id");
        String own = ids >= 0 ? "" : into.idFromName(Strings.CS.removeEnd(source.stem(), "_daily_ts"));
        int date = source.columnFor("date");
        int flow = source.column("flowml", "flowmlday");
        int quality = source.column("bureauqcode");
        while (source.next()) {
            String id = ids < 0 ? own : source.cell(ids);
            if (source.cell(quality).equals("G")) {
                out.note(Concern.DOUBTFUL_VALUE, "flows that a model filled in (code G) are used at", id);
            }
            out.add(id, source.value(date), source.number(flow), Measure.MEGALITRES);
        }
    }
}

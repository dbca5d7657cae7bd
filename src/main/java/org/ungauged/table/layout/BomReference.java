package org.ungauged.table.layout;

import org.apache.commons.lang3.StringUtils;
import org.ungauged.run.Concern;

/** The Hydrologic Reference Stations of the Bureau of Meteorology, in ML a day. 410730_daily_ts.csv is station 410730. */
final class BomReference implements Layout {
    @Override
    public String name() {
        return "a Hydrologic Reference Station of the Bureau of Meteorology";
    }

    @Override
    public boolean holds(Source source) {
        return source.has("date") && source.mayRead(values(source));
    }

    /** The files from before 2015 have their unit only above the table. */
    private static int values(Source source) {
        if (source.has("bureauqcode")) {
            return source.column("flowml", "flowmlday");
        }
        return source.has("qcode") && source.isTitled("(ML/day)") ? source.column("q") : -1;
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int ids = source.ids("id");
        String own = ids >= 0 ? "" : into.idFromName(StringUtils.substringBefore(source.stem(), "_daily_ts"));
        int date = source.columnFor("date");
        int flow = values(source);
        int quality = source.column("bureauqcode", "qcode");
        while (source.next()) {
            String id = ids < 0 ? own : source.cell(ids);
            String code = source.cell(quality);
            if (code.equals("G") || code.equals("300")) {
                out.note(Concern.DOUBTFUL_VALUE, "flows that a model filled in (code " + code + ") are used at", id);
            }
            out.add(id, source.value(date), source.number(flow), Measure.MEGALITRES);
        }
    }
}

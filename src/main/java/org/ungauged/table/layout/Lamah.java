package org.ungauged.table.layout;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** The daily or hourly files of the gauges of LamaH-CE and LamaH-Ice, in m³/s. ID_12.csv is gauge 12 of their tables. */
final class Lamah implements Layout {
    @Override
    public String name() {
        return "LamaH flows";
    }

    @Override
    public boolean holds(Source source) {
        return source.has("yyyy", "mm", "dd") && source.mayRead(source.column("qobs"));
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int ids = source.ids("id");
        String own = ids >= 0 ? "" : into.idFromName(Strings.CS.removeStart(source.stem(), "ID_"));
        int year = source.column("yyyy");
        int month = source.column("mm");
        int day = source.column("dd");
        int hour = source.column("hh");
        int flow = source.column("qobs");
        while (source.next()) {
            String date = source.date(source.cell(year), source.cell(month), source.cell(day));
            String time = hour < 0 ? "" : "T" + StringUtils.leftPad(source.cell(hour), 2, '0') + ":00";
            out.add(ids < 0 ? own : source.cell(ids), date + time, source.number(flow), Measure.CUMECS);
        }
    }
}

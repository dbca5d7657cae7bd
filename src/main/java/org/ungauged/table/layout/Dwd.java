package org.ungauged.table.layout;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** The produkt files of the Deutscher Wetterdienst, with the rain of days, hours or minutes in mm. */
final class Dwd implements Layout {
    @Override
    public String name() {
        return "rain of the DWD";
    }

    private static int values(Source source) {
        return source.column("rsk", "rs", "r1", "rws10", "rs05", "rs01", "niederschlagshoehe");
    }

    @Override
    public boolean holds(Source source) {
        return source.has("stationsid", "messdatum") && source.mayRead(values(source));
    }

    @Override
    public boolean comesWith(String file) {
        return Strings.CS.startsWithAny(file, "Metadaten_", "Beschreibung_", "Protokoll_", "Stationsmetadaten_");
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int station = source.ids("stationsid");
        int time = source.column("messdatum");
        int depth = values(source);
        while (source.next()) {
            String id = source.cell(station);
            out.attempt(
                    id,
                    () -> out.add(
                            id,
                            source.stamp(StringUtils.remove(source.cell(time), ':')),
                            source.number(depth),
                            Measure.MM));
        }
    }
}

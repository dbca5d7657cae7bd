package org.ungauged.table.layout;

import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Bavaria's Gewässerkundlicher Dienst: keys and values, a title with the unit, and a table with decimal commas. */
final class Gkd implements Layout {
    @Override
    public String name() {
        return "a series of the GKD of Bavaria";
    }

    @Override
    public boolean holds(Source source) {
        return source.head().contains("Messstellen-Nr.:;") && source.head().contains("Datum;");
    }

    @Override
    public void read(Source source, Reading into) {
        String id = "";
        String title = "";
        boolean header = false;
        while (!header && source.next()) {
            String[] cells = source.split(';', 2);
            header = cells[0].equals("Datum");
            id = cells[0].startsWith("Messstellen-Nr") ? cells[1] : id;
            // Daily values have their unit in the title, and finer ones in the header.
            String named = cells[header ? 1 : 0];
            title = named.contains("[") ? named : title;
        }
        if (Strings.CS.startsWithAny(title, "Monat", "Jahr")) {
            throw source.fault("it holds %s; give the daily values", title);
        }
        String unit = Objects.toString(StringUtils.substringBetween(title, "[", "]"), "");
        Measure measure = Measure.require(unit, title.contains("Niederschlag"), source);
        Sink out = into.sink(Form.SERIES);
        while (source.next()) {
            String[] cells = source.split(';', 2);
            out.add(id, cells[0], source.number(cells[1].replace(',', '.')), measure);
        }
    }
}

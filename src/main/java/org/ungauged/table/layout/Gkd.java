package org.ungauged.table.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Bavaria's Gewässerkundlicher Dienst: keys and values, a title with the unit, and a table with decimal commas. */
final class Gkd implements Layout {
    private static final Pattern NUMBER = Pattern.compile("(?m)^\"?Messstellen-Nr\\.:\"?([;,\t])");

    @Override
    public String name() {
        return "a series of the GKD of Bavaria";
    }

    @Override
    public boolean holds(Source source) {
        return NUMBER.matcher(source.head()).find() && Strings.CI.contains(source.head(), "Datum");
    }

    @Override
    public void read(Source source, Reading into) {
        char separator = NUMBER.matcher(source.head())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1)
                .charAt(0);
        String id = "";
        String title = "";
        List<String> header = List.of();
        while (!header.contains("datum") && source.next()) {
            String[] cells = source.split(separator, 2);
            header = Arrays.stream(cells).map(Source::key).toList();
            id = header.get(0).equals("messstellennr") ? cells[1] : id;
            // Daily values have their unit in the title, and finer ones in the header.
            String named = cells[header.contains("datum") ? 1 : 0];
            title = named.contains("[") ? named : title;
        }
        if (Strings.CS.startsWithAny(title, "Monat", "Jahr") || !header.contains("datum")) {
            throw source.fault("it has no table of daily or finer values; give one");
        }
        String unit = Objects.toString(StringUtils.substringBetween(title, "[", "]"), "");
        Measure measure = Measure.require(unit, title.contains("Niederschlag"), source);
        Sink out = into.sink(Form.SERIES);
        int date = header.indexOf("datum");
        int value = header.contains("mittelwert") ? header.indexOf("mittelwert") : date + 1;
        while (source.next()) {
            String[] cells = source.split(separator, header.size() + 1);
            out.add(id, cells[date], source.number(cells[value].replace(',', '.')), measure);
        }
    }
}

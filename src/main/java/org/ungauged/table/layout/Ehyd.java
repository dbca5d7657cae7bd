package org.ungauged.table.layout;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.run.Concern;

/** Austria's eHYD: keys and values down to the line Werte, then times and values, parted by semicolons or by spaces. */
final class Ehyd implements Layout {
    @Override
    public String name() {
        return "a series of eHYD";
    }

    @Override
    public boolean holds(Source source) {
        return source.head().startsWith("Messstelle:") && source.text().contains("Werte:");
    }

    @Override
    public boolean comesWith(String file) {
        return file.startsWith("Stammdaten") || file.startsWith("messstellen");
    }

    @Override
    public void read(Source source, Reading into) {
        Map<String, String> keys = new HashMap<>();
        while (source.next() && !source.line().startsWith("Werte:")) {
            keys.merge(
                    Source.key(StringUtils.substringBefore(source.line(), ':')),
                    StringUtils.strip(StringUtils.substringAfter(source.line(), ':'), " ;\t"),
                    (first, next) -> first);
        }
        String series =
                keys.getOrDefault("exportzeitreihe", "") + keys.getOrDefault("ursprungszeitreihe", "") + source.stem();
        boolean rain = series.contains("Niederschlag") || source.stem().startsWith("N-");
        Measure measure = Measure.require(keys.getOrDefault("einheit", ""), rain, source);
        // The fields of a series name its statistic and its step, as in Abfluss,I,Mit,T for daily means.
        if (series.matches("(?i)[^,]*,I,((Max|Min),.*|\\w+,[MJ],.*)")) {
            throw source.fault("it holds extremes, or values of months or years; give the daily means or sums");
        }
        Sink out = into.sink(Form.SERIES);
        String id = keys.getOrDefault("hzbnummer", "").isEmpty()
                ? into.idFromName(source.stem())
                : keys.getOrDefault("hzbnummer", "");
        while (source.next()) {
            String[] cells = StringUtils.split(source.line(), "; \t");
            String[] day = StringUtils.split(cells.length < 2 ? "" : cells[0], '.');
            if (day.length != 3 || cells[1].indexOf(':') < 0) {
                throw source.fault("it is no date, time and value; give the file as it came");
            }
            // The umlaut of Lücke seldom survives.
            boolean gap = cells.length < 3 || (cells[2].startsWith("L") && cells[2].endsWith("cke"));
            if (gap) {
                out.count(Concern.MISSING_CODE, "times that are marked as gaps were skipped");
            }
            out.add(
                    id,
                    source.date(day[2], day[1], day[0]) + "T" + cells[1],
                    gap ? Double.NaN : source.number(cells[2].replace(',', '.')),
                    measure);
        }
    }
}

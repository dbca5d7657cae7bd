package org.ungauged.table.layout;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Concern;

/** Water Data Online of the Australian Bureau of Meteorology: keys and values behind #, the last of them the header. */
final class BomWater implements Layout {
    private static final Pattern HEADER = Pattern.compile("(?m)^\"?#Timestamp\"?([,;\t])\"?Value");
    private static final String UNFIT = "210";

    @Override
    public String name() {
        return "a series of the Bureau of Meteorology's Water Data Online";
    }

    @Override
    public boolean holds(Source source) {
        return HEADER.matcher(source.head()).find();
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        char separator = HEADER.matcher(source.head())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1)
                .charAt(0);
        boolean more = source.next();
        while (more) {
            Map<String, String> keys = new LinkedHashMap<>();
            for (; more && isKey(source); more = source.next()) {
                String[] cells = source.split(separator, 2);
                keys.put(Source.key(cells[0]), cells[1]);
            }
            String number = value(keys, "stationn(o|umber)");
            String id = number.isEmpty() ? into.idFromName(source.stem().replaceFirst("^csv\\.w\\d+[._]", "")) : number;
            Measure measure = measure(id, keys, out);
            for (; more && !isKey(source); more = source.next()) {
                String[] cells = source.split(separator, 3);
                if (measure != null) {
                    double value = source.number(cells[1].replace(',', '.'));
                    if (cells[2].equals(UNFIT) && !Double.isNaN(value)) {
                        out.note(
                                Concern.DOUBTFUL_VALUE,
                                "values that are not of release quality (code 210) are used at",
                                id);
                    }
                    out.add(id, cells[0], value, measure);
                }
            }
        }
    }

    private static boolean isKey(Source source) {
        return source.line().startsWith("#") || source.line().startsWith("\"#");
    }

    private static String value(Map<String, String> keys, String key) {
        return keys.entrySet().stream()
                .filter(entry -> entry.getKey().matches(key))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }

    /** Null for another quantity, such as a level or the volume of a storage. */
    private static @Nullable Measure measure(String id, Map<String, String> keys, Sink out) {
        String quantity = value(keys, "(station)?parameter(type)?(name)?");
        String unit = Objects.toString(
                StringUtils.firstNonEmpty(value(keys, ".*unitsymbol"), value(keys, ".*units?(name|ofmeasure)?")), "");
        boolean rain = Strings.CI.contains(quantity, "rain");
        boolean flow = quantity.isEmpty() || Strings.CI.containsAny(quantity, "discharge", "flow");
        if (quantity.isEmpty() && unit.isEmpty()) {
            out.note(
                    Concern.DOUBTFUL_UNIT,
                    "these series state neither quantity nor unit, and are taken as flows in m3/s",
                    id);
        }
        Measure measure = rain && unit.matches("|mm|millimet(er|re)s?")
                ? Measure.MM
                : flow ? Measure.ofFlow(unit.isEmpty() ? "m3/s" : unit).orElse(null) : null;
        if (measure == null) {
            out.note(
                    Concern.STATION_LEFT_OUT,
                    "series of " + (quantity + " in " + unit).strip() + " were left out at",
                    id);
        }
        return measure;
    }
}

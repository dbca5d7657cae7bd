package org.ungauged.table.layout;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Concern;

/** The exchange format of WISKI: for each series, lines of keywords parted by |*|, then lines of a stamp and a value. */
final class Zrxp implements Layout {
    private static final List<String> KEYWORDS =
            List.of("SANR", "SNAME", "REXCHANGE", "CUNIT", "CNAME", "RINVAL", "LAYOUT", "TSPATH");
    private static final Pattern BETWEEN = Pattern.compile("[|;]\\*[|;]");
    private static final Pattern RAIN = Pattern.compile("(?i)(.*/)?(n|p|rr)(/.*)?|.*(niederschlag|precip|rain).*");
    private static final Pattern FLOW = Pattern.compile("(?i)\\*?|q.*|.*(abfluss|durchfluss|discharge|flow).*");
    private static final String USUAL_GAP = "-777";

    @Override
    public String name() {
        return "series in the ZRXP format";
    }

    @Override
    public boolean holds(Source source) {
        return source.head().startsWith("#")
                && BETWEEN.matcher(source.head()).find()
                && KEYWORDS.stream().anyMatch(source.head()::contains);
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        boolean more = source.next();
        while (more) {
            Map<String, String> keys = new HashMap<>();
            for (; more && source.line().startsWith("#"); more = source.next()) {
                for (String field : BETWEEN.split(source.line().substring(1), -1)) {
                    KEYWORDS.stream()
                            .filter(field.strip()::startsWith)
                            .forEach(key -> keys.put(
                                    key, field.strip().substring(key.length()).strip()));
                }
            }
            String named = StringUtils.firstNonEmpty(keys.get("SANR"), keys.get("SNAME"), keys.get("REXCHANGE"));
            String id = named == null ? into.idFromName(source.stem()) : named;
            List<String> layout = List.of(StringUtils.split(
                    keys.getOrDefault("LAYOUT", "timestamp,value").toLowerCase(Locale.ROOT), "(), "));
            Measure measure = layout.contains("forecast") ? null : measure(id, keys, out);
            double gap = source.number(keys.getOrDefault("RINVAL", USUAL_GAP));
            for (; more && !source.line().startsWith("#"); more = source.next()) {
                if (measure == null || !layout.containsAll(List.of("timestamp", "value"))) {
                    out.passOver("a series that is not of measured flows or rain, at " + id + ",");
                } else {
                    out.attempt(id, () -> take(source, id, layout, gap, measure, out));
                }
            }
        }
    }

    private static void take(Source source, String id, List<String> layout, double gap, Measure measure, Sink out) {
        String[] cells = Arrays.copyOf(StringUtils.split(source.line()), layout.size());
        double value = source.number(
                Objects.toString(cells[layout.indexOf("value")], "").replace(',', '.'));
        if (value == gap) {
            out.count(Concern.MISSING_CODE, "values that are marked as invalid (RINVAL) are taken as gaps");
        }
        out.add(
                id,
                source.stamp(Objects.toString(cells[layout.indexOf("timestamp")], "")),
                value == gap ? Double.NaN : value,
                measure);
    }

    /** Null for another quantity, such as a level. */
    private static @Nullable Measure measure(String id, Map<String, String> keys, Sink out) {
        String unit = StringUtils.remove(keys.getOrDefault("CUNIT", ""), '*');
        String quantity = keys.getOrDefault("CNAME", "");
        if (unit.equalsIgnoreCase("mm")) {
            return RAIN.matcher(quantity).matches()
                            || RAIN.matcher(keys.getOrDefault("TSPATH", "")).matches()
                    ? Measure.MM
                    : null;
        } else if (!unit.isEmpty() || !FLOW.matcher(quantity).matches()) {
            return Measure.ofFlow(unit).orElse(null);
        }
        out.note(Concern.DOUBTFUL_UNIT, "these series state no unit (CUNIT), and are taken as flows in m3/s", id);
        return Measure.CUMECS;
    }
}

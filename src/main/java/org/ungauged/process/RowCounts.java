package org.ungauged.process;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;

/** Holds layers to the counts that the caller states, since GeoServer cuts a layer at its feature limit in silence. */
final class RowCounts {
    static final String INPUT = "expectedRows";

    private static final int SHIPPED_LIMIT = 1_000_000;
    private static final Pattern RULE = Pattern.compile("(\\w+) ?= ?(\\d{1,15})");

    private final Map<String, Long> expected = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Reads rules such as {@code series=21915}, for the layers that are given. */
    RowCounts(List<?> rules, List<String> layers) {
        for (Object text : rules) {
            Matcher rule = RULE.matcher(text.toString());
            if (!rule.matches()) {
                throw InputException.of(INPUT, "%s is not a count; write layer=rows, as in series=21915", text);
            }
            if (layers.stream().noneMatch(rule.group(1)::equalsIgnoreCase)) {
                throw InputException.of(
                        INPUT,
                        "%s names no layer that this run reads; it reads %s",
                        text,
                        layers.isEmpty() ? "none" : String.join(", ", layers));
            }
            if (expected.put(rule.group(1), Long.valueOf(rule.group(2))) != null) {
                throw InputException.of(INPUT, "%s is counted twice; keep one count", rule.group(1));
            }
        }
    }

    void check(String layer, int rows, Notices notices) {
        Long stated = expected.get(layer);
        if (stated == null && rows == SHIPPED_LIMIT) {
            notices.add(
                    Concern.CUT_LAYER,
                    layer,
                    "Input %s has exactly 1,000,000 rows, which is where GeoServer cuts a layer unless its WFS feature"
                            + " limit is raised. If the layer has more, raise that limit; if not, give %s as %s=%d.",
                    layer,
                    INPUT,
                    layer,
                    rows);
        } else if (stated != null && stated != rows) {
            throw InputException.that(
                    layer,
                    "has %d rows, but %s says %d; %s",
                    rows,
                    INPUT,
                    stated,
                    rows < stated
                            ? "GeoServer cuts a layer at its feature limit, so raise that in the WFS settings and in"
                                    + " those of the layer"
                            : "count the layer again");
        }
    }
}

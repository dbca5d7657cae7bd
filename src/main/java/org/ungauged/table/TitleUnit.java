package org.ungauged.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;

/** The unit that the lines above a table's header state for its values. */
public final class TitleUnit {
    private static final int LONGEST_LINE = 300;
    private static final int MOST_WORDS = 6;
    private static final Pattern KEYED = Pattern.compile(
            "(?i)\\W*+(?:\\w++[ _])?(?:units?|einheit|unit[e\u00E9\u00E0]|unidad|enhet)(?:symbol|name| of measure(?:ment)?)?[\\s:=]++(.+)");
    private static final Pattern RUNOFF =
            Pattern.compile("(?i)(?:flows?|discharges?|runoff)(?: are| is)?(?: in|:|,)? [(\\[]?(mm/d(?:ay)?)\\b");

    private TitleUnit() {}

    /** Something that is equal for the titles of two tables if they say the same of units. */
    public static List<?> gist(List<String> titles) {
        Map<Units, String> found = new LinkedHashMap<>();
        return List.of(gather(titles, Quantity.FLOW, found), gather(titles, Quantity.RAIN, found), found.keySet());
    }

    /** Finds the units that can be converted, and gives any unit that a line such as Unit: m states. */
    private static String gather(List<String> titles, Quantity quantity, Map<Units, String> found) {
        String keyed = "";
        for (String title : titles) {
            String line =
                    title.substring(0, Math.min(title.length(), LONGEST_LINE)).strip();
            Matcher key = KEYED.matcher(line);
            String stated = key.matches() ? key.group(1) : "";
            quantity.convertible(stated).ifPresent(unit -> found.putIfAbsent(unit, stated));
            keyed = Units.isUnit(stated) || Heading.isOtherUnit(stated) ? stated : keyed;
            Matcher depth = RUNOFF.matcher(line);
            keyed = keyed.isEmpty() && quantity != Quantity.RAIN && depth.find() ? depth.group(1) : keyed;
            String unknown = scan(line, quantity, found);
            boolean volume = quantity != Quantity.RAIN && Heading.isUnknownFlow(stated);
            keyed = volume ? stated : keyed.isEmpty() ? unknown : keyed;
        }
        return keyed;
    }

    /** Empty if they state none. Several are refused, unless ours is among them. */
    static String of(Layer layer, Quantity quantity) {
        Map<Units, String> found = new LinkedHashMap<>();
        String keyed = gather(layer.origin().titles(), quantity, found);
        if (found.size() > 1 && !found.containsKey(quantity.unit)) {
            throw InputException.of(
                    layer.name(),
                    "the lines above its header name several units: %s. Put the right one after the name of each column, in brackets",
                    Notices.names(found.values()));
        } else if (found.size() > 1) {
            layer.notices()
                    .add(
                            Concern.DOUBTFUL_UNIT,
                            layer.name(),
                            "Input %s: the lines above its header name several units, %s, and the values are taken to be in %s.",
                            layer.name(),
                            Notices.names(found.values()),
                            quantity.unit);
            return "";
        }
        return found.values().stream().findFirst().orElse(keyed);
    }

    private static boolean isAnnounced(String line, String text) {
        return Pattern.compile("(?i)(\\b([ie]n|x|units?)\\W*|[(\\[])" + Pattern.quote(text))
                .matcher(line)
                .find();
    }

    /** The longest runs of words that are a unit. A length may be that of anything, so rain has few. Gives any flow that is not converted. */
    private static String scan(String line, Quantity quantity, Map<Units, String> found) {
        List<String> words = List.of(line.replace("(in)", "inches").split("[\\s()\\[\\],;:=#\"]++", -1));
        int next = 0;
        String unknown = "";
        for (int from = 0; from < words.size(); from++) {
            for (int to = Math.min(words.size(), from + MOST_WORDS); to > from && from >= next; to--) {
                String text = String.join(" ", words.subList(from, to)).strip();
                // In "peaks over 1000 cfs" the number is no part of the unit.
                if (quantity != Quantity.RAIN && text.matches("\\d.*") && !isAnnounced(line, text)) {
                    continue;
                }
                Optional<Units> unit = quantity.convertible(text)
                        .filter(one -> one == Units.MM
                                || (one != Units.METRES && text.replace(".", "").length() > 2));
                if (unit.isPresent()) {
                    found.putIfAbsent(unit.get(), text.replaceFirst("^[ie]n ", ""));
                    next = to;
                } else if (quantity != Quantity.RAIN
                        && from > 0
                        && words.get(from - 1).matches("(?i)[ie]n")
                        && Heading.isUnknownFlow(text)) {
                    unknown = text;
                    next = to;
                }
            }
        }
        return unknown;
    }
}

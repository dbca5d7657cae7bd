package org.ungauged.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;

/** The columns of a table of rain maxima that has one for each duration, named like 10min, 1h, h24 or depth_2d. */
public final class DurationColumns {
    private static final String NUMBER = "(?<number>\\d{1,5}(?:[._,]\\d{1,9})?)";
    private static final String WORD = "(?:depth|rain|max|pmax|hmax|mm|rx|[pdhrx])";
    private static final String MM = "(?:[_ ]*[(\\[]?mm[)\\]]?)?_*";
    private static final Pattern UNIT_LAST = Pattern.compile(
            "_*(?:" + WORD + "[_ ]*)?" + NUMBER + "[_ -]*(?<unit>m|mins?|minutes?|h|hrs?|hours?|d|days?)" + MM);
    // A leading d may stand for days or for duration.
    private static final Pattern UNIT_FIRST =
            Pattern.compile("(?:" + WORD + "[_ ]+)?(?<unit>min|h)[_ ]*" + NUMBER + MM);
    private static final Pattern ANY_NUMBER = Pattern.compile("\\d");
    private static final Map<Character, Double> MINUTES = Map.of('m', 1.0, 'h', 60.0, 'd', 1440.0);

    private DurationColumns() {}

    /** The name of each column that has values, by its duration in hours. */
    static NavigableMap<Double, String> find(Layer table, Notices notices) {
        NavigableMap<Double, String> columns = new TreeMap<>();
        List<String> unclear = new ArrayList<>();
        List<String> empty = new ArrayList<>();
        for (String name : table.names()) {
            double hours = ofHeader(name);
            if (!(hours > 0)) {
                if (ANY_NUMBER.matcher(name).find()) {
                    unclear.add(name);
                }
            } else if (!table.hasValues(name)) {
                empty.add(name);
            } else if (columns.putIfAbsent(hours, name) != null) {
                throw InputException.of(
                        table.name(),
                        "the columns %s and %s are both of %s h; keep one",
                        columns.getOrDefault(hours, name),
                        name,
                        Numbers.brief(hours));
            }
        }
        if (columns.isEmpty()) {
            throw InputException.noColumn(
                    table.name(),
                    "depth_mm, and none whose name gives a duration with its unit; its columns"
                            + " are %s. Name them like 10min, 1h and 2d, or map the depth with columns=%s.depth_mm=NAME",
                    Notices.names(table.names()),
                    table.name());
        }
        if (!unclear.isEmpty()) {
            notices.add(
                    Concern.UNREAD_COLUMN,
                    table.name(),
                    "These columns of the input %s were not used, as they are not named like 10min, 1h or 2d: %s.",
                    table.name(),
                    Notices.names(unclear));
        }
        if (!empty.isEmpty()) {
            notices.add(
                    Concern.ROWS_PASSED_OVER,
                    table.name(),
                    "These columns of the input %s are empty: %s.",
                    table.name(),
                    Notices.names(empty));
        }
        return columns;
    }

    static boolean areIn(Layer table) {
        return table.names().stream().anyMatch(name -> ofHeader(name) > 0);
    }

    /** A unit of depth may follow the duration. */
    private static double ofHeader(String name) {
        double hours = hours(name);
        return Double.isNaN(hours) ? hours(Heading.of(name).stem()) : hours;
    }

    /** The hours that a text such as 30min or 2d stands for, or NaN. */
    public static double hours(String name) {
        for (Pattern form : List.of(UNIT_LAST, UNIT_FIRST)) {
            Matcher parts = form.matcher(name.strip().toLowerCase(Locale.ROOT));
            if (parts.matches()) {
                double number = Double.parseDouble(parts.group("number").replaceAll("[_,]", "."));
                return number * MINUTES.getOrDefault(parts.group("unit").charAt(0), Double.NaN) / 60;
            }
        }
        return Double.NaN;
    }
}

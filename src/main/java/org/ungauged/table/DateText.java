package org.ungauged.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Faults;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;

/**
 * Puts the dates of a column into ISO form, however they are spelt. An unknown month or day stays 00. Whether 01/02
 * is in January or February is told by the rest of the column, never by the machine's locale.
 */
final class DateText {
    private static final String REST = "(\\D.*)?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)" + REST);
    private static final Pattern COMPACT =
            Pattern.compile("([12]\\d{3})(\\d\\d)(\\d\\d)(?:(?:T| (?=\\d{4}$))?(\\d\\d):?(\\d\\d)?)?" + REST);
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4})" + REST);
    private static final Pattern DAY_AND_NAME =
            Pattern.compile("(\\d\\d?)[-./ ]{0,2}([A-Za-z]{3,9})[-./, ]{0,2}(\\d{4})" + REST);
    private static final Pattern NAME_AND_DAY = Pattern.compile("([A-Za-z]{3,9})\\.? (\\d\\d?),? (\\d{4})" + REST);
    private static final Pattern CLOCK = Pattern.compile(
            "(?i),?[T ] {0,2}(\\d\\d?)(:\\d\\d(?::\\d\\d(?:\\.\\d++)?)?) ?([AP]M)? ?(Z|UTC|GMT|[+-]\\d[\\d:]{1,4})?(?: ?(?-i:[A-Z]{1,3}[SDE]T))?");
    private static final Pattern COMPACT_CLOCK = Pattern.compile("([01]\\d|2[0-3])[0-5]\\d|2400");
    private static final Pattern WHOLE_HOUR = Pattern.compile("[01]?\\d|2[0-4]");
    // Spreadsheets and databases add midnight to a day that has no time.
    private static final Pattern BARE_DAY = Pattern.compile(".{10}([T ]00:00(:00)?)?");
    private static final String TIME = "time";
    private static final int MONTHS = 12;
    private static final int ISO_LENGTH = 10;

    private DateText() {}

    /** The columns that say when a row of a series is. */
    static List<String> columns(Layer layer) {
        List<String> names = new ArrayList<>(dayColumns(layer));
        if (layer.has(TIME)) {
            names.add(TIME);
        }
        return names;
    }

    /** A table without any is refused for lack of the usual one. */
    private static List<String> dayColumns(Layer layer) {
        List<String> names = Columns.ofDate(layer::has);
        return names.isEmpty() ? List.of(Days.COLUMN) : names;
    }

    /** The dates of a series. Text that is no date stays as it is. */
    static List<@Nullable Object> column(Layer layer, Notices notices) {
        List<String> names = dayColumns(layer);
        if (names.size() == 1) {
            return column(layer, names.get(0), true, notices);
        }
        List<String[]> parts = names.stream().map(layer::texts).toList();
        List<@Nullable Object> dates = new ArrayList<>(layer.size());
        Map<String, String> shared = new HashMap<>();
        for (int row = 0; row < layer.size(); row++) {
            dates.add(shared.computeIfAbsent(
                    iso(parts.get(0)[row], parts.get(1)[row], parts.get(2)[row], null), same -> same));
        }
        return dates;
    }

    /** The same, joined with the column {@code time} if there is one. */
    static List<@Nullable Object> withTimes(Layer layer, Notices notices) {
        List<@Nullable Object> dates = column(layer, notices);
        if (layer.has(TIME)) {
            String[] times = layer.texts(TIME);
            boolean compact = Arrays.stream(times).allMatch(COMPACT_CLOCK.asMatchPredicate());
            boolean hours = Arrays.stream(times).allMatch(WHOLE_HOUR.asMatchPredicate());
            Map<String, String> shared = new HashMap<>();
            for (int row = 0; row < times.length; row++) {
                String time = compact
                        ? times[row].substring(0, 2) + ":" + times[row].substring(2)
                        : times[row] + (hours ? ":00" : "");
                if (dates.get(row) instanceof String day
                        && BARE_DAY.matcher(day).matches()
                        && time.matches("\\d\\d?:\\d\\d.*")) {
                    dates.set(
                            row,
                            shared.computeIfAbsent(day.substring(0, ISO_LENGTH) + clock(" " + time), same -> same));
                }
            }
        }
        return dates;
    }

    /** Where the order of day and month does not matter and stays open, the month is given as unknown. */
    static List<@Nullable Object> column(Layer layer, String column, boolean orderMatters, Notices notices) {
        List<@Nullable Object> dates = new ArrayList<>(layer.values(column));
        Stamps.spell(layer, dates, notices);
        var order = new Order(layer);
        // The gauges of a long table repeat each other's dates, which are spelt out only in the first row that has
        // them.
        Map<@Nullable Object, Integer> firsts = new HashMap<>();
        for (int row = 0; row < dates.size(); row++) {
            Integer first = firsts.get(dates.get(row));
            if (first == null) {
                firsts.put(dates.get(row), row);
                String text = Ids.text(dates.get(row));
                dates.set(row, isPlain(text) ? text : respelt(text, row, order));
            } else {
                dates.set(row, dates.get(first));
                order.rows.set(row, order.rows.get(first));
            }
        }
        order.settle(dates, orderMatters, notices);
        return dates;
    }

    /** Spares millions of rows the patterns. */
    private static boolean isPlain(String text) {
        return text.length() >= ISO_LENGTH
                && text.charAt(4) == '-'
                && text.charAt(7) == '-'
                && Character.isDigit(text.charAt(9))
                && (text.length() == ISO_LENGTH || (text.charAt(ISO_LENGTH) == 'T' && text.length() == 16));
    }

    /** Whether a cell is a date in any of the spellings that are read. */
    static boolean isDate(@Nullable Object cell) {
        String text = Ids.text(cell);
        return cell instanceof Date
                || Stream.of(YEAR_FIRST, YEAR_LAST, DAY_AND_NAME, NAME_AND_DAY)
                        .anyMatch(form -> form.matcher(text).matches())
                || (COMPACT.matcher(text).matches()
                        && isDay(text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6, 8)));
    }

    private static boolean isDay(String text) {
        try {
            return LocalDate.parse(text.substring(0, Math.min(text.length(), ISO_LENGTH)))
                            .getYear()
                    > 0;
        } catch (DateTimeException e) {
            return false;
        }
    }

    private static String respelt(String text, int row, Order order) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            return iso(date.group(1), date.group(2), date.group(3), date.group(4));
        } else if (date.usePattern(COMPACT).matches()) {
            String time = date.group(4) == null
                    ? ""
                    : "T" + date.group(4) + ":" + (date.group(5) == null ? "00" : date.group(5));
            return iso(
                    date.group(1), date.group(2), date.group(3), time + (date.group(6) == null ? "" : date.group(6)));
        } else if (date.usePattern(YEAR_LAST).matches()) {
            order.meet(row, text, Integer.parseInt(date.group(1)), Integer.parseInt(date.group(3)), date.group(2));
            return iso(date.group(4), date.group(3), date.group(1), date.group(5));
        } else if (date.usePattern(DAY_AND_NAME).matches()) {
            return iso(date.group(3), month(date.group(2)), date.group(1), date.group(4));
        } else if (date.usePattern(NAME_AND_DAY).matches()) {
            return iso(date.group(3), month(date.group(1)), date.group(2), date.group(4));
        }
        return text;
    }

    /** The number of an English month; any other word is left to fail as a date. */
    private static String month(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .map(month -> String.valueOf(month.getValue()))
                .findFirst()
                .orElse(name);
    }

    private static String iso(String year, String month, String day, @Nullable String rest) {
        return year + "-" + twoDigits(month) + "-" + twoDigits(day) + (rest == null ? "" : clock(rest));
    }

    private static String twoDigits(String number) {
        return number.length() == 1 ? "0" + number : number;
    }

    private static String clock(String rest) {
        Matcher time = CLOCK.matcher(rest);
        if (!time.matches()) {
            return rest;
        }
        int hour = Integer.parseInt(time.group(1));
        if (time.group(3) != null) {
            if (hour > MONTHS) {
                return rest;
            }
            hour = hour % 12 + (time.group(3).equalsIgnoreCase("PM") ? 12 : 0);
        }
        String zone = time.group(4) == null ? "" : time.group(4).replaceFirst("(?i)z|UTC|GMT", "Z");
        return "T" + twoDigits(String.valueOf(hour)) + time.group(2) + zone;
    }

    /** The refusal of a row of a series whose date is no day, and of all such rows below it. */
    static InputException unreadable(Layer layer, int first) {
        List<String[]> parts = dayColumns(layer).stream().map(layer::texts).toList();
        List<@Nullable Object> dates = column(layer, new Notices());
        var faults = new Faults(layer);
        for (int row = first; row < dates.size() && !faults.isFull(); row++) {
            if (row == first || (dates.get(row) instanceof String text && !isDay(text))) {
                int at = row;
                faults.add(
                        "",
                        row,
                        fault(parts.stream().map(part -> part[at]).collect(Collectors.joining("-"))),
                        "write a day as in 2020-12-31");
            }
        }
        return faults.refusal();
    }

    private static String fault(String text) {
        String cause = "";
        if (text.matches("\\d{5}([.,]\\d+)?")) {
            cause = ", which may be a spreadsheet's count of days";
        } else if (text.matches("\\d\\d?[-/.]\\w{1,3}[-/.]\\d\\d(\\D.*)?")) {
            cause = ", whose year has two digits";
        } else if (text.matches("\\d{4}-(00-\\d\\d|\\d\\d-00)")) {
            cause = ", but a series needs its month and day";
        }
        return "its date is " + (Cells.isMissing(text) ? "missing" : text) + cause;
    }

    /** Gathers what the dates that end in their year show of the order of day and month. They are read day first. */
    private static final class Order {
        private final Layer layer;
        private final BitSet rows = new BitSet();
        private String dayFirst = "";
        private String monthFirst = "";
        private String open = "";
        private int lastProof;
        private int firstOpen;

        Order(Layer layer) {
            this.layer = layer;
        }

        void meet(int row, String text, int first, int second, String separator) {
            rows.set(row);
            if (first > MONTHS && dayFirst.isEmpty()) {
                dayFirst = text;
                lastProof = row;
            } else if (second > MONTHS && monthFirst.isEmpty()) {
                monthFirst = text;
                lastProof = row;
            } else if (first != second && open.isEmpty() && !separator.equals(".")) {
                // No country puts the month first between points.
                open = text;
                firstOpen = row;
            }
        }

        void settle(List<@Nullable Object> dates, boolean matters, Notices notices) {
            if (!dayFirst.isEmpty() && !monthFirst.isEmpty()) {
                throw layer.error(
                        lastProof,
                        "the date %s has its day first, but %s its month; write all as in 2020-12-31",
                        dayFirst,
                        monthFirst);
            }
            boolean unsettled = dayFirst.isEmpty() && monthFirst.isEmpty() && !open.isEmpty();
            if (unsettled && matters) {
                throw layer.error(
                        firstOpen,
                        "its date is %s, which is ambiguous, as no date of the column shows whether the day or the month comes first; write it as in 2020-12-31",
                        open);
            }
            Map<String, String> turned = new HashMap<>();
            if (unsettled || !monthFirst.isEmpty()) {
                rows.stream()
                        .forEach(row -> dates.set(row, turned.computeIfAbsent(String.valueOf(dates.get(row)), iso -> {
                            String monthAndDay =
                                    unsettled ? "00-00" : iso.substring(8, ISO_LENGTH) + iso.substring(4, 7);
                            return iso.substring(0, 5) + monthAndDay + iso.substring(ISO_LENGTH);
                        })));
            }
            if (!rows.isEmpty() && matters) {
                notices.add(
                        Concern.DATES_READ,
                        layer.name(),
                        "Input %s: dates are read with the %s first%s.",
                        layer.name(),
                        monthFirst.isEmpty() ? "day" : "month",
                        dayFirst.isEmpty() && monthFirst.isEmpty() ? "" : ", as " + dayFirst + monthFirst + " shows");
            }
        }
    }
}

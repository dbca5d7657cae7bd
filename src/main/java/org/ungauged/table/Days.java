package org.ungauged.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;

/** The column {@code date} of a series, as days from 1970-01-01. */
public final class Days {
    static final String COLUMN = "date";

    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:.*|Z|[+-]\\d\\d:?\\d\\d)?");
    private static final Pattern TIME = Pattern.compile(
            "[T ]((?:[01]\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d{1,9})?)?)(Z|[+-](?:0\\d|1[0-4])(?::?[0-5]\\d)?)?");
    private static final int DATE_LENGTH = 10;

    private Days() {}

    public static int[] read(Layer layer, Notices notices) {
        List<@Nullable Object> values = DateText.column(layer, notices);
        int[] days = new int[values.size()];
        Map<@Nullable Object, Integer> known = new HashMap<>();
        for (int row = 0; row < days.length; row++) {
            Integer day = known.get(values.get(row));
            if (day == null) {
                day = Math.toIntExact(parse(layer, row, values.get(row)).toEpochDay());
                known.put(values.get(row), day);
            }
            days[row] = day;
        }
        return days;
    }

    /** The times as minutes from 1970-01-01T00:00, on one clock. */
    static long[] minutes(Layer layer, Notices notices) {
        List<@Nullable Object> values = DateText.withTimes(layer, notices);
        long[] minutes = new long[values.size()];
        int[] offsets = new int[minutes.length];
        Map<@Nullable Object, Integer> firsts = new HashMap<>();
        for (int row = 0; row < minutes.length; row++) {
            Object value = values.get(row);
            Integer first = firsts.putIfAbsent(value, row);
            if (first != null) {
                minutes[row] = minutes[first];
                offsets[row] = offsets[first];
                continue;
            }
            LocalDate day = parse(layer, row, value);
            String rest = String.valueOf(value).strip().substring(DATE_LENGTH);
            Matcher time = TIME.matcher(rest);
            if (time.matches()) {
                minutes[row] = minute(day.atTime(LocalTime.parse(time.group(1))));
                offsets[row] =
                        time.group(2) == null ? 0 : ZoneOffset.of(time.group(2)).getTotalSeconds() / 60;
            } else if (rest.matches("[T ]24:00(:00)?")) {
                minutes[row] = minute(day.plusDays(1).atStartOfDay());
            } else if (rest.startsWith("T") || rest.startsWith(" ")) {
                throw layer.error(row, "its date is %s; write a time as in 2020-12-31T23:45", value);
            } else {
                minutes[row] = minute(day.atStartOfDay());
            }
        }
        int standard = Arrays.stream(offsets).min().orElse(0);
        boolean daily = Arrays.stream(minutes).allMatch(minute -> (minute - minutes[0]) % TimeSeries.DAY_MINUTES == 0);
        if (!daily && Arrays.stream(offsets).anyMatch(offset -> offset != standard)) {
            notices.add(
                    Concern.DATES_READ,
                    layer.name(),
                    "The times of the %s have several offsets from UTC, and were put on the smallest.",
                    layer.name());
            Arrays.setAll(minutes, row -> minutes[row] - offsets[row] + standard);
        }
        return minutes;
    }

    private static long minute(LocalDateTime time) {
        return Math.floorDiv(time.toEpochSecond(ZoneOffset.UTC) + 30, 60);
    }

    /** The day as it is written, whatever time or zone follows. */
    private static LocalDate parse(Layer layer, int row, @Nullable Object value) {
        String text = value == null ? "" : value.toString().strip();
        try {
            return LocalDate.parse(ISO.matcher(text).matches() ? text.substring(0, DATE_LENGTH) : "");
        } catch (DateTimeException e) {
            throw DateText.unreadable(layer, row);
        }
    }
}

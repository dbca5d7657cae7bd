package org.ungauged.process;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.run.Warnings;

/** The column {@code date} of a series, as days from 1970-01-01. */
final class Days {
    static final String COLUMN = "date";

    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:.*|Z|[+-]\\d\\d:?\\d\\d)?");
    private static final int DATE_LENGTH = 10;
    private static final long HALF_DAY_MS = 12 * 3600 * 1000L;

    private Days() {}

    static int[] read(Layer layer, Warnings warnings) {
        List<@Nullable Object> values = cells(layer, COLUMN);
        int[] days = new int[values.size()];
        for (int row = 0; row < days.length; row++) {
            Object value = values.get(row);
            LocalDate date = value instanceof Date stamp ? day(stamp, warnings) : parse(layer, row, value);
            days[row] = Math.toIntExact(date.toEpochDay());
        }
        return days;
    }

    /** A column's values as they came, since the text of a Date has lost its offset. */
    static List<@Nullable Object> cells(Layer layer, String column) {
        if (!layer.has(column)) {
            // This throws the error that lists the columns.
            layer.texts(column);
        }
        return layer.used().columns().stream()
                .filter(used -> used.name().equalsIgnoreCase(column))
                .findFirst()
                .orElseThrow()
                .values();
    }

    /** The day as it is written, whatever time or zone follows. */
    private static LocalDate parse(Layer layer, int row, @Nullable Object value) {
        String text = value == null ? "" : value.toString().strip();
        try {
            return LocalDate.parse(ISO.matcher(text).matches() ? text.substring(0, DATE_LENGTH) : "");
        } catch (DateTimeException e) {
            throw layer.error(row, "its date is %s; write a day as in 2020-12-31", text.isEmpty() ? "missing" : text);
        }
    }

    /** GeoServer's readers put a day at midnight, some in UTC and others in the server's zone. */
    @SuppressWarnings("JavaUtilDate") // GeoTools holds dates in that class, and java.sql.Date has no toInstant
    private static LocalDate day(Date stamp, Warnings warnings) {
        Instant instant = Instant.ofEpochMilli(stamp.getTime());
        ZonedDateTime utc = instant.atZone(ZoneOffset.UTC);
        if (utc.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            return utc.toLocalDate();
        }
        ZonedDateTime local = instant.atZone(ZoneId.systemDefault());
        // These two classes hold a database's wall-clock time, which has no zone.
        if (stamp instanceof java.sql.Date
                || stamp instanceof java.sql.Timestamp
                || local.toLocalDate().atStartOfDay(local.getZone()).isEqual(local)) {
            return local.toLocalDate();
        }
        warnings.add("Dates of the series have a time of day but have lost their zone, so each was taken as the day"
                + " of the nearest midnight in UTC. Send plain dates to be sure of the day.");
        return LocalDate.ofInstant(instant.plusMillis(HALF_DAY_MS - 1), ZoneOffset.UTC);
    }
}

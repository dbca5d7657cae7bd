package org.ungauged.table;

import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.gis.StoredTime;
import org.ungauged.run.Concern;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;

/**
 * Turns a column of Dates into the ISO text that its store means, whatever the JVM's zone. Readers give an instant, a
 * day at some midnight, or a clock's reading that they placed in the JVM's zone, which is undone here.
 */
final class Stamps {
    private static final long HOUR_MS = 3_600_000;
    private static final long DAY_MS = 24 * HOUR_MS;
    private static final int ROW_BYTES = 16;

    private final Layer layer;
    private final Notices notices;
    private final ZoneId zone = ZoneId.systemDefault();
    private final int[] rows;
    private final Date[] stamps;
    private final String[] stations;

    private Stamps(Layer layer, List<@Nullable Object> values, int[] rows, Notices notices) {
        this.layer = layer;
        this.notices = notices;
        this.rows = rows;
        stamps = IntStream.of(rows).mapToObj(values::get).toArray(Date[]::new);
        String[] ids = layer.has("id") ? layer.texts("id") : null;
        stations =
                IntStream.of(rows).mapToObj(row -> ids == null ? "" : ids[row]).toArray(String[]::new);
    }

    /** Replaces each Date among the values of a column. */
    static void spell(Layer layer, List<@Nullable Object> values, Notices notices) {
        int[] rows = IntStream.range(0, values.size())
                .filter(row -> values.get(row) instanceof Date)
                .toArray();
        if (rows.length > 0) {
            Memory.take(layer.name(), (double) ROW_BYTES * rows.length);
            Map<Object, String> texts = new HashMap<>();
            IntFunction<Object> meant = new Stamps(layer, values, rows, notices).meaning();
            IntStream.range(0, rows.length)
                    .forEach(i -> values.set(rows[i], texts.computeIfAbsent(meant.apply(i), Object::toString)));
        }
    }

    private IntFunction<Object> meaning() {
        Date first = stamps[0];
        boolean stored = first instanceof StoredTime;
        if (first instanceof StoredTime time && !time.isInstant()) {
            return readings();
        }
        if (all().allMatch(i -> millis(i) % DAY_MS == 0)) {
            return i -> LocalDate.ofInstant(instant(i), ZoneOffset.UTC);
        }
        if (first instanceof java.sql.Date || (!stored && all().allMatch(this::startsLocalDay))) {
            return i -> local(i).toLocalDate();
        }
        // A reading of an hour that the clock repeats is always placed in the second one.
        if (!stored
                && first instanceof Timestamp
                && all().allMatch(i -> Timestamp.valueOf(local(i)).toInstant().equals(instant(i)))) {
            return readings();
        }
        if (isDaily()) {
            notices.add(
                    Concern.DOUBTFUL_DATE,
                    layer.name(),
                    "Dates of the %s have a time of day but have lost their zone, so each was taken as the day"
                            + " of the nearest midnight in UTC. Send plain dates to be sure of the day.",
                    layer.name());
            return i -> LocalDate.ofInstant(instant(i).plusMillis(DAY_MS / 2 - 1), ZoneOffset.UTC);
        }
        notices.add(Concern.DATES_READ, layer.name(), "The times of the %s are read in UTC.", layer.name());
        return i -> LocalDateTime.ofInstant(instant(i), ZoneOffset.UTC);
    }

    /** Whether each station keeps to one time of day, but for summer time. */
    private boolean isDaily() {
        Map<String, Long> firsts = new HashMap<>();
        return all().allMatch(i -> {
            long shift = Math.floorMod(millis(i) - firsts.computeIfAbsent(stations[i], id -> millis(i)), DAY_MS);
            return shift == 0 || shift == HOUR_MS || shift == DAY_MS - HOUR_MS;
        });
    }

    /** A reading of an hour that the JVM's clock skips arrives as one of the next hour, and is put back. */
    private IntFunction<Object> readings() {
        Map<Long, LocalDateTime> shared = new HashMap<>();
        LocalDateTime[] times = all().mapToObj(i -> shared.computeIfAbsent(millis(i), unused -> local(i)))
                .toArray(LocalDateTime[]::new);
        if (!zone.getRules().isFixedOffset()) {
            Map<String, List<Integer>> series = new HashMap<>();
            all().forEach(i ->
                    series.computeIfAbsent(stations[i], id -> new ArrayList<>()).add(i));
            series.values().forEach(own -> restore(own, times));
        }
        return i -> times[i];
    }

    private void restore(List<Integer> own, LocalDateTime[] times) {
        Map<LocalDateTime, List<Integer>> doubtful = new HashMap<>();
        Set<LocalTime> usual = new HashSet<>();
        for (int place = 0; place < own.size(); place++) {
            int i = own.get(place);
            if (skipped(i).isZero()) {
                usual.add(times[i].toLocalTime());
            } else {
                doubtful.computeIfAbsent(times[i], time -> new ArrayList<>()).add(place);
            }
        }
        boolean backwards = millis(own.get(0)) > millis(own.get(own.size() - 1));
        // In a daily series, two rows with one time are a repeated row.
        boolean isHourly = usual.size() > 1;
        List<Integer> guessed = new ArrayList<>();
        doubtful.forEach((time, places) -> {
            int i = own.get(places.get(backwards ? places.size() - 1 : 0));
            LocalDateTime earlier = time.minus(skipped(i));
            boolean usualEarlier = usual.contains(earlier.toLocalTime());
            if (places.size() > 1 ? isHourly : usualEarlier && !usual.contains(time.toLocalTime())) {
                times[i] = earlier;
            } else if (usualEarlier) {
                guessed.add(i);
            }
        });
        // Of two rows with one time, only their order tells which was the earlier.
        doubtful.values().stream()
                .filter(places -> isHourly && places.size() > 1)
                .flatMap(List::stream)
                .filter(place -> !isInOrder(own, times, place, backwards))
                .forEach(place -> guessed.add(own.get(place)));
        if (!guessed.isEmpty()) {
            notices.add(
                    Concern.DOUBTFUL_DATE,
                    layer.name(),
                    "The server's zone %s skips an hour in spring, so some times of the %s on those nights may be an"
                            + " hour off. Store them as timestamptz, or start Java with -Duser.timezone=UTC.",
                    zone,
                    layer.name());
        }
    }

    private static boolean isInOrder(List<Integer> own, LocalDateTime[] times, int place, boolean backwards) {
        return IntStream.rangeClosed(Math.max(1, place), Math.min(own.size() - 1, place + 1))
                .mapToObj(next -> Duration.between(times[own.get(next - 1)], times[own.get(next)]))
                .allMatch(step -> step.isNegative() == backwards && step.abs().toMillis() <= HOUR_MS);
    }

    /** How far the clock has just jumped ahead, if a reading that it skipped would arrive as this one; else zero. */
    private Duration skipped(int i) {
        ZoneOffsetTransition change =
                zone.getRules().previousTransition(instant(i).plusMillis(1));
        return change != null
                        && change.isGap()
                        && instant(i).isBefore(change.getInstant().plus(change.getDuration()))
                ? change.getDuration()
                : Duration.ZERO;
    }

    private boolean startsLocalDay(int i) {
        return Timestamp.valueOf(local(i).toLocalDate().atStartOfDay())
                .toInstant()
                .equals(instant(i));
    }

    /** By the calendar that made the Date, which differs from the zone's rules before 1900. */
    private LocalDateTime local(int i) {
        return new Timestamp(millis(i)).toLocalDateTime();
    }

    private Instant instant(int i) {
        return Instant.ofEpochMilli(millis(i));
    }

    @SuppressWarnings("JavaUtilDate") // GeoTools holds dates in that class, and java.sql.Date has no toInstant
    private long millis(int i) {
        return stamps[i].getTime();
    }

    private IntStream all() {
        return IntStream.range(0, rows.length);
    }
}

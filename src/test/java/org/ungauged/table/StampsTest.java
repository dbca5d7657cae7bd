package org.ungauged.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** The columns are built as a JDBC driver builds them, in a JVM of the given zone. */
@Isolated
class StampsTest {
    private static final LocalDateTime START = LocalDateTime.of(2021, 1, 1, 0, 0);
    private static final int YEAR_MINUTES = 365 * 24 * 60;

    private final TimeZone own = TimeZone.getDefault();
    private final Notices notices = new Notices();

    @AfterEach
    void restoreTheZone() {
        TimeZone.setDefault(own);
    }

    @ParameterizedTest
    @CsvSource({
        "UTC, timestamp, 60",
        "Europe/Rome, timestamp, 60",
        "Europe/Rome, timestamp, 15",
        "Europe/Rome, timestamp, -60",
        "Europe/Rome, timestamp, 120",
        "Europe/Rome, '', 60",
        "America/Santiago, timestamp, 60",
        "America/Santiago, timestamp, 1440",
        "Australia/Lord_Howe, timestamp, 30",
        "UTC, timestamptz, 60",
        "Europe/Rome, timestamptz, 60",
        "Asia/Kolkata, timestamptz, 60"
    })
    void aYearOfTwoStationsKeepsItsTimes(String zone, String type, int step) {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        List<LocalDateTime> times = times(step);
        List<Date> stamps = times.stream()
                .<Date>map(time ->
                        type.endsWith("tz") ? Timestamp.from(time.toInstant(ZoneOffset.UTC)) : Timestamp.valueOf(time))
                .toList();
        assertThat(Days.minutes(layer(type, stamps), notices)).isEqualTo(minutes(times));
        assertThat(notices.all()).noneMatch(notice -> notice.code() == Concern.DOUBTFUL_DATE);
    }

    @Test
    void instantsOfAnUnknownStoreAreToldByTheRepeatedHour() {
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Rome"));
        List<Date> stamps = times(60).stream()
                .<Date>map(time -> Timestamp.from(time.toInstant(ZoneOffset.UTC)))
                .toList();
        assertThat(Days.minutes(layer("", stamps), notices)).isEqualTo(minutes(times(60)));
    }

    @Test
    void aLoneReadingAfterTheSkippedHourStaysAndIsDoubted() {
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Rome"));
        List<LocalDateTime> times = new ArrayList<>(times(60));
        times.remove(LocalDateTime.of(2021, 3, 28, 2, 0));
        List<Date> stamps = times.stream().<Date>map(Timestamp::valueOf).toList();
        assertThat(Days.minutes(layer("timestamp", stamps), notices)).isEqualTo(minutes(times));
        assertThat(notices.texts()).singleElement().asString().contains("Europe/Rome skips an hour");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "Europe/Rome", "America/Phoenix", "Asia/Tokyo"})
    void daysAreThoseThatWereStored(String zone) {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        List<LocalDate> days = List.of(LocalDate.of(1880, 1, 1), LocalDate.of(2020, 12, 31), LocalDate.of(2021, 7, 1));
        Map<String, Function<LocalDate, Date>> stores = Map.of(
                "date", java.sql.Date::valueOf,
                "timestamp", day -> Timestamp.valueOf(day.atTime(17, 0)),
                "timestamptz", day -> Timestamp.from(romanMidnight(day)));
        stores.forEach((type, store) -> assertThat(
                        Days.read(layer(type, days.stream().map(store).toList()), notices))
                .as(type)
                .containsOnly(
                        days.stream().mapToInt(day -> (int) day.toEpochDay()).toArray()));
    }

    private static Instant romanMidnight(LocalDate day) {
        return day.atStartOfDay(day.getYear() < 1900 ? ZoneOffset.ofHours(1) : ZoneId.of("Europe/Rome"))
                .toInstant();
    }

    /** A negative step runs backwards. */
    private static List<LocalDateTime> times(int step) {
        return IntStream.range(0, YEAR_MINUTES / Math.abs(step))
                .mapToObj(i -> START.plusMinutes((long) i * step))
                .toList();
    }

    private static long[] minutes(List<LocalDateTime> times) {
        return times.stream()
                .mapToLong(time -> time.toEpochSecond(ZoneOffset.UTC) / 60)
                .flatMap(minute -> LongStream.of(minute, minute))
                .toArray();
    }

    /** Each time has a row for each of two stations. */
    private Layer layer(String nativeType, List<Date> stamps) {
        var builder = new SimpleFeatureTypeBuilder();
        builder.setName("series");
        builder.add("id", String.class);
        if (!nativeType.isEmpty()) {
            builder.userData("org.geotools.jdbc.nativeTypeName", nativeType);
        }
        builder.add("date", stamps.get(0).getClass());
        var features = new ListFeatureCollection(builder.buildFeatureType());
        for (Date stamp : stamps) {
            for (String id : List.of("A", "B")) {
                features.add(
                        SimpleFeatureBuilder.build(features.getSchema(), List.of(id, stamp), "r" + features.size()));
            }
        }
        return new Layer("series", Table.read("series", features, Progress.NONE), Columns.none(), null, notices);
    }
}

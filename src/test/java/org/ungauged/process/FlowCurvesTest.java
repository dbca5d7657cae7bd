package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Date;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Rows;
import org.ungauged.Tables;

class FlowCurvesTest {
    private static Run of(String csv) {
        return Run.of("FlowCurves").with("series", Tables.csv(csv));
    }

    /** One gauge, from the first day up to but without the last. */
    private static Run daily(String from, String until, ToDoubleFunction<LocalDate> flow) {
        return of(LocalDate.parse(from)
                .datesUntil(LocalDate.parse(until))
                .map(day -> day + "," + flow.applyAsDouble(day))
                .collect(Collectors.joining("\n", "date,A\n", "")));
    }

    @Test
    void aYearOfDaysIsItsOwnCurve() {
        Run.Outputs outputs = daily("2021-01-01", "2022-01-01", LocalDate::getDayOfYear)
                .with("tndAxis", "FREQUENCY")
                .go();
        Rows curve = outputs.rows("result");
        assertThat(curve.size()).isEqualTo(365);
        for (int i = 0; i < 365; i++) {
            assertThat(curve.get(i).number("exceeded")).isCloseTo((i + 1) / 366.0, within(1e-12));
            assertThat(curve.get(i).number("q")).isCloseTo(365 - i, within(1e-9));
        }
        Rows.Row statistics = outputs.rows("statistics").get(0);
        assertThat(statistics.number("q_mean")).isEqualTo(183);
        assertThat(statistics.number("q95")).isCloseTo(366 * 0.05, within(1e-9));
        // A triangle, 182 days wide and 182/183 high.
        assertThat(statistics.number("tnd")).isCloseTo(182.0 / 366 * 182 / 183 / 2, within(1e-12));
        assertThat(outputs.warnings()).isEmpty();
    }

    @Test
    void longAndWideAgreeWithGapsRepeatsAndZeros() {
        Run.Outputs wide = of("date,7,B,C\n2020-01-01,4.5,1,\n2020-01-02,,2,\n2020-01-03,0,3,\n2020-01-05,1.5,4,")
                .with("exceeded", "0.5,0.25,0.1")
                .go();
        Run.Outputs tall = of("""
                        id,date,q
                        7,2020-01-05T23:30:00-08:00,1.5
                        007,2020-01-01,4.5
                        7,2020-01-01,4.5
                        7,2020-01-02,-9999
                        7,2020-01-03Z,0
                        """).with("exceeded", "0.1,0.25,0.5").go();
        for (Run.Outputs outputs : List.of(wide, tall)) {
            assertThat(outputs.rows("result").numbers("q")).startsWith(4.5, 4.5, 1.5);
            assertThat(outputs.rows("result").get(0).text("flags")).contains("beyond_record");
            Rows.Row statistics = outputs.rows("statistics").get(0);
            assertThat(statistics.number("q_mean")).isEqualTo(2);
            assertThat(statistics.number("days")).isEqualTo(3);
            assertThat(statistics.number("days_missing")).isEqualTo(2);
            assertThat(statistics.text("flags")).contains("gaps", "zero_flows", "short_record");
        }
        assertThat(wide.warnings()).anyMatch(sentence -> sentence.endsWith("no flow on any day: C."));
        assertThat(tall.warnings()).anyMatch(sentence -> sentence.contains("counted once"));
    }

    @Test
    void annualCurvesAreOfCompleteWaterYears() {
        Run run = daily(
                        "2000-06-01",
                        "2003-10-01",
                        day -> Math.pow(day.plusMonths(3).getYear() - 2000, 2))
                .with("yearStart", 10)
                .with("exceeded", 0.5);
        Run.Outputs annual = run.with("period", "ANNUAL").go();
        assertThat(annual.rows("result").numbers("year")).containsExactly(2001, 2002, 2003);
        assertThat(annual.rows("result").numbers("q")).containsExactly(1, 4, 9);
        assertThat(annual.rows("statistics").get(0).number("q_annual_max")).isCloseTo(14 / 3.0, within(1e-12));
        assertThat(annual.warnings()).anyMatch(sentence -> sentence.contains("2000 at A"));
        assertThat(run.with("period", "MEDIAN_YEAR").go().rows("result").numbers("q"))
                .containsExactly(4);
    }

    @Test
    void aRegimeLeavesAMonthWithoutDaysEmpty() {
        Rows regime = daily("2020-01-01", "2020-12-01", LocalDate::getMonthValue)
                .with("kind", "REGIME")
                .go()
                .rows("result");
        assertThat(regime.numbers("q")).startsWith(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
        assertThat(regime.get(11).text("q")).isEmpty();
        assertThat(regime.get(11).text("flags")).contains("uneven_seasons");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "Europe/Rome", "America/Los_Angeles", "Asia/Tokyo"})
    void midnightOfAnyZoneKeepsItsDay(String zone) {
        Instant first = LocalDate.of(2020, 3, 1).atStartOfDay(ZoneId.of(zone)).toInstant();
        for (Date stamp : List.of(Date.from(first), java.sql.Date.valueOf("2020-03-01"))) {
            Run run = Run.of("FlowCurves").with("series", oneDay(stamp)).with("kind", "REGIME");
            assertThat(run.go().rows("result").get(2).number("q")).isEqualTo(2.5);
        }
    }

    private static SimpleFeatureCollection oneDay(Date stamp) {
        var builder = new SimpleFeatureTypeBuilder();
        builder.setName("series");
        builder.add("date", Date.class);
        builder.add("A", Double.class);
        var type = builder.buildFeatureType();
        return new ListFeatureCollection(type, List.of(SimpleFeatureBuilder.build(type, List.of(stamp, 2.5), "1")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,A;2020-01-01,1;2020-01-01,2 | row 2: row 1 has another flow for gauge A on 2020-01-01
            date,A;01/02/2020,1              | row 1: its date is 01/02/2020
            date,A;2021-02-29,1              | row 1: its date is 2021-02-29
            date,A;2020-01-01,-1             | the flow in column A is -1
            date,A;2020-01-01,               | has no flows
            day,A;7,1                        | has no column date
            code,date,q;5,2020-01-01,1       | has a column q but no id
            id,date,mist;5,2020-01-01,1      | has no column q
            """)
    void badSeriesAreRefused(String csv, String message) {
        assertThat(of(csv.replace(';', '\n')).refusal())
                .startsWith("Input series")
                .contains(message);
    }

    @Test
    void statisticsJoinTheGaugesAndChainIntoTopKriging() {
        Run.Outputs outputs = Run.of("FlowCurves")
                .with("series", Tables.example("daily-flows.csv"))
                .with("gauges", Tables.slice(Tables.example("gauges.geojson"), 22, 40))
                .with("points", 2)
                .go();
        Rows statistics = outputs.rows("statistics");
        Rows.Row first = statistics.get(0);
        // The series were scaled to the runoff, then rounded to litres.
        assertThat(first.number("q_mean"))
                .isCloseTo(first.number("runoff_mm") * first.number("area_km2") / 31557.6, within(1e-3));
        assertThat(statistics.get(1).text("flags")).isEqualTo("missing_input");
        Run.Outputs kriged = Run.of("TopKriging")
                .with("gauges", outputs.all().get("statistics"))
                .with("value", "q_mean")
                .with("scaling", "AREA")
                .with("variogram", "Exp(1,30000,0)")
                .go();
        assertThat(kriged.score("count")).isEqualTo(9);
    }
}

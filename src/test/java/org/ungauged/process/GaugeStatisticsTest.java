package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;

class GaugeStatisticsTest {
    private static final Run FIVE_YEARS = of("20 10 50 40 30");

    /** One gauge, A, with these peaks from 2001 on. */
    static Run of(String peaks) {
        String[] values = peaks.split(" ", -1);
        String rows = IntStream.range(0, values.length)
                .mapToObj(i -> "A," + (2001 + i) + "," + Double.parseDouble(values[i]) + "\n")
                .collect(Collectors.joining());
        return Run.of("GaugeStatistics").with("maxima", Tables.csv("id,year,q_peak\n" + rows));
    }

    private static SimpleFeatureCollection reference(String file) {
        return Layers.readFeatures(Shared.path("reference/frequency/" + file));
    }

    @Test
    void theUkStationsRunAsTheyStandAndChainIntoQuantiles() {
        Run.Outputs outputs = Run.of("GaugeStatistics")
                .with("maxima", reference("feh/annual_maxima.csv"))
                .with("gauges", reference("feh/descriptors.csv"))
                .with("columns", "id=station,year=water_year,q_peak=peak_m3s")
                .go();
        Map<String, Row> gauges = outputs.rows("result").by("id");
        assertThat(gauges).hasSize(600);
        assertThat(outputs.rows("positions").size()).isEqualTo(13_544);
        assertThat(gauges.get("26004").text("flags")).contains("zeros");
        assertThat(gauges.get("67020").text("flags")).contains("ties");
        assertThat(gauges.get("90801").text("flags")).contains("short_record");
        // From lmom and nsRFA.
        assertThat(gauges.get("2001").number("lca")).isCloseTo(0.1865513756, within(1e-9));
        assertThat(gauges.get("2001").number("p_normal")).isCloseTo(1 - 0.515254706742, within(1e-7));
        Run quantiles = Run.of("FloodQuantiles")
                .with("sites", outputs.all().get("result"))
                .with("simulations", 200);
        for (Row site : quantiles.go().rows("result").all()) {
            if (site.number("years") < 3) {
                assertThat(site.text("flags")).contains("too_few_years");
            } else {
                assertThat(site.number("q100"))
                        .isBetween(site.number("q100_lo"), site.number("q100_hi"))
                        .isPositive();
            }
        }
    }

    @Test
    void theArdecheUsesItsHistoryAndReportsTheSixBelowTheirThreshold() {
        Run.Outputs outputs = Run.of("GaugeStatistics")
                .with("maxima", reference("ardeche/systematic.csv"))
                .with("gauges", reference("ardeche/sites.csv"))
                .with("historical", reference("ardeche/historical_peaks.csv"))
                .with("thresholds", reference("ardeche/historical_thresholds.csv"))
                .with("columns", "id=station,q_peak=peak_m3s,threshold=threshold_m3s")
                .go();
        Row gauge = outputs.rows("result").by("id").get("SaintMartin");
        assertThat(gauge.number("years_equiv")).isEqualTo(361);
        assertThat(gauge.text("perception")).isEqualTo("127@7250;55@6000;65@5050;71@2400");
        assertThat(gauge.number("q_index")).isGreaterThan(1751.19);
        assertThat(outputs.report().at("/historical/0/floods_used").asInt()).isEqualTo(26);
        assertThat(outputs.report().at("/historical/0/below_threshold")).hasToString("[1853,1857,1859,1861,1888,1891]");
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("6, namely SaintMartin 1853 (4000)"));
        assertThat(outputs.rows("result").by("id").get("Aubenas").text("flags")).isEqualTo("no_maxima");
    }

    @Test
    void aPeriodMayComeBesideItsFloodsOrInItsOwnTable() {
        Row beside = FIVE_YEARS
                .with(
                        "historical",
                        Tables.csv(
                                "id,year,q_peak,from_year,threshold\nA,1997,80.0,1996,45.0\nA,1998,44.0,1996,45.0\n"))
                .go()
                .rows("result")
                .get(0);
        Row apart = FIVE_YEARS
                .with("historical", Tables.csv("id,year,q_peak\nA,1997,80.0\nA,1998,44.0\n"))
                .with("thresholds", Tables.csv("id,from_year,to_year,threshold\nA,1996,2000,45.0\n"))
                .go()
                .rows("result")
                .get(0);
        assertThat(beside).isEqualTo(apart);
        // The mean of 10, 20, 30, 40, 45, and the excesses 5 and 35 over ten years.
        assertThat(apart.number("q_index")).isCloseTo(29 + 4, within(1e-12));
        assertThat(apart.text("flags")).contains("below_threshold");
    }

    @Test
    void whatIsGuessedOrUnusedIsSaid() {
        Run run = FIVE_YEARS.with(
                "historical", Tables.csv("id,year,q_peak\nA,1990,80.0\nA,1995,60.0\nA,2003,51.0\nB,1990,5.0\n"));
        Run.Outputs outputs = run.go();
        assertThat(outputs.rows("result").get(0).text("perception")).isEqualTo("11@60");
        assertThat(String.join(" ", outputs.warnings()))
                .contains("Without from_year", "Without a threshold", "A 2003 (51)", "not used: B");
        Row wang = run.with("historicalMethod", "WANG").go().rows("result").get(0);
        assertThat(wang.number("q_index")).isCloseTo(30 + 140.0 / 16, within(1e-12));
        assertThat(wang.text("perception")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "'A,1900,1950,60.0;A,1950,1990,50.0',overlaps",
        "'A,1950,1900,60.0',runs from 1950 to 1900",
        "'A,1900,1950,0.0',no threshold above 0",
        "'A,1900.5,1950,60.0',whole year"
    })
    void faultyPeriodsAreRefused(String rows, String message) {
        var table = Tables.csv("id,from_year,to_year,threshold\n" + rows.replace(';', '\n'));
        assertThat(FIVE_YEARS.with("thresholds", table).refusal()).contains("Input thresholds, row", message);
    }

    @Test
    void aRisingSeriesIsFlagged() {
        Run.Outputs outputs = of("3 5 4 4.5 8 7 9 6 12 10 11 15").go();
        assertThat(outputs.rows("result").get(0).text("flags")).contains("trend");
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("Mann-Kendall"));
    }
}

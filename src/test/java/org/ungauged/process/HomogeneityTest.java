package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;

class HomogeneityTest {
    private static final Run BARE = Run.of("Homogeneity").with("simulations", 500);
    /** Simulated from one GEV with an L-CV and an L-CA of 0.25. */
    private static final Run REGION = BARE.with("maxima", Tables.example("flood-maxima.csv"));

    private static final String STATISTICS = """
            id,years,lcv,lca,lkur,size
            <script>,10,0.2,0.1,0.12,4
            b,30,0.3,0.2,0.15,1
            c,20,0.25,0.3,0.2,3
            d,10,0.22,0.15,0.1,2
            e,10,0.28,0.12,0.2,
            """;

    /** Rows of maxima, from the year 2001 on. */
    static String series(String id, double... peaks) {
        var rows = new StringBuilder();
        for (int i = 0; i < peaks.length; i++) {
            rows.append(id + "," + (2001 + i) + "," + peaks[i] + "\n");
        }
        return rows.toString();
    }

    @Test
    void aSimulatedRegionPassesAndItsCurveIsFound() {
        Run.Outputs outputs = REGION.with("growthCurve", "gev(0.25, 0.25)").go();
        assertThat(outputs.report().get("h1").asDouble()).isLessThan(2);
        assertThat(outputs.report().get("acceptable").toString())
                .contains("GEV")
                .doesNotContain("GPA");
        assertThat(outputs.report().at("/periods/0/growth_curve/p_value").asDouble())
                .isGreaterThan(0.05);
        Map<String, Row> curves = outputs.rows("curves").by("id");
        // With k = -0.1209, from the formulas of Hosking and Wallis.
        assertThat(curves.get("GIVEN").number("k100")).isCloseTo(2.73, within(0.01));
        assertThat(curves.get("GEV").number("k100")).isCloseTo(2.73, within(0.2));
        assertThat(curves.get("GEV_STATION_YEAR").number("k100")).isCloseTo(2.73, within(0.2));
        assertThat(curves.get("GPA").text("flags")).isEqualTo("poor_fit");
    }

    @Test
    void aCurveOfAnotherRegionIsRejected() {
        Run.Outputs outputs = REGION.with("growthCurve", "TCEV(Genova)").go();
        assertThat(outputs.rows("curves").by("id").get("GIVEN").number("k100")).isCloseTo(4.6028, within(1e-4));
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("TCEV(Genova) does not fit"));
    }

    @Test
    void theStationYearSampleIsEachRecordOverItsMean() {
        String maxima = "id,year,q_peak\n" + series("a", 1, 2, 3, 4, 5) + series("b", 10, 20, 30, 40, 50);
        Row curve = BARE.with("maxima", Tables.csv(maxima))
                .go()
                .rows("curves")
                .by("id")
                .get("GEV_STATION_YEAR");
        // Half the mean difference among 1/3, 1/3, 2/3, 2/3 and so on: 4 x 20 / 3 over 45 pairs.
        assertThat(curve.number("lcv")).isCloseTo(40.0 / 135, within(1e-12));
        assertThat(curve.number("lca")).isCloseTo(0, within(1e-12));
    }

    @Test
    void subPeriodsShowAChange() {
        var random = new Random(2);
        var maxima = new StringBuilder("id,year,q_peak\n" + series("brief", 3, 1, 4, 1, 5, 9));
        for (int gauge = 0; gauge < 12; gauge++) {
            for (int year = 1975; year < 2035; year++) {
                // A Gumbel variate with a mean of 0 and an L-scale of 1.
                double variate = (-Math.log(-Math.log(random.nextDouble())) - 0.5772) / Math.log(2);
                maxima.append(gauge + "," + year + "," + (1 + (year <= 2004 ? 0.1 : 0.2) * variate) + "\n");
            }
        }
        Run.Outputs outputs = BARE.with("maxima", Tables.csv(maxima.toString()))
                .with("splitYear", 2004)
                .with("growthCurve", "GUMBEL(0.1)")
                .go();
        JsonNode periods = outputs.report().get("periods");
        assertThat(periods.findValuesAsText("station_years")).containsExactly("726", "360", "360");
        assertThat(periods.at("/1/growth_curve/p_value").asDouble()).isGreaterThan(0.05);
        assertThat(periods.at("/2/growth_curve/z_lcv").asDouble()).isGreaterThan(5);
        assertThat(outputs.warnings())
                .anyMatch(sentence -> sentence.matches("Left out of the period 1975 to 2004.*brief."));
        assertThat((String) outputs.all().get("growthChart")).contains("Maxima, 2005 to 2034");
    }

    @Test
    void awkwardSeriesAreFlaggedWithTheirCause() {
        String awkward = "id,year,q_peak\n" + series("flat", 7, 7, 7, 7, 7) + series("dry", 0, 0, 0, 0, 0)
                + series("once", 0, 0, 0, 0, 12) + series("two", 3, 4) + series("peaked", 5, 20, 21, 22, 23, 24, 45);
        assertThat(BARE.with("maxima", Tables.csv(awkward)).refusal())
                .contains("at least 2", "fewer than 5 years", "all equal: flat, dry", "equal but one");
        Run.Outputs outputs = BARE.with("maxima", Tables.csv(awkward + series("zeros", 0, 0, 4, 9, 30, 8)))
                .with("growthCurve", "LN3(0.3,0.2)")
                .go();
        assertThat(outputs.rows("result").texts("flags"))
                .containsExactly(
                        "left_out;constant",
                        "left_out;constant",
                        "left_out;degenerate",
                        "left_out;short_record",
                        "",
                        "");
        assertThat(outputs.report().get("simulated_from").asText()).isEqualTo("GLO");
        assertThat(outputs.report().get("h3").isNumber()).isTrue();
        assertThat(outputs.rows("curves").by("id").get("KAPPA").text("flags")).isEqualTo("no_fit");
        assertThat(outputs.all().get("chart") + "" + outputs.all().get("growthChart"))
                .doesNotContain("NaN");
    }

    @Test
    void theChartHasWeightedMovingAveragesAndKeepsNamesAsText() {
        Run.Outputs outputs = BARE.with("gauges", Tables.csv(STATISTICS))
                .with("descriptor", "size")
                .go();
        assertThat((String) outputs.all().get("chart"))
                .contains("2 gauges around size 1.5: L-CV 0.280", "2 gauges around size 2.5: L-CV 0.240, L-CA 0.250")
                .contains("&#60;script&#62;, 10 years")
                .doesNotContain("<script>");
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.endsWith("lack the descriptor: e."));
    }

    @Test
    void withoutKurtosisTwoTestsRemain() {
        Run.Outputs outputs = BARE.with("gauges", Tables.without(Tables.csv(STATISTICS), "lkur"))
                .go();
        assertThat(outputs.report().get("h2").isNumber()).isTrue();
        assertThat(outputs.report().get("h3").isNull()).isTrue();
        assertThat(outputs.report().get("best_fit").isNull()).isTrue();
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("no lkur"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            growthCurve | GEV(0.2)       | write GEV(lcv,lca)
            growthCurve | GEV(25,0.2)    | no distribution is
            growthCurve | LP3(0.2,0.2)   | is not a growth curve
            growthCurve | TCEV(Atlantis) | Input growthCurve: Atlantis is no curve
            splitYear   | 1066           | Input splitYear: the maxima run from
            descriptor  | area_km2       | Input descriptor needs the input gauges
            window      | 5              | Input window needs the input descriptor
            """)
    void badInputIsRefused(String input, String value, String message) {
        assertThat(REGION.with(input, value).refusal()).contains(message);
    }

    @Test
    void statisticsThatAreAbsentOrPercentagesAreRefused() {
        assertThat(BARE.refusal()).contains("give gauges with their statistics, or maxima");
        assertThat(BARE.with("gauges", Tables.csv("id,years\na,20")).refusal()).contains("no column lcv");
        assertThat(BARE.with("gauges", Tables.csv(STATISTICS.replace("0.15,1", "15,1")))
                        .refusal())
                .contains("id b", "lkur is 15");
    }
}

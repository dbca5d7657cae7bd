package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.Tables;

class DesignHydrographTest {
    private static final Run NUMBERS = Run.of("DesignHydrograph")
            .with("peak", 100.0)
            .with("b", 0.05627)
            .with("c", 0.5583)
            .with("r", 0.68);
    private static final Run SITES = Run.of("DesignHydrograph").with("sites", Tables.csv("""
            id,q100,q100_lo,q100_hi,q2_33,b,c,r,flags
            <A>,200.0,150.0,300.0,60.0,0.1,2.0,0.75,extrapolated
            B,80.0,,,20.0,0.2,0.5,0.5,
            C,,,,10.0,0.2,0.5,0.5,
            """));

    private static Rows of(Rows rows, String id) {
        return new Rows(
                rows.all().stream().filter(row -> row.text("id").equals(id)).toList());
    }

    /** Worked out separately, to five decimals, for a basin of Ganora and others (2023). */
    @Test
    void fourNumbersGiveTheWorkedExample() {
        Run.Outputs outputs = NUMBERS.with("duration", "72,6,24").go();
        Map<String, Rows.Row> wave = outputs.rows("result").by("t_h");
        assertThat(List.of("-24.0", "-6.0", "0.0", "6.0", "24.0", "72.0").stream()
                        .mapToDouble(t -> wave.get(t).number("q"))
                        .toArray())
                .containsExactly(new double[] {21.808, 47.716, 100, 65.056, 34.134, 17.671}, within(5e-4));
        Rows volumes = outputs.rows("volumes");
        assertThat(volumes.numbers("ratio")).containsExactly(new double[] {0.85010, 0.62056, 0.40484}, within(5e-6));
        assertThat(volumes.get(1).number("volume_m3")).isCloseTo(62.056 * 86_400, withinPercentage(1e-3));
        assertThat(outputs.warnings()).isEmpty();
    }

    @Test
    void aWaveThatEndsHasAllItsVolumeAndNoMore() {
        Run.Outputs outputs = SITES.with("step", 0.05).go();
        Rows wave = of(outputs.rows("result"), "<A>");
        // With b = 0.1 and c = 2 it lasts 10 hours, over which the ratio is 1/4.
        assertThat(wave.numbers("t_h")).startsWith(-2.5).endsWith(7.5);
        assertThat(wave.numbers("q")).startsWith(0).endsWith(0);
        double volume = 200 * 0.25 * 10 * 3600;
        assertThat(wave.all().stream()
                        .mapToDouble(row -> row.number("q") * 0.05 * 3600)
                        .sum())
                .isCloseTo(volume, withinPercentage(0.1));
        Rows.Row day = of(outputs.rows("volumes"), "<A>").by("duration_h").get("24.0");
        assertThat(day.number("volume_m3")).isCloseTo(volume, withinPercentage(1e-9));
        assertThat(day.number("volume_hi")).isCloseTo(1.5 * volume, withinPercentage(1e-9));
        assertThat(day.text("flags")).isEqualTo("extrapolated");
    }

    @Test
    void theSpanIsSplitByRAndACutIsFlagged() {
        Rows waves = SITES.with("span", 8.0).with("step", 1.0).go().rows("result");
        assertThat(of(waves, "B").numbers("t_h")).containsExactly(-4, -3, -2, -1, 0, 1, 2, 3, 4);
        assertThat(of(waves, "B").texts("flags")).containsOnly("");
        assertThat(of(waves, "<A>").texts("flags")).containsOnly("extrapolated;cut_short");
    }

    @Test
    void sitesWithoutAPeakAndReplacedColumnsAreNamed() {
        Run.Outputs outputs = SITES.with("r", 0.6).go();
        assertThat(outputs.rows("volumes").texts("id")).containsOnly("<A>", "B");
        assertThat(outputs.warnings())
                .anyMatch(sentence -> sentence.endsWith("have no hydrograph: C."))
                .anyMatch(sentence -> sentence.contains("replaces the column r"));
        assertThat(of(SITES.with("returnPeriod", 2.33).go().rows("result"), "C")
                        .by("t_h")
                        .get("0.0")
                        .number("q"))
                .isEqualTo(10);
    }

    @Test
    void theChartNamesItsSitesAsText() {
        assertThat((String) SITES.go().all().get("chart"))
                .contains("The 100-year flood", "Site &#60;A&#62;", "Site B")
                .doesNotContain("<A>", "NaN");
    }

    @Test
    void theChartLeavesOutATrickleOfWeeksUnlessTheSpanAsksForIt() {
        // It ends after 1/(b(c - 1)) = 1000 hours, of which 900 follow the peak.
        Run run = NUMBERS.with("peak", 5.0).with("b", 0.1).with("c", 1.01).with("r", 0.9);
        assertThat(run.go().rows("result").by("t_h")).containsKey("850.0");
        assertThat((String) run.go().all().get("chart")).contains(">100<").doesNotContain(">800<");
        assertThat((String) run.with("span", 1000.0).go().all().get("chart")).contains(">800<");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b    | 0    | Input b is 0; give a value above 0
            c    | 0    | Input c is 0
            r    | 68   | Input r: 68 is too large
            peak | -1   | Input peak: -1 is too small
            """)
    void aBadNumberIsRefused(String input, String value, String message) {
        assertThat(NUMBERS.with(input, value).refusal()).contains(message);
    }

    @Test
    void whatIsMissingIsNamed() {
        assertThat(NUMBERS.without("c").refusal()).startsWith("Input c is missing");
        assertThat(SITES.with("returnPeriod", 50.0).refusal()).contains("no column q50", "Set returnPeriod");
        assertThat(SITES.with("sites", Tables.csv("id,q100\nA,5.0")).refusal())
                .contains("no column b", "FloodReduction");
        assertThat(SITES.with("sites", Tables.csv("id,q100,b,c,r\nA,5.0,0.1,0.5,68.0"))
                        .refusal())
                .contains("row 1 (id A): r is 68");
    }

    @Test
    void tooManyRowsAreRefusedAtOnce() {
        String sites = "id,q100,b,c,r\n" + "A,5.0,0.1,0.5,0.6\n".repeat(100);
        assertThat(SITES.with("sites", Tables.csv(sites))
                        .with("span", 10_000.0)
                        .with("step", 0.01)
                        .refusal())
                .startsWith("Input step");
    }
}

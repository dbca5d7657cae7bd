package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Rows;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;

class FloodReductionTest {
    private static final String HOURLY = "reference/frequency/hourly/";
    private static final Run RUN = Run.of("FloodReduction");
    private static final String BASIN = "id,width_kurt,ldp_km,ldp_slope_pct,h_mean,idf_n,area_km2,h_min\n";

    /** Runs a real record, and compares its years and ratios with those computed in R. */
    private static Rows.Row real(String river, String year) throws IOException {
        JsonNode expected = new ObjectMapper()
                .readTree(Shared.path(HOURLY + "reduction_expected.json").toFile())
                .required(river);
        Run.Outputs outputs = RUN.with("series", Layers.readFeatures(Shared.path(HOURLY + river + ".csv")))
                .go();
        assertThat(outputs.rows("curves").numbers("observed"))
                .containsExactly(Reports.numbers(expected.at("/mean_of_ratios/ratios")), within(1e-9));
        assertThat(outputs.warnings().toString().contains(year))
                .isEqualTo(!expected.get("years").toString().contains(year));
        Rows.Row gauge = outputs.rows("result").get(0);
        assertThat(gauge.number("series_years")).isEqualTo(expected.get("years").size());
        return gauge;
    }

    @Test
    void theSevernIsFlashy() throws IOException {
        Rows.Row gauge = real("severn", "2001");
        assertThat(gauge.number("b")).isCloseTo(0.05780302, withinPercentage(0.01));
        assertThat(gauge.number("c")).isCloseTo(0.69604, withinPercentage(0.01));
        assertThat(gauge.number("r")).isBetween(0.5, 0.9);
        assertThat(gauge.text("flags")).isEmpty();
    }

    @Test
    void stringsideHasTheLimitCurve() throws IOException {
        Rows.Row gauge = real("stringside", "2010");
        assertThat(gauge.number("b") * gauge.number("c")).isCloseTo(0.003270843, withinPercentage(0.01));
        assertThat(gauge.text("flags")).isEqualTo("exponential");
    }

    @Test
    void aGapInTheFloodIsFlagged() {
        var text = new StringBuilder("date,whole,holed\n");
        for (int hour = 0; hour < 8760; hour++) {
            double q = 1 + 100 * Math.exp(-Math.abs(hour - 3000) / 12.0);
            text.append(LocalDateTime.of(2000, 10, 1, 0, 0).plusHours(hour) + "," + q + "," + (hour == 3004 ? "" : q)
                    + "\n");
        }
        Run.Outputs outputs = RUN.with("series", Tables.csv(text.toString())).go();
        assertThat(outputs.rows("result").texts("flags"))
                .map(flags -> flags.contains("gaps_in_floods"))
                .containsExactly(false, true);
        assertThat(RUN.with("model", outputs.model()).go().warnings())
                .anyMatch(sentence -> sentence.endsWith("(flag gaps_in_floods): holed."));
    }

    @Test
    void thePresetDoubtsAPathInMetresOrItsSlopeAsAFraction() {
        String basins = BASIN + "right,2.3,44,5,1290,0.46,1,1\nmetres,2.3,44000,5,1290,0.46,1,1"
                + "\nfraction,2.3,44,0.05,1290,0.46,1,1";
        assertThat(RUN.with("method", "NW_ITALY")
                        .with("targets", Tables.csv(basins))
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.endsWith("in km and per cent: metres, fraction."));
    }

    /** Worked out separately from equations 13 and 14 of Ganora and others (2023). */
    @Test
    void thePresetGivesTheWorkedExample() {
        Run run = RUN.with("method", "NW_ITALY");
        Rows.Row basin = run.with("targets", Tables.csv(BASIN + "A,2.3,44.04,5.0,1290.5,0.46,1.0,1.0"))
                .go()
                .rows("result")
                .get(0);
        assertThat(1 / basin.number("b")).isCloseTo(14.172, within(5e-4));
        assertThat(basin.number("c"))
                .isCloseTo(0.52368, within(5e-6))
                .isBetween(basin.number("c_lo"), basin.number("c_hi"));
        assertThat(basin.text("flags")).isEqualTo("r_assumed");
        assertThat(run.with("targets", Tables.csv(BASIN + "A,-0.7,44.04,5.0,1290.5,0.46,1.0,1.0"))
                        .refusal())
                .contains("without taking 3 off");
        assertThat(run.with("targets", Tables.csv(BASIN + "A,2.3,4.0,30.0,3000.0,0.3,1.0,1.0"))
                        .go()
                        .rows("result")
                        .get(0)
                        .text("flags"))
                .contains("c_raised");
        assertThat(run.with("targets", Tables.csv("id,ldp_km\nA,44.04")).refusal())
                .contains("width_kurt, ldp_slope_pct, h_mean, idf_n");
    }

    @Test
    void withoutGaugesTheCurveFollowsFromTheTimeOfConcentration() {
        Run.Outputs given = RUN.with("targets", Tables.csv("id,tc_h,idf_n\nA,8.0,0.4\nB,,0.4"))
                .with("r", 0.7)
                .go();
        Rows.Row basin = given.rows("result").get(0);
        assertThat(new double[] {basin.number("b"), basin.number("c"), basin.number("r")})
                .containsExactly(new double[] {0.125, 0.6, 0.7}, within(1e-12));
        assertThat(basin.number("b_lo")).isNaN();
        assertThat(given.rows("result").get(1).text("flags")).isEqualTo("missing_input");
        assertThat(given.report().get("method").asText()).isEqualTo("CONCENTRATION");
        // Giandotti: (4 × 10 + 1.5 × 16) / (0.8 × 20) = 4 hours.
        assertThat(RUN.with("targets", Tables.csv(BASIN + "A,2.3,16.0,5.0,900.0,0.4,100.0,500.0"))
                        .go()
                        .rows("result")
                        .get(0)
                        .number("b"))
                .isCloseTo(0.25, within(1e-12));
    }

    /** Simulated basins whose ln(1/b) depends on their length, and whose c depends on their height. */
    private static SimpleFeatureCollection basins(int count, int seed, double noise, DoubleUnaryOperator ofHeight) {
        var random = new Random(seed);
        var text = new StringBuilder("id,ldp_km,h_mean,cf,b,c\n");
        for (int i = 0; i < count; i++) {
            double length = Math.exp(2 + 2 * random.nextDouble());
            double height = Math.exp(6 + 2 * random.nextDouble());
            double shared = noise * random.nextGaussian();
            double b = Math.exp(-1 - 0.5 * Math.log(length) - shared - noise * random.nextGaussian());
            double c = ofHeight.applyAsDouble(Math.log(height)) + 0.3 * shared;
            text.append("%d,%s,%s,%s,%s,%s\n".formatted(i, length, height, 0.1 + random.nextDouble(), b, c));
        }
        return Tables.csv(text.toString());
    }

    private static double linear(double lnHeight) {
        return 3 - 0.3 * lnHeight;
    }

    @Test
    void aSearchFindsTheDescriptorsAndCoefficientsOfEachRelation() {
        JsonNode report = RUN.with("gauges", basins(40, 1, 0.001, FloodReductionTest::linear))
                .with("descriptors", "ldp_km,h_mean,cf")
                .with("maxTerms", 1)
                .with("method", "REGRESSION")
                .go()
                .report();
        assertThat(Reports.texts(report.at("/ln_inverse_b/descriptors"))).containsExactly("ldp_km");
        assertThat(Reports.numbers(report.at("/ln_inverse_b/coefficients")))
                .containsExactly(new double[] {1, 0.5}, within(0.005));
        assertThat(Reports.texts(report.at("/c/descriptors"))).containsExactly("h_mean");
        assertThat(Reports.numbers(report.at("/c/coefficients")))
                .containsExactly(new double[] {3, -0.3}, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(strings = {"REGRESSION", "CCA", "ACE"})
    void validationIsWhatTheOtherGaugesPredict(String method) {
        SimpleFeatureCollection gauges = basins(25, 2, 0.15, FloodReductionTest::linear);
        Run run = RUN.with("descriptors", "ldp_km,h_mean").with("method", method);
        Rows.Row leftOut = run.with("gauges", gauges).go().rows("validation").get(0);
        Rows.Row predicted = run.with("gauges", Tables.slice(gauges, 1, 25))
                .with("targets", Tables.slice(gauges, 0, 1))
                .go()
                .rows("result")
                .get(0);
        assertThat(leftOut.number("loo_b")).isCloseTo(predicted.number("b"), withinPercentage(1e-8));
        assertThat(leftOut.number("loo_c")).isCloseTo(predicted.number("c"), withinPercentage(1e-8));
        assertThat(leftOut.number("observed"))
                .isCloseTo(Math.pow(1 + 24 * leftOut.number("b"), -leftOut.number("c")), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"REGRESSION", "CCA", "ACE"})
    void intervalsHoldNineInTenOfOtherBasins(String method) {
        int inside = 0;
        for (int region = 0; region < 20; region++) {
            SimpleFeatureCollection targets = basins(50, 100 + region, 0.15, FloodReductionTest::linear);
            Rows truth = Rows.of(targets);
            Rows curves = RUN.with("gauges", basins(30, region, 0.15, FloodReductionTest::linear))
                    .with("descriptors", "ldp_km,h_mean")
                    .with("method", method)
                    .with("targets", targets)
                    .go()
                    .rows("curves");
            for (Rows.Row row : curves.all()) {
                Rows.Row own = truth.get((int) row.number("id"));
                double ratio = Math.pow(1 + 24 * own.number("b"), -own.number("c"));
                inside += row.number("duration_h") == 24 && ratio > row.number("lower") && ratio < row.number("upper")
                        ? 1
                        : 0;
            }
        }
        // The share has a standard error of about 0.015, as a region's basins share its fit.
        assertThat(inside / 1000.0).isBetween(0.86, 0.95);
    }

    @Test
    void autoLeavesLeastSquaresOnlyForABend() {
        Run run = RUN.with("descriptors", "ldp_km,h_mean");
        assertThat(run.with("gauges", basins(60, 4, 0.1, FloodReductionTest::linear))
                        .go()
                        .report()
                        .get("method")
                        .asText())
                .isEqualTo("REGRESSION");
        assertThat(run.with("gauges", basins(60, 4, 0.1, h -> 0.4 + 0.6 * (h - 7) * (h - 7)))
                        .go()
                        .report()
                        .get("method")
                        .asText())
                .isEqualTo("ACE");
    }

    @Test
    void aBasinTakesTheNearestGaugesPeakPosition() {
        Run run = RUN.with("gauges", Tables.csv("""
                id,x,y,b,c,r
                A,400000.0,5000000.0,0.1,0.5,0.6
                B,450000.0,5000000.0,0.2,0.6,0.8
                C,440000.0,5000000.0,0.05,0.7,
                D,400000.0,5100000.0,0.1,0.6,0.7
                """)).with("crs", "EPSG:32632");
        Rows basins = run.with("targets", Tables.csv("id,x,y\n1,439000.0,5000000.0\n2,410000.0,5000000.0\n3,,"))
                .go()
                .rows("result");
        assertThat(basins.numbers("r")).containsExactly(0.8, 0.6, 0.7);
        assertThat(basins.texts("r_donor")).containsExactly("B", "A", "");
        assertThat(basins.texts("flags")).containsExactly("", "", "r_assumed");
        assertThat(basins.get(0).number("b")).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void floodMapChainsToHydrographsWithoutAMapping() {
        SimpleFeatureCollection gauges = Tables.example("gauges.geojson");
        Object floods = Run.of("FloodMap")
                .with("gauges", Tables.slice(gauges, 22, 40))
                .with("rivers", Tables.slice(Tables.example("rivers.geojson"), 140, 183))
                .go()
                .all()
                .get("result");
        Run.Outputs curves = RUN.with("series", Tables.example("hourly-flows.csv"))
                .with("gauges", gauges)
                .with("targets", floods)
                .go();
        Rows waves = Run.of("DesignHydrograph")
                .with("sites", curves.all().get("result"))
                .go()
                .rows("result");
        var peaks = new Rows(
                waves.all().stream().filter(row -> row.number("t_h") == 0).toList());
        assertThat(peaks.numbers("q"))
                .hasSize(43)
                .containsExactly(curves.rows("result").numbers("q100"));
        assertThat(peaks.numbers("q_hi")).containsExactly(curves.rows("result").numbers("q100_hi"));
        // The simulated floods last longer in larger basins.
        assertThat(curves.score("nse")).isGreaterThan(0.5);
        assertThat(Arrays.stream(curves.rows("result").numbers("r")).boxed()).allMatch(r -> r > 0.5 && r < 1);
    }

    @Test
    void whatCannotGiveACurveIsRefused() {
        assertThat(RUN.refusal()).startsWith("Input series is missing");
        assertThat(RUN.with("series", Tables.example("daily-flows.csv")).refusal())
                .contains("1440 minutes", "finer series");
        assertThat(RUN.with("gauges", basins(10, 1, 0.1, FloodReductionTest::linear))
                        .with("descriptors", "ldp_km")
                        .with("method", "ACE")
                        .refusal())
                .contains("method ACE", "at least 20");
        assertThat(RUN.with("series", Tables.csv("date,A\n2020-01-01T00:00,1.5\n2020-01-01T01:00,-2.5"))
                        .refusal())
                .contains("row 2", "give 0 or more");
    }

    @Test
    void slowRiversThatLowerTheVolumesOfTheOthersAreNoticed() {
        var alike = new StringBuilder("id,b,c");
        for (int gauge = 1; gauge <= 9; gauge++) {
            alike.append("\n").append(gauge).append(",0.1,0.5");
        }
        assertThat(RUN.with("gauges", Tables.csv(alike.toString())).go().warnings())
                .noneMatch(sentence -> sentence.contains("median gauge"));
        // Without one of the nine, the means are b = 0.1^0.8 * 0.005^0.2 and c = 1: a ratio of 0.2018, against 0.3492.
        assertThat(RUN.with("gauges", Tables.csv(alike + "\n10,0.005,3\n11,0.005,3"))
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.contains("72 hours comes out 42 % too low"));
    }
}

package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;

/** Against lmomRFA 3.8, with the tolerances of the reference's README. */
class PoolingReferenceTest {
    private static final String FOLDER = "reference/frequency/";
    private static final String MAXIMA_COLUMNS = "id=station,year=water_year,q_peak=peak_m3s";
    private static final Map<String, String> FAMILIES =
            Map.of("glo", "GLO", "gev", "GEV", "gno", "LN3", "pe3", "PE3", "gpa", "GPA");

    private static SimpleFeatureCollection table(String file) {
        return Layers.readFeatures(Shared.path(FOLDER + file));
    }

    private static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    private static Run region(String name, JsonNode expected) {
        Run run = Run.of("Homogeneity").with("simulations", 500);
        if (name.equals("feh_2001") || name.equals("ardeche")) {
            List<String> ids =
                    expected.get("stations").valueStream().map(JsonNode::asText).toList();
            return run.with("gauges", Tables.csv("id\n" + String.join("\n", ids)))
                    .with("maxima", table(name.equals("ardeche") ? "ardeche/systematic.csv" : "feh/annual_maxima.csv"))
                    .with("columns", name.equals("ardeche") ? "id=station,q_peak=peak_m3s" : MAXIMA_COLUMNS);
        }
        SimpleFeatureCollection gauges = table("regional/" + name.replace("_small", "") + ".csv");
        if (name.endsWith("_small")) {
            gauges = Tables.edit(gauges, rows -> rows.removeIf(row -> (Double) row.getAttribute("area_mi2") > 5));
        }
        return run.with("gauges", gauges).with("columns", "id=station,years=n,lcv=t,lca=t3,lkur=t4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cascades", "appalach", "appalach_small", "feh_2001", "ardeche"})
    void homogeneityMatches(String name) throws IOException {
        JsonNode expected = new ObjectMapper()
                .readTree(Shared.path(FOLDER + "regional/expected.json").toFile())
                .get(name);
        Run.Outputs outputs = region(name, expected).go();
        JsonNode report = outputs.report();
        assertThat(outputs.rows("result").numbers("discordancy"))
                .containsExactly(numbers(expected.get("discordancy")), within(1e-9));
        assertThat(numbers(report.get("v"))).containsExactly(numbers(expected.get("V_observed")), within(1e-9));
        Map.of("lcv", "t", "lca", "t3", "lkur", "t4")
                .forEach((ours, theirs) -> assertThat(report.get(ours).asDouble())
                        .isCloseTo(expected.get("regional_average").get(theirs).asDouble(), within(1e-9)));
        for (int r = 1; r <= 3; r++) {
            assertSimulated(report.get("h" + r), expected, "H", "H" + r);
        }
        Map<String, Row> curves = outputs.rows("curves").by("id");
        FAMILIES.forEach((theirs, ours) -> {
            assertSimulated(report.get("z").get(ours), expected, "Z", theirs);
            double[] factors = expected.get("return_periods")
                    .valueStream()
                    .mapToDouble(period -> curves.get(ours).number("k" + period.asInt()))
                    .toArray();
            double[] theirFactors = numbers(expected.get("growth").get(theirs).get("factors"));
            for (int i = 0; i < factors.length; i++) {
                assertThat(factors[i] / theirFactors[i]).isCloseTo(1, within(2e-5));
            }
        });
    }

    private static void assertSimulated(JsonNode ours, JsonNode expected, String statistic, String key) {
        double sd = expected.get(statistic + "_sd_nsim500").get(key).asDouble();
        assertThat(ours.asDouble())
                .as(key)
                .isCloseTo(expected.get(statistic).get(key).asDouble(), within(4 * sd));
    }

    private static Run uk(String process) {
        return Run.of(process)
                .with("gauges", table("feh/descriptors.csv"))
                .with("maxima", table("feh/annual_maxima.csv"))
                .with("columns", MAXIMA_COLUMNS);
    }

    private static Run ukPooling() {
        return uk("RegionOfInfluence")
                .with("descriptors", "dtm_area,saar,bfihost")
                .with("logarithms", "dtm_area,saar");
    }

    @Test
    void theTwentyNearestMatch() {
        Run.Outputs outputs =
                ukPooling().with("neighbours", 20).with("distribution", "GEV").go();
        assertThat(outputs.report().get("gauges").asInt()).isEqualTo(501);
        Map<String, Row> result = outputs.rows("result").by("id");
        List<Row> targets =
                Rows.of(Shared.path(FOLDER + "regional/feh_pooling.csv")).all();
        assertThat(targets).hasSize(100).allSatisfy(expected -> {
            Row row = result.get(expected.text("target"));
            assertThat(row.text("members")).isEqualTo(expected.text("members").replace(' ', ';'));
            Map.of("distance", "distance_20th", "pool_years", "station_years", "lcv", "t", "lca", "t3", "lkur", "t4")
                    .forEach((ours, theirs) ->
                            assertThat(row.number(ours)).isCloseTo(expected.number(theirs), within(1e-9)));
            for (int r = 1; r <= 2; r++) {
                double h = expected.number("H" + r);
                assertThat(row.number("h" + r)).isCloseTo(h, within(0.2 + 0.15 * Math.abs(h)));
            }
            assertThat(row.number("k100")).isCloseTo(expected.number("gev_growth_100"), within(2e-5));
        });
    }

    @Test
    void theUkStationsArePooledAsTheyStand() {
        Run.Outputs outputs = ukPooling().with("simulations", 100).go();
        Rows result = outputs.rows("result");
        assertThat(result.all())
                .hasSize(600)
                .filteredOn(row -> !row.text("flags").contains("missing_input"))
                .hasSize(563)
                .allSatisfy(row -> {
                    assertThat(row.number("k100")).isBetween(1.2, 6.0);
                    assertThat(row.number("h1") <= 2.5 && row.number("h2") <= 2).isTrue();
                    assertThat(row.number("pool_years") >= 500)
                            .isNotEqualTo(row.text("flags").contains("short_pool"));
                });
        assertThat(outputs.score("coverage")).isBetween(0.85, 0.95);
    }

    @Test
    void theUkStationsAreTestedAsTheyStand() {
        Run.Outputs outputs = uk("Homogeneity")
                .with("simulations", 200)
                .with("descriptor", "saar")
                .go();
        assertThat(outputs.report().get("gauges").asInt()).isEqualTo(591);
        assertThat(outputs.report().get("verdict").asText()).isEqualTo("heterogeneous");
        assertThat(outputs.rows("result").by("id").get("90801").text("flags")).isEqualTo("left_out;short_record");
    }
}

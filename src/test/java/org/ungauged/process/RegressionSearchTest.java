package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ungauged.Shared;
import org.ungauged.Tables;

class RegressionSearchTest {
    // That of the reference's README.
    private static final double TOLERANCE = 1e-7;

    private static Run search(List<String> lines, String value) {
        List<String> header = List.of(lines.get(0).split(","));
        return Run.of("RegionalRegression")
                .with("gauges", Tables.csv(String.join("\n", lines)))
                .with("value", value)
                .with("descriptors", header.subList(2, header.size()))
                .with("form", "LINEAR")
                .with("method", "OLS")
                .with("maxTerms", 4);
    }

    private static void assertListed(JsonNode report, String file, int ofEachSize) throws IOException {
        JsonNode reference = new ObjectMapper()
                .readTree(Shared.path("reference/frequency/regression/" + file).toFile());
        for (int size = 1; size <= 4; size++) {
            int terms = size;
            List<JsonNode> expected = reference
                    .valueStream()
                    .filter(model -> model.get("terms").size() == terms)
                    .toList();
            List<JsonNode> actual = report.at("/search/models")
                    .valueStream()
                    .filter(model -> model.get("descriptors").size() == terms)
                    .toList();
            assertThat(expected).hasSize(ofEachSize);
            IntStream.range(0, ofEachSize).forEach(rank -> assertSame(actual.get(rank), expected.get(rank)));
        }
    }

    private static void assertSame(JsonNode actual, JsonNode expected) {
        assertThat(actual.get("descriptors")).isEqualTo(expected.get("terms"));
        for (String key : List.of("coefficients", "r2", "r2_adj", "rmse", "rmse_leave_one_out", "vif")) {
            if (!expected.get(key).isNull()) {
                assertThat(Reports.numbers(actual.get(key)))
                        .as(key)
                        .containsExactly(Reports.numbers(expected.get(key)), within(TOLERANCE));
            }
        }
        for (int j = 0; j < expected.get("terms").size(); j++) {
            assertThat(actual.get("p_values").get(j).doubleValue()
                            / expected.get("p_values").get(j).doubleValue())
                    .isCloseTo(1, within(TOLERANCE));
        }
    }

    @Test
    void theBestSubsetsOf35DescriptorsAreThoseOfLeaps() throws IOException {
        List<String> lines = Files.readAllLines(Shared.path("reference/frequency/regression/feh35_input.csv"));
        JsonNode report = search(lines, "ln_mean_peak").go().report();
        assertListed(report, "feh35_best_subsets.json", 5);
        assertThat(report.at("/search/subsets").intValue()).isEqualTo(59_535);
        assertThat(report.at("/validation/refitted").asText()).contains("choice of descriptors without the tenth");
    }

    @Test
    void theBestSubsetsInPiedmontAreThoseOfBestlmAndTheFirstThatPassesIsChosen() throws IOException {
        List<String> lines = Files.readAllLines(Shared.path("reference/frequency/piedmont/descriptors.csv")).stream()
                .map(line -> {
                    String[] cells = line.split(",");
                    cells[1] = cells[1].equals("Dm") ? "ln_dm" : String.valueOf(Math.log(Double.parseDouble(cells[1])));
                    return String.join(",", cells);
                })
                .toList();
        JsonNode report = search(lines, "ln_dm").go().report();
        assertListed(report, "piedmont_best_subsets.json", 3);
        // In the reference, each of the three models ahead of this one has a term with p above 0.14.
        assertThat(Reports.texts(report.get("descriptors"))).containsExactly("Hm", "NORD", "IB");
    }

    private static Run noise(int gauges, int descriptors) {
        var random = new Random(3);
        List<String> lines = IntStream.rangeClosed(0, gauges)
                .mapToObj(row -> IntStream.range(0, descriptors + 2)
                        .mapToObj(j -> row == 0 ? "c" + j : String.valueOf(random.nextGaussian()))
                        .collect(Collectors.joining(",")))
                .toList();
        return search(lines, "c1");
    }

    @Test
    void validationRepeatsTheSearchSoNoiseIsNotMistakenForSkill() {
        Run run = noise(25, 30);
        Run.Outputs searched = run.go();
        Run.Outputs afterTheFact = run.without("maxTerms")
                .with("descriptors", Reports.texts(searched.report().get("descriptors")))
                .go();
        assertThat(afterTheFact.score("nse")).isGreaterThan(0.2);
        assertThat(searched.score("nse")).isNegative();
    }

    @Test
    void withoutASignificantDescriptorTheMeanIsLeft() {
        Run.Outputs outputs = noise(30, 3).with("significance", 1e-4).go();
        assertThat(outputs.report().get("descriptors")).isEmpty();
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("regional mean"));
        Run.Outputs stored =
                Run.of("RegionalRegression").with("model", outputs.model()).go();
        assertThat(stored.rows("result").numbers("estimate"))
                .containsOnly(outputs.rows("result").numbers("estimate")[0]);
    }

    @Test
    void targetsNeedOnlyTheChosenDescriptors() {
        Run.Outputs outputs = Run.of("RegionalRegression")
                .with("gauges", Tables.example("piedmont-gauges.csv"))
                .with("descriptors", "h_mean,area_km2,cf")
                .with("maxTerms", 1)
                .with("targets", Tables.csv("id,area_km2\na,100.0"))
                .go();
        // The independent fit on area alone.
        assertThat(outputs.rows("result").get(0).number("estimate"))
                .isCloseTo(Math.exp(-0.0230301966) * Math.pow(100, 0.8922738230), within(1e-5));
    }
}

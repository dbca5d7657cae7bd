package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Shared;
import org.ungauged.host.files.Layers;

/** Against Ganora (2010) and an independent NumPy implementation. Tolerances are those of the reference's README. */
class PiedmontTest {
    private static final double COEFFICIENT_PERCENT = 1e-4;
    private static final double ALPHA_PERCENT = 1e-2;

    private static Run piedmont(String process, Object descriptors) {
        return Run.of(process)
                .with("gauges", Layers.readFeatures(Path.of("test-data/piedmont-gauges.csv")))
                .with("descriptors", descriptors);
    }

    private static JsonNode expected(String model) throws IOException {
        return new ObjectMapper()
                .readTree(Shared.path("reference/published/piedmont-expected.json")
                        .toFile())
                .required(model);
    }

    private static List<String> descriptors(JsonNode expected) {
        return expected.get("descriptors").valueStream().map(JsonNode::asText).toList();
    }

    private static void assertClose(JsonNode actual, JsonNode expected, String key, double percent) {
        assertThat(actual.required(key).doubleValue())
                .as(key)
                .isCloseTo(expected.required(key).doubleValue(), withinPercentage(percent));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lnQind1", "lnQind2", "area_only"})
    void regressionMatchesTheIndependentImplementation(String model) throws IOException {
        JsonNode expected = expected(model);
        Run.Outputs outputs =
                piedmont("RegionalRegression", descriptors(expected)).go();
        JsonNode report = outputs.report();
        assertThat(report.get("coefficients")).hasSameSizeAs(expected.get("coefficients"));
        for (int j = 0; j < expected.get("coefficients").size(); j++) {
            assertThat(report.get("coefficients").get(j).doubleValue())
                    .isCloseTo(
                            expected.get("coefficients").get(j).doubleValue(), withinPercentage(COEFFICIENT_PERCENT));
        }
        assertClose(report, expected, "model_variance", COEFFICIENT_PERCENT);
        assertClose(report, expected, "avp", COEFFICIENT_PERCENT);
        assertThat(outputs.score("rmse_ln"))
                .isCloseTo(
                        expected.at("/leave_one_out_rmse_ln/regional").doubleValue(),
                        withinPercentage(COEFFICIENT_PERCENT));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lnQind1", "lnQind2", "area_only"})
    void alongStreamMatchesTheIndependentImplementation(String model) throws IOException {
        JsonNode expected = expected(model);
        Run run = piedmont("AlongStream", descriptors(expected));
        assertThat(expected.get("along_stream")).hasSize(5);
        for (JsonNode step : expected.get("along_stream")) {
            JsonNode report =
                    run.with("limit", step.get("limit").doubleValue()).go().report();
            assertThat(report.get("pairs").intValue())
                    .isEqualTo(step.get("pairs").intValue());
            for (String key : List.of("alpha", "error_propagated", "error_regional", "error_operational")) {
                assertClose(report, step, key, ALPHA_PERCENT);
            }
        }
        assertThat(run.go().score("rmse_ln"))
                .isCloseTo(
                        expected.at("/leave_one_out_rmse_ln/operational").doubleValue(),
                        withinPercentage(ALPHA_PERCENT));
    }

    /** The figures that the thesis prints, to their last digit or two: its table of gauges is rounded. */
    @Test
    void theThesisIsReproduced() {
        Run.Outputs regression =
                piedmont("RegionalRegression", "area_km2,idf_a,map_mm,cf").go();
        assertThat(regression.report().get("model_variance").doubleValue()).isCloseTo(0.1153, within(2e-4));
        assertThat(regression.report().get("avp").doubleValue()).isCloseTo(0.1248, within(2e-4));
        assertThat(regression.score("nse")).isCloseTo(0.894, within(1e-3));
        assertThat(regression.score("rmse")).isCloseTo(101.2, within(0.1));
        assertThat(regression.score("mae")).isCloseTo(60.1, within(0.1));
        JsonNode alongStream =
                piedmont("AlongStream", "yc,h_over_sqrt_a,idf_n,map_mm").go().report();
        assertThat(alongStream.get("alpha").doubleValue()).isCloseTo(1.48, within(0.01));
    }
}

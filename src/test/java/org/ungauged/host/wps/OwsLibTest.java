package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Shared;
import org.ungauged.process.HydroProcessFactory;

/** OWSLib, a client that we did not write, on the real processes. Sizes are those in the README of the test data. */
class OwsLibTest {
    // Debian's package is for the system's Python, not for whichever comes first on the path.
    private static final String PYTHON = "/usr/bin/python3";

    private static JsonNode seen;

    @BeforeAll
    @Timeout(900)
    static void runTheClient(@TempDir Path folder) throws Exception {
        Path out = folder.resolve("out.json");
        Path errors = folder.resolve("errors.txt");
        Shared.require(
                Files.isExecutable(Path.of(PYTHON)) && python(out, errors, "-c", "import owslib") == 0,
                "python3-owslib is absent");
        Path script = Path.of(OwsLibTest.class.getResource("owslib_client.py").toURI());
        try (WpsServer server = WpsServer.start(new HydroProcessFactory(), 0, Path.of("test-data"))) {
            int status = python(
                    out,
                    errors,
                    script.toString(),
                    server.uri().resolve("geoserver/ows").toString(),
                    "test-data");
            assertThat(status).as(Files.readString(errors)).isZero();
        }
        seen = new ObjectMapper().readTree(out.toFile());
    }

    @ParameterizedTest
    @CsvSource({
        "hydro:TopKriging, gauges",
        "hydro:AlongStream, gauges",
        "hydro:RegionalRegression, gauges",
        "hydro:RainfallHazard, stations"
    })
    void listsDescribesAndExecutesWithAndWithoutPolling(String identifier, String layer) {
        assertThat(seen.get("listed")).extracting(JsonNode::asText).contains(identifier);
        JsonNode process = seen.get(identifier);
        assertThat(process.at("/inputs/" + layer + "/type").asText()).isEqualTo("ComplexData");
        assertThat(process.get("outputs"))
                .extracting(JsonNode::asText)
                .startsWith("result")
                .contains("validation", "model", "report");

        assertThat(process.at("/direct/errors")).isEmpty();
        assertThat(process.at("/direct/first").asText()).isEqualTo("ProcessSucceeded");
        assertThat(process.at("/polled/first").asText()).isEqualTo("ProcessAccepted");
        assertThat(process.at("/polled/last").asText()).isEqualTo("ProcessSucceeded");
        assertThat(process.at("/polled/report/validation"))
                .isNotEmpty()
                .isEqualTo(process.at("/direct/report/validation"));
    }

    @ParameterizedTest
    @CsvSource({"hydro:TopKriging, 40", "hydro:AlongStream, 70", "hydro:RegionalRegression, 183"})
    void everyTargetComesBack(String identifier, int targets) throws IOException {
        JsonNode direct = new ObjectMapper().readTree(result(identifier, "direct"));
        assertThat(direct.findValues("estimate")).hasSize(targets).allMatch(estimate -> estimate.asDouble() > 0);
        assertThat(new ObjectMapper().readTree(result(identifier, "polled"))).isEqualTo(direct);
    }

    @Test
    void theRasterComesBack() throws IOException {
        byte[] direct = result("hydro:RainfallHazard", "direct");
        var image = ImageIO.read(new ByteArrayInputStream(direct));
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(240, 192);
        assertThat(result("hydro:RainfallHazard", "polled")).isEqualTo(direct);
    }

    @Test
    void choicesAndRefusalsReachTheUser() {
        assertThat(seen.at("/hydro:RegionalRegression/inputs/form/allowed"))
                .extracting(JsonNode::asText)
                .containsExactlyInAnyOrder("LOG", "LINEAR");
        assertThat(seen.at("/refused/last").asText()).isNotEqualTo("ProcessSucceeded");
        assertThat(seen.at("/refused/errors/0").asText())
                .startsWith("Process failed during execution\nInput gauges")
                .contains("no_such_column");
    }

    private static byte[] result(String identifier, String mode) {
        return Base64.getDecoder()
                .decode(seen.get(identifier).get(mode).path("result").asText());
    }

    private static int python(Path out, Path errors, String... arguments) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of(PYTHON), Stream.of(arguments)).toList())
                .redirectOutput(out.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            return process.waitFor();
        } finally {
            process.destroyForcibly();
        }
    }
}

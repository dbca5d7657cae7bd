package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the Execute documents in wps-config on the real processes. Sizes are those in the README of the test data. */
@Timeout(600)
@ExtendWith(ExampleRuns.Shared.class)
class ExamplesTest {
    private static final Path FOLDER = Path.of("wps-config");

    private final ExampleRuns runs;

    ExamplesTest(ExampleRuns runs) {
        this.runs = runs;
    }

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".xml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void isValid(String example) throws IOException {
        Schemas.validate(Files.readAllBytes(FOLDER.resolve(example)));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void runs(String example) throws Exception {
        Answer answer = runs.answer(example);
        if (answer.contentType().equals("application/xml")) {
            assertThat(answer.all("//~ExceptionText")).isEmpty();
            assertThat(answer.stage()).isEqualTo("ProcessSucceeded");
        } else {
            assertThat(answer.body()).isNotEmpty();
            assertThat(request(example).all("/*/~ResponseForm/~RawDataOutput/@mimeType"))
                    .allMatch(answer.contentType()::startsWith);
        }
    }

    @Test
    void everyProcessHasOneAndAValidDescription() throws IOException {
        var shown = new HashSet<String>();
        for (String example : examples()) {
            shown.add(request(example).one("/*/~Identifier"));
        }
        assertThat(shown)
                .containsAll(
                        runs.client().ask("DescribeProcess&identifier=ALL").all("//ProcessDescription/~Identifier"));
    }

    /** With -Dregenerate, what is new joins the list. Nothing ever leaves it. */
    @Test
    void allThatWasReleasedIsStillThere() throws Exception {
        for (String example : examples()) {
            runs.answer(example);
        }
        runs.surface().addFlags();
        Path list = Path.of("src/test/resources/compatibility.txt");
        Surface released = Surface.parse(Files.readString(list));
        assertThat(released.beyond(runs.surface())).as("gone since a release").isEmpty();
        if (Boolean.getBoolean("regenerate")) {
            released.addAll(runs.surface());
            Files.writeString(list, released.text());
        }
        assertThat(runs.surface().beyond(released))
                .as("not in %s; add it with: mvn -q -Dquick test -Dtest=ExamplesTest -Dregenerate", list)
                .isEmpty();
    }

    @Test
    void resultsAreWhole() throws Exception {
        assertThat(runs.answer("top-kriging.xml").json().findValues("estimate"))
                .hasSize(183)
                .allMatch(JsonNode::isNumber);
        assertThat(runs.answer("along-stream.xml").output("result").lines()).hasSize(1 + 70);
        Answer file = runs.client().get(runs.answer("rainfall-hazard.xml").one("//~Reference/@href"));
        assertThat(ImageIO.read(new ByteArrayInputStream(file.body())).getWidth())
                .isEqualTo(240);
    }

    @Test
    void aChainedModelGivesTheNumbersOfOneCall() throws Exception {
        JsonNode direct = new ObjectMapper()
                .readTree(runs.answer("regional-regression.xml").output("result"));
        assertThat(runs.answer("chained-model.xml").json().findValues("estimate"))
                .hasSize(183)
                .isEqualTo(direct.findValues("estimate"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            confidence=7                  | Input confidence: 7 is too large
            confidence=0,7                | Input confidence: 0,7 is not a number
            confidence=0.8;confidence=0.9 | Input confidence is given 2 times
            guages=x                      | guages
            """)
    void theFactorysRefusalsArePassedOn(String inputs, String expected) {
        String gauges =
                "gauges=@href=" + URLEncoder.encode("http://geoserver/wfs?request=GetFeature&typeName=gauges", UTF_8);
        Answer answer = runs.client()
                .ask("Execute&identifier=hydro:RegionalRegression&DataInputs=descriptors=area_km2;" + gauges + ";"
                        + inputs);
        assertThat(answer.failure()).contains(expected).doesNotContain("Exception");
    }

    /** Of a document that ends in gs:Import, which only GeoServer has, the call whose result it publishes. */
    static Answer request(String example) throws IOException {
        String text = Files.readString(FOLDER.resolve(example));
        if (publishes(example)) {
            String root = text.substring(text.indexOf("<wps:Execute"), text.indexOf("<ows:Identifier>"));
            String body = text.substring(text.indexOf("<wps:Body>"), text.lastIndexOf("</wps:Body>"));
            text = root + body.substring(body.indexOf("<ows:Identifier>"));
        }
        return new Answer(200, "", text.getBytes(UTF_8));
    }

    static boolean publishes(String example) throws IOException {
        return Files.readString(FOLDER.resolve(example)).contains(">gs:Import<");
    }
}

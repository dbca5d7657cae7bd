package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.ungauged.host.wps.Requests.complex;
import static org.ungauged.host.wps.Requests.layer;
import static org.ungauged.host.wps.Requests.literal;
import static org.ungauged.host.wps.Requests.raw;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Too much of each thing, against the default limits. The server would end if it did run out of memory. */
@Timeout(600)
class SmallHeapTest {
    private static final String MEMORY = "MB of memory, and may take";
    private static final String GAUGES = layer("gauges", "gauges");
    private static final String AREA = literal("descriptors", "area_km2");
    private static final String RAIN = layer("stations", "rain-stations") + layer("maxima", "rain-maxima");
    private static final String GOOD = regression(GAUGES, AREA);

    private static ServerProcess server;
    private static String answer;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        Path data = folder.resolve("data");
        FileUtils.copyDirectory(Path.of("test-data").toFile(), data.toFile());
        server = new ServerProcess(data, folder);
        Files.writeString(data.resolve("long.csv"), "id,year,q_peak\n" + "a,1,1\n".repeat(6_000_000));
        Files.writeString(data.resolve("many.csv"), "area_km2\n" + "1\n".repeat(1_000_001));
        answer = server.client().post(GOOD).text();
        assertThat(answer).contains("estimate");
    }

    @AfterEach
    void theNextRequestIsAnswered() throws IOException {
        assertThat(server.client().post(GOOD).text()).isEqualTo(answer);
        assertThat(server.log()).isEmpty();
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    static List<Arguments> pastALimit() {
        return List.of(
                refused("gauges", "max.gauges", () -> regression(gauges(3001), AREA)),
                refused(
                        "GLS",
                        "max.glsGauges",
                        () -> regression(gauges(1001), AREA, literal("method", "GLS"), literal("errorSd", "10%"))),
                refused(
                        "descriptors",
                        "max.descriptors",
                        () -> regression(GAUGES, literal("descriptors", join(501, i -> "d" + i, ",")))),
                refused("values", "max.values", () -> regression(GAUGES.repeat(2001))),
                refused("text", "max.text", () -> regression(GAUGES, literal("descriptors", "x".repeat(100_001)))),
                refused(
                        "columns",
                        "max.columns",
                        () -> regression(
                                csv("gauges", join(20_001, i -> "c" + i, ",") + "\n" + "1,".repeat(20_000) + "1"),
                                AREA)),
                refused("rows", "max.rows|" + MEMORY, () -> execute("GaugeStatistics", layer("maxima", "long"))),
                refused("targets", "max.targets", () -> regression(GAUGES, AREA, layer("targets", "many"))),
                refused("cells", "max.cells", () -> execute("RainfallHazard", RAIN, literal("cellSize", "1"))),
                refused(
                        "simulations",
                        "Input simulations",
                        () -> execute("Homogeneity", GAUGES, literal("simulations", "2000000000"))),
                refused("brackets", "max.nesting", () -> regression(GAUGES, AREA, literal("crs", "A[".repeat(20_000)))),
                refused("a deep model", "max.nesting", () -> regression(literal("model", "[".repeat(100_000)))),
                refused(
                        "deep GeoJSON",
                        "nest",
                        () -> regression(
                                complex(
                                        "gauges",
                                        "mimeType='application/json'",
                                        "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"geometry\":"
                                                + "{\"type\":\"GeometryCollection\",\"geometries\":[".repeat(20_000)),
                                AREA)),
                refused(
                        "a deep filter",
                        "CQL_FILTER",
                        () -> regression(
                                layer(
                                        "gauges",
                                        "gauges&CQL_FILTER=" + "(".repeat(5000) + "years%3D1" + ")".repeat(5000)),
                                AREA)),
                refused(
                        "a long filter",
                        "CQL_FILTER",
                        () -> regression(layer("gauges", "gauges&CQL_FILTER=years%3D1" + "-1".repeat(40_000)), AREA)));
    }

    static List<Arguments> tooLargeForTheHeap() {
        String gml = "<FeatureCollection>%s</FeatureCollection>";
        return List.of(
                refused("a map", MEMORY, () -> execute("RainfallHazard", RAIN, literal("cellSize", "5"))),
                refused(
                        "a grid's header",
                        "its header promises",
                        () -> execute(
                                "RiverNetwork",
                                complex(
                                        "dem",
                                        "mimeType='application/arcgrid'",
                                        "ncols 15000\nnrows 15000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3\n"))),
                refused("empty elements", MEMORY, () -> "<a>" + "<a/>".repeat(10_000_000) + "</a>"),
                refused(
                        "a model of empty lists",
                        MEMORY,
                        () -> regression(literal("model", "[" + "[],".repeat(5_000_000) + "[]]"))),
                refused(
                        "rows with a column each",
                        MEMORY,
                        () -> regression(
                                complex(
                                        "gauges",
                                        "",
                                        gml.formatted(join(
                                                19_000,
                                                i -> "<member><f><c%d>1</c%d></f></member>".formatted(i, i),
                                                ""))),
                                AREA)),
                refused(
                        "vertices",
                        MEMORY,
                        () -> regression(
                                csv(
                                        "gauges",
                                        "WKT\n" + ("\"LINESTRING(" + "0 0,".repeat(9999) + "1 1)\"\n").repeat(1400)),
                                AREA)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"pastALimit", "tooLargeForTheHeap"})
    void isRefused(String what, String message, Supplier<String> request) {
        assertThat(server.client().post(request.get()).one("//~ExceptionText")).containsPattern(message);
    }

    /** Each would fit alone, and then be refused for what it is. */
    @Test
    void largeRequestsAtOnceDoNotAddUp() {
        String request = "<a>" + "<a>1</a>".repeat(2_000_000) + "</a>";
        List<CompletableFuture<Answer>> answers = IntStream.range(0, 5)
                .mapToObj(client -> CompletableFuture.supplyAsync(
                        () -> server.client().post(request), task -> new Thread(task).start()))
                .toList();
        assertThat(answers)
                .allSatisfy(each -> assertThat(each.join().refusal()).containsPattern("No such operation|try again"));
    }

    private static Arguments refused(String what, String message, Supplier<String> request) {
        return arguments(what, message, request);
    }

    private static String execute(String process, String... inputs) {
        return Requests.hydro(process, raw("result"), inputs);
    }

    private static String regression(String... inputs) {
        return execute("RegionalRegression", inputs);
    }

    private static String csv(String id, String text) {
        return complex(id, "mimeType='text/csv'", text);
    }

    private static String gauges(int count) {
        return csv(
                "gauges",
                "id,area_km2,q_index,years,lcv,lca,x,y\n"
                        + join(count, i -> "g%d,%d,%d,30,0.2,0.2,%d,0".formatted(i, i + 1, i % 7 + 1, 1000 * i), "\n"));
    }

    private static String join(int count, IntFunction<String> item, String separator) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
    }
}

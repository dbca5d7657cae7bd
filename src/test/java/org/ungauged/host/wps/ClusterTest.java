package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.host.wps.Requests.input;
import static org.ungauged.host.wps.Requests.literal;
import static org.ungauged.host.wps.Requests.reference;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.Tables;
import org.ungauged.host.files.GeoPackage;
import org.ungauged.host.files.GeoTiff;
import org.ungauged.process.HydroProcessFactory;

/**
 * One server fits and estimates all targets. Two others, each in a JVM of its own and with another number of cores, get
 * its model and half of the targets each.
 */
@Timeout(600)
class ClusterTest {
    private static final String CSV = "result mimeType='text/csv'";

    private static Path data;
    private static Client alone;
    private static List<ServerProcess> nodes;
    private static int files;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        data = Files.createDirectory(folder.resolve("data"));
        nodes = List.of(
                new ServerProcess(data, folder.resolve("one"), "-XX:ActiveProcessorCount=1"),
                new ServerProcess(data, folder.resolve("three"), "-XX:ActiveProcessorCount=3"));
        alone = new Client(WpsServer.start(new HydroProcessFactory(), 0, data));
    }

    @AfterAll
    static void stop() throws IOException {
        alone.server().close();
        for (ServerProcess node : nodes) {
            node.close();
        }
    }

    static List<ExampleCall> withTargets() {
        return ExampleCall.all().stream()
                .filter(call -> call.declared().keySet().containsAll(List.of("model", "targets")))
                .map(call -> call.inputs().get("targets") instanceof SimpleFeatureCollection own && own.size() > 10
                        ? call
                        : call.with("targets", Tables.slice(Tables.example("catchments.geojson"), 150, 183)))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("withTargets")
    void everyOtherTarget(ExampleCall call) throws IOException {
        assertShared(call, "targets", (row, node) -> row % 2 == node);
    }

    /** The reaches are the network too, so it is cut between basins. */
    @ParameterizedTest
    @CsvSource({"FloodMap, rivers", "AlongStream, targets", "NetworkKriging, targets"})
    void reachesByBasin(String process, String input) throws IOException {
        SimpleFeatureCollection rivers = Tables.example("rivers.geojson");
        List<SimpleFeature> reaches = DataUtilities.list(rivers);
        Map<Object, Object> down = new HashMap<>();
        reaches.forEach(reach -> down.put(reach.getAttribute("id"), reach.getAttribute("down_id")));
        ExampleCall call =
                ExampleCall.of(process).without("dem", "channelArea").with("gauges", Tables.example("gauges.geojson"));
        assertShared(call.with(input, rivers), input, (row, node) -> {
            Object mouth = reaches.get(row).getAttribute("id");
            while (down.get(mouth) != null) {
                mouth = down.get(mouth);
            }
            return mouth.equals("R001") == (node == 0);
        });
    }

    @Test
    void aRainfallMapByEnvelope() throws IOException {
        ExampleCall call = ExampleCall.of("RainfallHazard").without("dem").with("cellSize", 2000);
        String grid = "result mimeType='application/arcgrid'";
        Answer whole = send(alone, call.with("envelope", new int[] {4_960_000, 5_008_000}), grid, "model");
        ExampleCall stored = call.withModel(whole.output("model"));
        List<String> joined = new ArrayList<>();
        for (int node = 0; node < 2; node++) {
            int north = 5_008_000 - 24_000 * node;
            joined.addAll(cells(send(
                    nodes.get(node).client(), stored.with("envelope", new int[] {north - 24_000, north}), grid)));
        }
        assertThat(joined).hasSize(24).doesNotHaveDuplicates().isEqualTo(cells(whole));
    }

    private static List<String> cells(Answer answer) {
        return answer.output("result")
                .lines()
                .filter(line -> line.matches("[-\\d ].*"))
                .toList();
    }

    private static void assertShared(ExampleCall call, String input, BiPredicate<Integer, Integer> goesTo)
            throws IOException {
        var targets = (SimpleFeatureCollection) call.inputs().get(input);
        List<SimpleFeature> rows = DataUtilities.list(targets);
        Answer whole = send(alone, call, CSV, "model");
        List<String> joined = new ArrayList<>();
        for (int node : new int[] {0, 1}) {
            List<SimpleFeature> half = IntStream.range(0, rows.size())
                    .filter(row -> goesTo.test(row, node))
                    .mapToObj(rows::get)
                    .toList();
            ExampleCall part = call.withModel(whole.output("model"))
                    .with(input, new ListFeatureCollection(targets.getSchema(), half));
            joined.addAll(rows(send(nodes.get(node).client(), part, CSV)));
        }
        assertThat(joined).hasSizeGreaterThanOrEqualTo(rows.size());
        assertThat(joined).containsExactlyInAnyOrderElementsOf(rows(whole));
    }

    /** Without the GeoPackage's own row number. */
    private static List<String> rows(Answer answer) {
        String table = answer.output("result");
        return table.lines()
                .skip(1)
                .map(row -> table.startsWith("fid,") ? row.replaceFirst("\\d+,", "") : row)
                .toList();
    }

    private static Answer send(Client client, ExampleCall call, String... outputs) throws IOException {
        List<String> inputs = new ArrayList<>();
        for (var entry : call.inputs().entrySet()) {
            for (Object value : entry.getValue() instanceof List<?> several ? several : List.of(entry.getValue())) {
                inputs.add(encode(entry.getKey(), value));
            }
        }
        Answer answer = client.post(
                Requests.hydro(call.process(), Requests.document("", outputs), inputs.toArray(String[]::new)));
        assertThat(answer.all("//~ExceptionText")).isEmpty();
        return answer;
    }

    /** Layers go into the folder that all servers read. Two numbers are the south and north of an envelope. */
    private static String encode(String id, Object value) throws IOException {
        String name = "layer" + ++files;
        if (value instanceof SimpleFeatureCollection features) {
            GeoPackage.write(features, name, data.resolve(name + ".gpkg"));
            return Requests.layer(id, name);
        }
        if (value instanceof GridCoverage2D raster) {
            try (OutputStream out = Files.newOutputStream(data.resolve(name + ".tif"))) {
                GeoTiff.write(raster, out);
            }
            return reference(id, "http://geoserver/wcs?request=GetCoverage&coverageId=" + name);
        }
        if (value instanceof int[] band) {
            return input(
                    id,
                    "<wps:Data><wps:BoundingBoxData crs='EPSG:32632'><ows:LowerCorner>400000 " + band[0]
                            + "</ows:LowerCorner><ows:UpperCorner>460000 " + band[1]
                            + "</ows:UpperCorner></wps:BoundingBoxData></wps:Data>");
        }
        return literal(id, "<![CDATA[" + value + "]]>");
    }
}

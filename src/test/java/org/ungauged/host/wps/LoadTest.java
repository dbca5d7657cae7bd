package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.host.wps.Requests.complex;
import static org.ungauged.host.wps.Requests.document;
import static org.ungauged.host.wps.Requests.hydro;
import static org.ungauged.host.wps.Requests.layer;
import static org.ungauged.host.wps.Requests.literal;
import static org.ungauged.host.wps.Requests.raw;
import static org.ungauged.host.wps.Requests.reference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ungauged.host.wps.ServerProcess.Holdings;

/** Sixteen clients send good, bad and cancelled requests to one server. The property load.requests says how many. */
@Timeout(3600)
class LoadTest {
    private static final int CLIENTS = 16;
    private static final int REQUESTS = Integer.getInteger("load.requests", 100);
    private static final String GAUGES = layer("gauges", "gauges");
    private static final String AREA = literal("descriptors", "area_km2");
    private static final String CSV = raw("result", "text/csv");
    private static final String STORED = "storeExecuteResponse='true' status='true'";
    private static final String DEM = reference("dem", "http://geoserver/wcs?request=GetCoverage&coverageId=dem");

    private Client client;

    @Test
    void eachGetsWhatItGetsAloneAndNothingIsLeft(@TempDir Path folder) throws Exception {
        try (var server = new ServerProcess(Path.of("test-data"), folder, "-Dungauged.max.runningJobs=2")) {
            client = server.client();
            List<Callable<String>> kinds =
                    Stream.of(good(), bad(), cancelled()).flatMap(List::stream).toList();
            List<String> alone = new ArrayList<>();
            for (Callable<String> kind : kinds) {
                alone.add(kind.call());
            }
            // The first load starts the pools' threads and opens the clients' connections.
            load(kinds, alone, 2 * CLIENTS);
            Holdings before = settled(server);
            List<Path> files = files(folder.resolve("tmp"));

            load(kinds, alone, REQUESTS);

            Holdings after = settled(server);
            System.out.printf("%d requests: from %s to %s%n", REQUESTS, before, after);
            assertThat(after.threads()).isLessThanOrEqualTo(before.threads());
            assertThat(after.openFiles()).isLessThanOrEqualTo(before.openFiles() + CLIENTS);
            assertThat(after.heapBytes()).isLessThan(before.heapBytes() + (6 << 20));
            assertThat(files(folder.resolve("tmp"))).isEqualTo(files);
            assertThat(server.log()).isEmpty();
        }
    }

    private List<Callable<String>> good() {
        String model = literal(
                "model",
                client.post(hydro("TopKriging", raw("model"), GAUGES, literal("value", "runoff_mm")))
                        .text());
        List<Callable<String>> kinds = new ArrayList<>();
        for (String id : List.of("R100", "R150")) {
            kinds.add(post(
                    "estimate",
                    hydro("TopKriging", CSV, model, layer("targets", "catchments&CQL_FILTER=id%3D%27" + id + "%27"))));
        }
        kinds.add(post("estimate", hydro("RegionalRegression", raw("result", "application/json"), GAUGES, AREA)));
        kinds.add(post(
                "estimate",
                hydro("AlongStream", CSV, layer("gauges", "piedmont-gauges"), AREA, literal("crs", "EPSG:32632"))));
        kinds.add(post("q100", hydro("FloodQuantiles", CSV, layer("sites", "gauges&CQL_FILTER=years%3E55"))));
        kinds.add(post("lcv", hydro("GaugeStatistics", raw("result"), layer("maxima", "flood-maxima"))));
        kinds.add(post("area_km2", hydro("RiverNetwork", CSV, DEM, literal("channelArea", "50"))));
        kinds.add(() -> client.ask("GetCapabilities").text());
        kinds.add(() -> client.get("/geoserver/wfs?request=GetFeature&outputFormat=application/json&typeName=gauges")
                .text());
        kinds.add(() -> {
            String location = submit(hydro("RegionalRegression", document(STORED, "report"), GAUGES, AREA));
            String report = client.await(location).output("report");
            dismiss(location);
            return report;
        });
        return kinds;
    }

    private List<Callable<String>> bad() {
        return Stream.of(
                        "<wps:Execute",
                        hydro("Nothing", CSV),
                        hydro("RegionalRegression", CSV, GAUGES, AREA, literal("confidence", "7")),
                        hydro("RegionalRegression", CSV, layer("gauges", "nowhere"), AREA),
                        hydro("TopKriging", CSV, literal("model", "{}")),
                        hydro("LinkNetwork", CSV, complex("rivers", "mimeType='application/zip'", "UEsDBAo=")))
                .<Callable<String>>map(request -> () -> client.post(request).one("//~ExceptionText"))
                .toList();
    }

    /** One is dismissed at once, and the other once it is under way. Neither would end soon by itself. */
    private List<Callable<String>> cancelled() {
        String slow = hydro("CompareMethods", document(STORED, "result"), GAUGES, AREA);
        return List.of(() -> dismiss(submit(slow)), () -> {
            String location = submit(slow);
            while (client.get(location).stage().equals("ProcessAccepted")) {
                Thread.sleep(20);
            }
            return dismiss(location);
        });
    }

    private Callable<String> post(String expected, String request) {
        return () -> {
            String text = client.post(request).text();
            assertThat(text).contains(expected).doesNotContain("ExceptionText");
            return text;
        };
    }

    private String submit(String request) {
        return client.post(request).one("//@statusLocation");
    }

    private String dismiss(String location) {
        return client.get(location.replace("GetExecutionStatus", "Dismiss")).one("//~ExceptionText");
    }

    private static void load(List<Callable<String>> kinds, List<String> alone, int count)
            throws InterruptedException, ExecutionException {
        int[] drawn = new Random(count).ints(count, 0, kinds.size()).toArray();
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try {
            List<Future<?>> sent = new ArrayList<>();
            for (int kind : drawn) {
                sent.add(clients.submit(() -> assertThat(kinds.get(kind).call()).isEqualTo(alone.get(kind))));
            }
            for (Future<?> answer : sent) {
                answer.get();
            }
        } finally {
            clients.shutdownNow();
        }
    }

    /** A dismissed job takes a moment to stop. Were any memory booked for ever, the test would time out. */
    private static Holdings settled(ServerProcess server) throws IOException, InterruptedException {
        while (server.holdings().bookedBytes() != 0) {
            Thread.sleep(100);
        }
        return server.holdings();
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted().toList();
        }
    }
}

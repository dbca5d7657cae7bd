package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.run.Limits;

/** The load script against a mock of GeoServer, with stand-ins for GDAL. GeoServerIT tries the real ones. */
@DisabledOnOs(OS.WINDOWS)
class LoadScriptTest {
    private record Ended(int status, String printed) {}

    private final List<String> paths = new CopyOnWriteArrayList<>();

    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,year,q;2.1,1960,1.50;2.10,1960,2   | String,Integer,Real;text
            key,q;2.1,1;2.10,2                    | String,Integer;text
            Station No,q;2.10,1                   | String,Integer;text
            id,q;0012,1                           | String,Integer;text
            name,id;"Po, at ""Turin"" town",12E3  | String,String;text
            id,q;12,1;13,1.0                      | Integer,Real
            id,q;A,;2.10,2                        | String,String
            """)
    void idsThatLookLikeNumbersStayText(String table, String types) throws Exception {
        Path file = Files.writeString(root.resolve("table.csv"), table.replace(";", "\r\n"));
        Ended ended = run(new ProcessBuilder("awk", "-f", "wps-config/csv-types.awk", file.toString()));
        assertThat(ended.printed().lines()).containsExactly(types.split(";"));
    }

    @Test
    void dottedIdsAvoidTheCsvStore() throws Exception {
        assertThat(load("id,q\n2.1,1\n2.10,2\n", 2).status()).isZero();
        assertThat(paths).anyMatch(path -> path.endsWith("/flows.gpkg")).noneMatch(path -> path.endsWith(".csv"));
    }

    @Test
    void aLayerThatIsCutFailsTheScriptAfterAllIsPublished() throws Exception {
        Ended ended = load("id,q\nA,1\nB,2\n", 1);
        assertThat(ended.status()).isOne();
        assertThat(ended.printed()).contains("The web map is at", "ungauged:flows has 2 rows, but only 1 arrive");
    }

    @Test
    void theRecommendedFeatureLimitIsAboveOurOwn() throws IOException {
        var settings = new Answer(200, "", Files.readAllBytes(Path.of("wps-config/settings/wfs.xml")));
        assertThat(Integer.parseInt(settings.one("//maxFeatures"))).isGreaterThan(Limits.SERIES_ROWS.most());
    }

    private Ended load(String table, int arriving) throws Exception {
        for (String file : List.of("wps-config/load.sh", "wps-config/csv-types.awk", "styles/flood.sld")) {
            write(file, Files.readString(Path.of(file)));
        }
        write("data/flows.csv", table);
        for (String tool : List.of("ogrinfo", "ogr2ogr", "gdal_translate")) {
            String script = "#!/bin/sh\nfor word; do case $word in *.gpkg) : >\"$word\" ;; esac; done\n";
            assertThat(write("bin/" + tool, script).toFile().setExecutable(true))
                    .isTrue();
        }
        try (var zip = new ZipOutputStream(Files.newOutputStream(write("target/ungauged-www.zip", "")))) {
            zip.putNextEntry(new ZipEntry("index.html"));
        }
        byte[] answer = "{\"numberMatched\":2,\"numberReturned\":%d}"
                .formatted(arriving)
                .getBytes(UTF_8);
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            paths.add(exchange.getRequestURI().getPath());
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(200, answer.length);
            exchange.getResponseBody().write(answer);
            exchange.close();
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort();
            var script = new ProcessBuilder("sh", "wps-config/load.sh", url, "data").directory(root.toFile());
            script.environment().put("GEOSERVER_PASSWORD", "mock");
            script.environment().put("no_proxy", "127.0.0.1");
            script.environment().put("PATH", root.resolve("bin") + ":" + System.getenv("PATH"));
            return run(script);
        } finally {
            server.stop(0);
        }
    }

    private Path write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        return Files.writeString(root.resolve(file), text);
    }

    private static Ended run(ProcessBuilder command) throws Exception {
        Process process = command.redirectErrorStream(true).start();
        process.getOutputStream().close();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Ended(process.waitFor(), printed);
    }
}

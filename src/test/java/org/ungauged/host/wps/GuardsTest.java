package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ungauged.host.wps.Requests.complex;
import static org.ungauged.host.wps.Requests.execute;
import static org.ungauged.host.wps.Requests.literal;
import static org.ungauged.host.wps.Requests.raw;
import static org.ungauged.host.wps.Requests.reference;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.run.InputException;

class GuardsTest extends ProbeServer {
    private static final int REQUEST_BYTES = 10_000;
    private static final String CAPABILITIES = "/geoserver/ows?request=GetCapabilities";

    @Override
    ServerLimits limits() {
        return new ServerLimits(REQUEST_BYTES, 1, 1, Duration.ofMinutes(1), 1 << 20);
    }

    @Test
    void aBusyPortOrMissingFolderIsBadInput() {
        int port = client.server().uri().getPort();
        assertThatThrownBy(() -> WpsServer.start(probe, port, null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Port " + port + " is in use");
        assertThatThrownBy(() -> WpsServer.start(probe, 70_000, null)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> WpsServer.start(probe, 0, data.resolve("none")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("none does not exist");
    }

    @ParameterizedTest
    @CsvSource({"localhost:9000, 200", "127.0.0.1, 200", "other.invalid, 403", "localhost.other.invalid, 403"})
    void onlyOurOwnHostNamesAreAnswered(String host, int status) throws IOException {
        String answer = exchange("GET " + CAPABILITIES + " HTTP/1.1\r\nHost: " + host);
        assertThat(answer).startsWith("HTTP/1.1 " + status);
        assertThat(answer.contains("http://" + host + "/geoserver/wps")).isEqualTo(status == 200);
    }

    @Test
    void onlyOurOwnPagesAreAnswered() {
        String own = "http://" + client.server().uri().getAuthority();
        assertThat(status(CAPABILITIES, "Origin", own)).isEqualTo(200);
        assertThat(status(CAPABILITIES, "Sec-Fetch-Site", "same-origin")).isEqualTo(200);
        assertThat(status("/leaflet/leaflet.css", "Sec-Fetch-Site", "cross-site"))
                .isEqualTo(200);
        for (String origin : List.of("http://other.invalid", "null", "http://127.0.0.1")) {
            assertThat(status(CAPABILITIES, "Origin", origin)).as(origin).isEqualTo(403);
        }
        assertThat(status(CAPABILITIES, "Sec-Fetch-Site", "cross-site")).isEqualTo(403);
    }

    @Test
    void otherPathsAndMethodsAreRefused() {
        assertThat(client.get("/gauges.geojson").status()).isEqualTo(404);
        assertThat(client.send(client.to(CAPABILITIES).DELETE()).status()).isEqualTo(405);
    }

    @Test
    void aLargeRequestIsRefusedWithOrWithoutADeclaredLength() throws IOException {
        assertThat(exchange(
                        "POST /geoserver/wps HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + (REQUEST_BYTES + 1)))
                .startsWith("HTTP/1.1 413");
        Answer chunked = client.send(client.to("/geoserver/wps")
                .POST(HttpRequest.BodyPublishers.ofInputStream(
                        () -> new ByteArrayInputStream(new byte[REQUEST_BYTES + 1]))));
        assertThat(chunked.refusal()).startsWith("FileSizeExceeded");
        assertThat(client.post(StringUtils.rightPad(execute("Multi", raw("rmse")), REQUEST_BYTES))
                        .text())
                .isEqualTo("0.25");
    }

    @Test
    void noDocumentMayHaveADtd() throws IOException {
        Path file = Files.writeString(data.resolveSibling("note.txt"), "private");
        String dtd = "<!DOCTYPE a [<!ENTITY e SYSTEM '" + file.toUri() + "'>]>";
        assertThat(client.post(dtd + execute("Literals", raw("result"), literal("text", "&e;")))
                        .refusal())
                .contains("DOCTYPE");
        String inner = "<![CDATA[" + dtd + "<a>&e;</a>]]>";
        assertThat(failure("Inspect", complex("features", "", inner))).contains("DOCTYPE");
        assertThat(failure("Inspect", reference("features", "wfs", inner))).contains("DOCTYPE");
    }

    @Test
    void deepXmlIsRefused() {
        assertThat(client.post("<a>".repeat(1000) + "</a>".repeat(1000)).refusal())
                .contains("maxElementDepth");
    }

    @Test
    void aStrayPerCentSignIsExplained() throws IOException {
        assertThat(exchange("GET " + CAPABILITIES + "&service=5% HTTP/1.1\r\nHost: localhost"))
                .contains("write it as %25");
    }

    private int status(String url, String header, String value) {
        return client.send(client.to(url).header(header, value)).status();
    }

    /** For what the JDK's client will not send. */
    private String exchange(String head) throws IOException {
        URI uri = client.server().uri();
        try (var socket = new Socket(uri.getHost(), uri.getPort())) {
            socket.getOutputStream().write((head + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}

package org.ungauged.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.geotools.process.ProcessFactory;
import org.junit.jupiter.api.Test;

class ServeTest {
    private final ProcessFactory factory = new ProbeFactory((inputs, listener) -> Map.of());

    @Test
    void printsItsAddressAndServesUntilStopped() throws Exception {
        var printed = new PipedReader();
        var out = new PipedWriter(printed);
        var serving = new FutureTask<>(() -> {
            try (out) {
                return Main.execute(factory, out, new StringWriter(), "serve", "--port=0");
            }
        });
        var thread = new Thread(serving);
        thread.start();
        try {
            String line = new BufferedReader(printed).readLine();
            assertThat(line).matches("Serving at http://127.0.0.1:\\d+/");
            URI service = URI.create(line.substring("Serving at ".length()) + "geoserver/ows");
            try (InputStream reply = URI.create(service + "?service=WPS&request=GetCapabilities")
                    .toURL()
                    .openStream()) {
                assertThat(new String(reply.readAllBytes(), StandardCharsets.UTF_8))
                        .contains("probe:EchoBack");
            }
        } finally {
            thread.interrupt();
        }
        assertThat(serving.get()).isZero();
    }

    @Test
    void aBusyPortIsBadInput() throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            assertThat(Outcome.of(factory, "serve", "--port=" + taken.getLocalPort())
                            .refused())
                    .contains("Port " + taken.getLocalPort());
        }
    }
}

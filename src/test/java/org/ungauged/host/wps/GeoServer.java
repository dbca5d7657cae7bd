package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;

/** A real GeoServer on this machine, called as the administrator whom the load script uses. */
record GeoServer(String url) {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    GeoServer {
        assertThat(URI.create(url).getHost()).as("a server on this machine").isIn("127.0.0.1", "localhost", "[::1]");
    }

    /** Runs the load script, by default for the workspace {@code ungauged}, and returns what it printed. */
    String load(int status, String... folderAndWorkspace) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("sh", "wps-config/load.sh", url));
        command.addAll(List.of(folderAndWorkspace));
        Process script = new ProcessBuilder(command).redirectErrorStream(true).start();
        script.getOutputStream().close();
        String printed = new String(script.getInputStream().readAllBytes(), UTF_8);
        assertThat(script.waitFor()).as(printed).isEqualTo(status);
        return printed;
    }

    Answer get(String path) {
        return send("GET", path, "");
    }

    /** Sends an Execute document, and waits for a stored job to end. */
    Answer execute(String document) throws InterruptedException {
        Answer answer = send("POST", "/ows", document);
        while (answer.contentType().endsWith("/xml")
                && !answer.nodes("/*/~Status/~ProcessAccepted | /*/~Status/~ProcessStarted")
                        .isEmpty()) {
            Thread.sleep(100);
            answer = get("/ows?" + URI.create(answer.one("//@statusLocation")).getRawQuery());
        }
        return answer;
    }

    /** A WMS 1.1.1 map, unless the query names another version. */
    BufferedImage map(String query) throws IOException {
        String version = query.contains("version=") ? "" : "&version=1.1.1";
        return image(send(
                "GET", "/ows?service=WMS&request=GetMap&format=image/png&transparent=true&" + query + version, ""));
    }

    static BufferedImage image(Answer answer) throws IOException {
        assertThat(answer.contentType()).as(answer::text).isEqualTo("image/png");
        return ImageIO.read(new ByteArrayInputStream(answer.body()));
    }

    Answer send(String method, String path, String body) {
        String login =
                System.getenv().getOrDefault("GEOSERVER_USER", "admin") + ":" + System.getenv("GEOSERVER_PASSWORD");
        var request = HttpRequest.newBuilder(URI.create(url + path))
                .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
                .method(method, BodyPublishers.ofString(body));
        if (List.of("POST", "PUT").contains(method)) {
            request.header("Content-Type", path.contains("raw=true") ? "application/vnd.ogc.sld+xml" : "text/xml");
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            String type = response.headers().firstValue("Content-Type").orElse("");
            return new Answer(response.statusCode(), type.replaceFirst(";.*", ""), response.body());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}

package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;

/** Talks to one server, and validates each WPS document that comes back if the schemas are at hand. */
record Client(URI root, WpsServer server) {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    Client(WpsServer server) {
        this(server.uri(), server);
    }

    /** An operation and perhaps more parameters. */
    Answer ask(String request) {
        return get("/geoserver/ows?service=WPS&version=1.0.0&request=" + request);
    }

    Answer get(String url) {
        return send(to(url));
    }

    Answer post(String document) {
        return send(to("/geoserver/wps")
                .header("Content-Type", "text/xml")
                .POST(HttpRequest.BodyPublishers.ofString(document)));
    }

    HttpRequest.Builder to(String url) {
        URI uri = root.resolve(url);
        assertThat(uri.getAuthority()).isEqualTo(root.getAuthority());
        return HttpRequest.newBuilder(uri);
    }

    /** Asks for the status until the job has ended. */
    Answer await(String statusLocation) throws InterruptedException {
        Answer status = get(statusLocation);
        while (List.of("ProcessAccepted", "ProcessStarted").contains(status.stage())) {
            Thread.sleep(10);
            status = get(statusLocation);
        }
        return status;
    }

    Answer send(HttpRequest.Builder request) {
        HttpResponse<byte[]> response;
        try {
            response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
        var answer = new Answer(
                response.statusCode(),
                response.headers().firstValue("Content-Type").orElse(""),
                response.body());
        if (answer.contentType().equals("application/xml")
                && !response.uri().toString().matches("(?i).*\\b(wfs|wcs)\\b.*")) {
            Schemas.validateIfPresent(answer.body());
        }
        return answer;
    }
}

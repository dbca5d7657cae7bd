package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** The answer to an HTTP request. A file name makes a browser save it. */
record Reply(
        int status,
        String contentType,
        byte[] body,
        @Nullable String fileName) {
    static Reply xml(String root) {
        return xml(HttpStatus.OK_200, root);
    }

    static Reply xml(int status, String root) {
        return new Reply(status, "application/xml", (XmlWriter.DECLARATION + root).getBytes(UTF_8), null);
    }

    static Reply text(int status, String text) {
        return new Reply(status, "text/plain; charset=UTF-8", text.getBytes(UTF_8), null);
    }

    static Reply file(String name, Format format, byte[] content) {
        return new Reply(HttpStatus.OK_200, format.contentType(), content, name);
    }
}

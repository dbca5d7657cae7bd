package org.ungauged.geoserver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.geoserver.ows.Response;
import org.geoserver.platform.Operation;

/** One of our documents as the body of a response, which GeoServer would label plain text of no known encoding. */
final class DocumentResponse extends Response {
    private static final String PLAIN = "text/plain";
    private static final Map<String, String> TYPES =
            Map.of("json", "application/json", "svg", "image/svg+xml", "html", "text/html");
    // Our pages quote the caller's names, escaped. Should that ever fail, they still get no script and no origin.
    private static final String POLICY =
            "sandbox allow-modals; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private final String fileName;
    private final String type;
    private final String text;

    /** The kind is that of the output's metadata, and also the file's extension. */
    DocumentResponse(String output, String kind, String text, boolean plain) {
        super(String.class);
        this.fileName = output + "." + kind;
        this.type = plain ? PLAIN : TYPES.getOrDefault(kind, PLAIN);
        this.text = text;
    }

    @Override
    public String getMimeType(Object value, Operation operation) {
        return type;
    }

    @Override
    public String getCharset(Operation operation) {
        return UTF_8.name();
    }

    @Override
    public String[][] getHeaders(Object value, Operation operation) {
        return new String[][] {{"Content-Security-Policy", POLICY}};
    }

    @Override
    public String getAttachmentFileName(Object value, Operation operation) {
        return fileName;
    }

    @Override
    public void write(Object value, OutputStream out, Operation operation) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}

package org.geoserver.ows;

import java.io.IOException;
import java.io.OutputStream;
import org.geoserver.platform.Operation;

/** Stand-in for the writer of an HTTP response. */
public abstract class Response {
    public Response(Class<?> binding) {}

    public abstract String getMimeType(Object value, Operation operation);

    public abstract String getCharset(Operation operation);

    public abstract String[][] getHeaders(Object value, Operation operation);

    public abstract String getAttachmentFileName(Object value, Operation operation);

    public abstract void write(Object value, OutputStream out, Operation operation) throws IOException;
}

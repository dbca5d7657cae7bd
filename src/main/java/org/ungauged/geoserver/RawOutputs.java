package org.ungauged.geoserver;

import static org.ungauged.geoserver.Beans.identifier;
import static org.ungauged.geoserver.Beans.property;

import java.util.List;
import org.geoserver.ows.AbstractDispatcherCallback;
import org.geoserver.ows.Request;
import org.geoserver.ows.Response;
import org.geoserver.platform.Operation;
import org.geotools.api.data.Parameter;
import org.geotools.feature.NameImpl;
import org.jspecify.annotations.Nullable;
import org.ungauged.process.HydroProcessFactory;

/**
 * Mends the answer to a {@code RawDataOutput} request for one of our processes: it is the output that was named, where
 * GeoServer 2 gives the first, and a document has its true MIME type. Other processes are left alone, since their text
 * may be the caller's own, which must never be served as a page.
 */
public final class RawOutputs extends AbstractDispatcherCallback {
    @Override
    public Response responseDispatched(Request request, Operation operation, Object result, Response response) {
        if (!"Execute".equalsIgnoreCase(operation.getId()) || operation.getParameters().length == 0) {
            return response;
        }
        Object asked = property(operation.getParameters()[0], "ResponseForm", "RawDataOutput");
        Parameter<?> declared = declared(identifier(property(result, "Process")), identifier(asked));
        // A run that failed has no outputs, and is answered by its status.
        if (declared == null
                || !(property(result, "ProcessOutputs", "Output") instanceof List<?> outputs)
                || outputs.stream().noneMatch(output -> identifier(output).equals(declared.key))) {
            return response;
        }
        outputs.removeIf(output -> !identifier(output).equals(declared.key));
        if (declared.metadata.get("document") instanceof String kind
                && property(outputs.get(0), "Data", "LiteralData", "Value") instanceof String text) {
            return new DocumentResponse(declared.key, kind, text, "text/plain".equals(property(asked, "MimeType")));
        }
        return response;
    }

    private static @Nullable Parameter<?> declared(String process, String output) {
        if (!Beans.isOurs(process)) {
            return null;
        }
        String[] parts = process.split(":", 2);
        return new HydroProcessFactory()
                .getResultInfo(new NameImpl(parts[0], parts[1]), null)
                .get(output);
    }
}

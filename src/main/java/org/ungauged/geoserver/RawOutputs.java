package org.ungauged.geoserver;

import java.util.List;
import org.geoserver.ows.AbstractDispatcherCallback;
import org.geoserver.ows.Request;
import org.geoserver.ows.Response;
import org.geoserver.platform.Operation;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.NameImpl;
import org.geotools.process.ProcessFactory;
import org.geotools.process.Processors;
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
        String[] parts = process.split(":", 2);
        if (parts.length < 2) {
            return null;
        }
        Name name = new NameImpl(parts[0], parts[1]);
        ProcessFactory factory = Processors.createProcessFactory(name);
        return factory instanceof HydroProcessFactory
                ? factory.getResultInfo(name, null).get(output)
                : null;
    }

    private static String identifier(@Nullable Object owner) {
        return property(owner, "Identifier", "Value") instanceof String text ? text : "";
    }

    /** Follows getters through the WPS document model, whose nine types would each need a stand-in otherwise. */
    private static @Nullable Object property(@Nullable Object owner, String... path) {
        Object value = owner;
        for (int step = 0; step < path.length && value != null; step++) {
            try {
                value = value.getClass().getMethod("get" + path[step]).invoke(value);
            } catch (NoSuchMethodException e) {
                // Another service may have an Execute too.
                return null;
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return value;
    }
}

package org.ungauged.geoserver;

import static org.ungauged.geoserver.Beans.identifier;
import static org.ungauged.geoserver.Beans.property;

import java.util.List;
import java.util.Objects;
import org.geoserver.ows.AbstractDispatcherCallback;
import org.geoserver.ows.Request;
import org.geoserver.platform.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Mends what a form such as QGIS's sends to our processes, while it is still text. A blank field is left out, which
 * later could not be told from a mistyped number. GML 3.2 goes to our codec, as GeoServer would read it as GML 2.
 */
public final class FormInputs extends AbstractDispatcherCallback {
    private static final String GML_3_2 = "http://www.opengis.net/gml/3.2";

    @Override
    public Operation operationDispatched(Request request, Operation operation) {
        if ("Execute".equalsIgnoreCase(operation.getId()) && operation.getParameters().length > 0) {
            mend(operation.getParameters()[0]);
        }
        return operation;
    }

    private static void mend(@Nullable Object execute) {
        if (!(property(execute, "DataInputs", "Input") instanceof List<?> inputs)) {
            return;
        }
        inputs.forEach(input -> mend(property(input, "Reference", "Body")));
        if (Beans.isOurs(identifier(execute))) {
            inputs.removeIf(input -> isBlank(property(input, "Data", "LiteralData")));
            inputs.forEach(input -> reroute(property(input, "Data", "ComplexData")));
        }
    }

    private static boolean isBlank(@Nullable Object literal) {
        return literal != null
                && Objects.toString(property(literal, "Value"), "").isBlank();
    }

    private static void reroute(@Nullable Object complex) {
        String type = Objects.toString(property(complex, "MimeType"), "");
        if (complex != null
                && (type.isEmpty() || type.startsWith("application/gml+xml"))
                && property(complex, "Data") instanceof List<?> parts
                && !parts.isEmpty()
                && parts.get(0) instanceof String text
                && GeoJsonCodec.isXml(text)
                && text.contains(GML_3_2)) {
            Beans.set(complex, "MimeType", GeoJsonCodec.TYPE);
        }
    }
}

package org.ungauged.host.wps;

import org.ungauged.host.wps.ExecuteRequest.Box;
import org.ungauged.host.wps.ExecuteRequest.Complex;
import org.ungauged.host.wps.ExecuteRequest.Content;
import org.ungauged.host.wps.ExecuteRequest.Input;
import org.ungauged.host.wps.ExecuteRequest.Literal;
import org.ungauged.host.wps.ExecuteRequest.Output;
import org.ungauged.host.wps.ExecuteRequest.Reference;
import org.ungauged.host.wps.ExecuteRequest.Value;

/** Repeats a request's inputs and wanted outputs, for a response that documents itself. */
final class Lineage {
    private Lineage() {}

    static String of(ExecuteRequest request) {
        var xml = new XmlWriter();
        if (!request.inputs().isEmpty()) {
            xml.open("wps:DataInputs");
            for (Input input : request.inputs()) {
                value(xml.open("wps:Input").leaf("ows:Identifier", input.id()), input.value());
                xml.close();
            }
            xml.close();
        }
        xml.open("wps:OutputDefinitions");
        for (Output output : request.outputs()) {
            // In our spelling, since a client's need not be valid.
            String type = output.mimeType() == null
                    ? null
                    : output.format(request.process()).map(Format::mimeType).orElse(null);
            xml.open("wps:Output", "mimeType", type, "asReference", String.valueOf(output.asReference()));
            xml.leaf("ows:Identifier", output.id()).close();
        }
        return xml.finish();
    }

    private static void value(XmlWriter xml, Value value) {
        if (value instanceof Reference reference) {
            Content body = reference.body();
            xml.open(
                    "wps:Reference",
                    "xlink:href",
                    reference.href(),
                    "method",
                    body == null ? "GET" : "POST",
                    "mimeType",
                    reference.mimeType());
            if (body != null) {
                content(xml.open("wps:Body"), body).close();
            }
        } else if (value instanceof Literal literal) {
            xml.open("wps:Data").leaf("wps:LiteralData", literal.text());
        } else if (value instanceof Box box) {
            xml.open("wps:Data").open("wps:BoundingBoxData", "crs", box.crs());
            xml.leaf("ows:LowerCorner", box.lower())
                    .leaf("ows:UpperCorner", box.upper())
                    .close();
        } else if (value instanceof Complex complex) {
            xml.open("wps:Data")
                    .open(
                            "wps:ComplexData",
                            "mimeType",
                            complex.mimeType(),
                            "encoding",
                            complex.base64() ? "base64" : null);
            content(xml, complex.content()).close();
        }
        xml.close();
    }

    private static XmlWriter content(XmlWriter xml, Content content) {
        return content.element() == null ? xml.text(content.text()) : xml.markup(Xml.serialize(content.element()));
    }
}

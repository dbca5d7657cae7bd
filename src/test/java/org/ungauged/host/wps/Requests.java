package org.ungauged.host.wps;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Pieces of Execute documents. */
final class Requests {
    static final String NAMESPACES = "xmlns:wps='http://www.opengis.net/wps/1.0.0'"
            + " xmlns:ows='http://www.opengis.net/ows/1.1' xmlns:xlink='http://www.w3.org/1999/xlink'";

    private Requests() {}

    static String execute(String process, String form, String... inputs) {
        String data = inputs.length == 0 ? "" : "<wps:DataInputs>" + String.join("", inputs) + "</wps:DataInputs>";
        return "<wps:Execute service='WPS' version='1.0.0' %s><ows:Identifier>probe:%s</ows:Identifier>%s%s</wps:Execute>"
                .formatted(
                        NAMESPACES,
                        process,
                        data,
                        form.isEmpty() ? "" : "<wps:ResponseForm>" + form + "</wps:ResponseForm>");
    }

    /** The same for a real process. */
    static String hydro(String process, String form, String... inputs) {
        return execute(process, form, inputs).replaceFirst("probe:", "hydro:");
    }

    /** A layer of the data folder, whose name more parameters may follow. */
    static String layer(String id, String name) {
        return reference(id, "http://geoserver/wfs?request=GetFeature&typeName=" + name);
    }

    static String input(String id, String content) {
        return "<wps:Input><ows:Identifier>" + id + "</ows:Identifier>" + content + "</wps:Input>";
    }

    static String literal(String id, String text) {
        return input(id, "<wps:Data><wps:LiteralData>" + text + "</wps:LiteralData></wps:Data>");
    }

    static String complex(String id, String attributes, String content) {
        return input(id, "<wps:Data><wps:ComplexData " + attributes + ">" + content + "</wps:ComplexData></wps:Data>");
    }

    static String reference(String id, String href) {
        return input(id, "<wps:Reference mimeType='text/xml' xlink:href='" + href.replace("&", "&amp;") + "'/>");
    }

    static String reference(String id, String service, String body) {
        return input(
                id,
                "<wps:Reference mimeType='text/xml' method='POST' xlink:href='http://geoserver/%s'><wps:Body>%s</wps:Body></wps:Reference>"
                        .formatted(service, body));
    }

    static String raw(String id) {
        return "<wps:RawDataOutput><ows:Identifier>" + id + "</ows:Identifier></wps:RawDataOutput>";
    }

    static String raw(String id, String mimeType) {
        return raw(id).replace("<wps:RawDataOutput>", "<wps:RawDataOutput mimeType='" + mimeType + "'>");
    }

    /** Each output is its identifier, then perhaps a space and attributes. */
    static String document(String attributes, String... outputs) {
        return Stream.of(outputs)
                .map(output -> "<wps:Output %s><ows:Identifier>%s</ows:Identifier></wps:Output>"
                        .formatted(StringUtils.substringAfter(output, ' '), StringUtils.substringBefore(output, ' ')))
                .collect(
                        Collectors.joining("", "<wps:ResponseDocument " + attributes + ">", "</wps:ResponseDocument>"));
    }
}

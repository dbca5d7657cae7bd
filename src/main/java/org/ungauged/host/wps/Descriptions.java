package org.ungauged.host.wps;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** The answers to GetCapabilities and DescribeProcess. */
final class Descriptions {
    /** GeoServer states this version for every process. */
    static final String PROCESS_VERSION = "1.0.0";

    private static final Map<Class<?>, String> DATA_TYPES = Map.of(
            Double.class, "xs:double",
            Float.class, "xs:float",
            Integer.class, "xs:int",
            Long.class, "xs:long",
            Boolean.class, "xs:boolean");

    private Descriptions() {}

    static String capabilities(Offerings offerings, Links links) {
        XmlWriter xml = XmlWriter.response("wps:Capabilities");
        xml.open("ows:ServiceIdentification")
                .leaf("ows:Title", offerings.title())
                .leaf("ows:ServiceType", "WPS")
                .leaf("ows:ServiceTypeVersion", "1.0.0")
                .close();
        xml.open("ows:ServiceProvider")
                .leaf("ows:ProviderName", "Ungauged")
                .leaf("ows:ServiceContact", "")
                .close();
        xml.open("ows:OperationsMetadata");
        for (String operation : List.of("GetCapabilities", "DescribeProcess", "Execute")) {
            xml.open("ows:Operation", "name", operation).open("ows:DCP").open("ows:HTTP");
            xml.leaf("ows:Get", "", "xlink:href", links.operations());
            xml.leaf("ows:Post", "", "xlink:href", links.operations());
            xml.close().close().close();
        }
        xml.close().open("wps:ProcessOfferings");
        for (Offering process : offerings.all()) {
            process.brief(xml.open("wps:Process", "wps:processVersion", PROCESS_VERSION))
                    .close();
        }
        xml.close().open("wps:Languages");
        xml.open("wps:Default").leaf("ows:Language", "en-US").close();
        return xml.open("wps:Supported").leaf("ows:Language", "en-US").finish();
    }

    static String processes(List<Offering> processes) {
        XmlWriter xml = XmlWriter.response("wps:ProcessDescriptions");
        for (Offering process : processes) {
            xml.open(
                    "ProcessDescription",
                    "wps:processVersion",
                    PROCESS_VERSION,
                    "statusSupported",
                    "true",
                    "storeSupported",
                    "true");
            process.brief(xml);
            if (!process.inputs().isEmpty()) {
                xml.open("DataInputs");
                process.inputs().values().forEach(input -> input(xml, input));
                xml.close();
            }
            xml.open("ProcessOutputs");
            process.outputs().values().forEach(output -> output(xml, output));
            xml.close().close();
        }
        return xml.finish();
    }

    private static void input(XmlWriter xml, Parameter<?> input) {
        int most = input.maxOccurs < 0 ? Integer.MAX_VALUE : input.maxOccurs;
        xml.open("Input", "minOccurs", String.valueOf(input.minOccurs), "maxOccurs", String.valueOf(most));
        names(xml, input);
        Kind kind = Kind.of(input);
        switch (kind) {
            case FEATURES, RASTER -> formats(xml.open("ComplexData"), Format.readable(kind));
            case BOX -> {
                xml.open("BoundingBoxData");
                xml.open("Default").leaf("CRS", "EPSG:4326").close();
                xml.open("Supported").leaf("CRS", "EPSG:4326").close();
            }
            case LITERAL -> {
                dataType(xml.open("LiteralData"), input);
                allowedValues(xml, input);
                if (input.sample != null) {
                    xml.leaf("DefaultValue", literal(input.sample));
                }
            }
        }
        xml.close().close();
    }

    private static void output(XmlWriter xml, Parameter<?> output) {
        names(xml.open("Output"), output);
        Kind kind = Kind.of(output);
        if (kind.isLayer()) {
            formats(xml.open("ComplexOutput"), Format.writable(kind));
        } else {
            dataType(xml.open("LiteralOutput"), output);
        }
        xml.close().close();
    }

    /** A value as a client would send it. */
    static String literal(Object value) {
        if (value instanceof CoordinateReferenceSystem crs) {
            return CRS.toSRS(crs);
        }
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }

    private static void names(XmlWriter xml, Parameter<?> parameter) {
        xml.leaf("ows:Identifier", parameter.key).leaf("ows:Title", Objects.toString(parameter.title, parameter.key));
        if (parameter.description != null) {
            xml.leaf("ows:Abstract", parameter.description.toString());
        }
    }

    private static void dataType(XmlWriter xml, Parameter<?> parameter) {
        String dataType = DATA_TYPES.get(ClassUtils.primitiveToWrapper(parameter.type));
        if (dataType != null) {
            xml.leaf("ows:DataType", dataType);
        }
    }

    private static void allowedValues(XmlWriter xml, Parameter<?> input) {
        Object min = input.metadata.get(Parameter.MIN);
        Object max = input.metadata.get(Parameter.MAX);
        if (input.type.isEnum()) {
            xml.open("ows:AllowedValues");
            Stream.of(input.type.getEnumConstants()).forEach(value -> xml.leaf("ows:Value", literal(value)));
            xml.close();
        } else if (min != null || max != null) {
            String closure = min == null ? "open-closed" : max == null ? "closed-open" : "closed";
            xml.open("ows:AllowedValues").open("ows:Range", "ows:rangeClosure", closure);
            bound(xml, "ows:MinimumValue", min, input);
            bound(xml, "ows:MaximumValue", max, input);
            xml.close().close();
        } else {
            xml.leaf("ows:AnyValue", "");
        }
    }

    private static void bound(XmlWriter xml, String element, @Nullable Object bound, Parameter<?> input) {
        if (bound instanceof Number number) {
            // The annotations hold every bound as a double, but 1.0 is no xs:int.
            boolean whole = ClassUtils.primitiveToWrapper(input.type) == Integer.class;
            xml.leaf(element, whole ? String.valueOf(number.longValue()) : number.toString());
        }
    }

    private static void formats(XmlWriter xml, List<Format> formats) {
        format(xml.open("Default"), formats.get(0));
        xml.close().open("Supported");
        formats.forEach(format -> format(xml, format));
        xml.close();
    }

    private static void format(XmlWriter xml, Format format) {
        xml.open("Format").leaf("MimeType", format.mimeType());
        if (format.isBinary()) {
            xml.leaf("Encoding", "base64");
        }
        xml.close();
    }
}

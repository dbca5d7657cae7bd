package org.ungauged.host.wps;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import javax.xml.XMLConstants;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.locationtech.jts.geom.Geometry;

/** The answer to a WFS DescribeFeatureType. */
record FeatureType(String name, SimpleFeatureType schema) {
    byte[] json() throws JsonProcessingException {
        var mapper = new ObjectMapper();
        ObjectNode root = mapper.createObjectNode()
                .put("elementFormDefault", "qualified")
                .put("targetNamespace", LayerService.NAMESPACE)
                .put("targetPrefix", LayerService.WORKSPACE);
        ArrayNode properties =
                root.putArray("featureTypes").addObject().put("typeName", name).putArray("properties");
        for (AttributeDescriptor column : schema.getAttributeDescriptors()) {
            String type = localType(column).replace("double", "number").replace("long", "int");
            properties
                    .addObject()
                    .put("name", column.getLocalName())
                    .put("maxOccurs", 1)
                    .put("minOccurs", 0)
                    .put("nillable", true)
                    .put("type", (isGeometry(column) ? "gml:" : "xsd:") + type)
                    .put("localType", type);
        }
        return mapper.writeValueAsBytes(root);
    }

    String xsd() {
        var xml = new XmlWriter()
                .open(
                        "xsd:schema",
                        "xmlns:xsd",
                        XMLConstants.W3C_XML_SCHEMA_NS_URI,
                        "xmlns:gml",
                        Xml.GML,
                        "xmlns:" + LayerService.WORKSPACE,
                        LayerService.NAMESPACE,
                        "elementFormDefault",
                        "qualified",
                        "targetNamespace",
                        LayerService.NAMESPACE)
                .open("xsd:complexType", "name", name + "Type")
                .open("xsd:complexContent")
                .open("xsd:extension", "base", "gml:AbstractFeatureType")
                .open("xsd:sequence");
        for (AttributeDescriptor column : schema.getAttributeDescriptors()) {
            String type = isGeometry(column) ? "gml:" + localType(column) + "PropertyType" : "xsd:" + localType(column);
            xml.leaf("xsd:element", "", "minOccurs", "0", "name", column.getLocalName(), "type", type);
        }
        xml.close().close().close().close();
        return xml.leaf("xsd:element", "", "name", name, "type", LayerService.WORKSPACE + ":" + name + "Type")
                .finish();
    }

    private static boolean isGeometry(AttributeDescriptor column) {
        return Geometry.class.isAssignableFrom(column.getType().getBinding());
    }

    private static String localType(AttributeDescriptor column) {
        Class<?> binding = column.getType().getBinding();
        if (isGeometry(column)) {
            return binding.getSimpleName();
        }
        if (Number.class.isAssignableFrom(binding)) {
            return List.of(Long.class, Integer.class, Short.class).contains(binding) ? "long" : "double";
        }
        return binding == Boolean.class ? "boolean" : "string";
    }
}

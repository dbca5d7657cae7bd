package org.ungauged.host.wps;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSSerializer;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads XML from clients: no DTD, so no entities, and a bounded depth. Children are found by their local names. */
final class Xml {
    static final String WPS = "http://www.opengis.net/wps/1.0.0";
    static final String OWS = "http://www.opengis.net/ows/1.1";
    static final String XLINK = "http://www.w3.org/1999/xlink";
    static final String GML = "http://www.opengis.net/gml";

    // The text as it came, in the parser's pieces and as strings; and what a tag, attribute or entity adds to a tree.
    private static final double BYTES_PER_CHARACTER = 3;
    private static final double BYTES_PER_MARK = 70;

    private Xml() {}

    static Element parse(byte[] document) {
        book(IntStream.range(0, document.length).map(i -> document[i]));
        return parse(new InputSource(new ByteArrayInputStream(document)));
    }

    static Element parse(String document) {
        book(document.chars());
        return parse(new InputSource(new StringReader(document.strip())));
    }

    /** A tree of empty elements takes twenty times the memory of its text. */
    private static void book(IntStream characters) {
        Memory.take(characters
                .mapToDouble(c -> c == '<' || c == '=' || c == '&' ? BYTES_PER_MARK : BYTES_PER_CHARACTER)
                .sum());
    }

    private static Element parse(InputSource source) {
        try {
            var factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", Limits.NESTING.most());
            DocumentBuilder builder = factory.newDocumentBuilder();
            // Without a handler, the parser also prints each error.
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(source).getDocumentElement();
        } catch (SAXParseException e) {
            throw new InputException(
                    e, "The XML cannot be read at line %d: %s", e.getLineNumber(), String.valueOf(e.getMessage()));
        } catch (SAXException | IOException e) {
            throw new InputException(e, "The XML cannot be read: %s", String.valueOf(e.getMessage()));
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    static String serialize(Element element) {
        var implementation = (DOMImplementationLS) element.getOwnerDocument().getImplementation();
        LSSerializer serializer = implementation.createLSSerializer();
        serializer.getDomConfig().setParameter("xml-declaration", false);
        return serializer.writeToString(element);
    }

    static List<Element> children(Element parent) {
        var children = new ArrayList<Element>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(child);
            }
        }
        return children;
    }

    static List<Element> children(Element parent, String... names) {
        List<String> wanted = List.of(names);
        return children(parent).stream()
                .filter(child -> wanted.contains(child.getLocalName()))
                .toList();
    }

    /** The one child with any of the names, if there is one. */
    static Optional<Element> child(Element parent, String... names) {
        List<Element> found = children(parent, names);
        if (found.size() > 1) {
            throw new InputException("%s takes one %s, not several", parent.getLocalName(), String.join(" or ", names));
        }
        return found.stream().findFirst();
    }

    static Element require(Element parent, String... names) {
        return child(parent, names)
                .orElseThrow(
                        () -> new InputException("%s lacks %s", parent.getLocalName(), String.join(" or ", names)));
    }

    static String text(Element element) {
        return element.getTextContent().strip();
    }

    static Optional<String> attribute(Element element, String name) {
        return Optional.of(element.getAttribute(name).strip()).filter(value -> !value.isEmpty());
    }

    /** Refuses every other child, since ignoring it could change the answer. */
    static void allowChildren(Element parent, String... names) {
        for (Element child : children(parent)) {
            if (!List.of(names).contains(child.getLocalName())) {
                throw new InputException("%s is not supported in %s", child.getLocalName(), parent.getLocalName());
            }
        }
    }

    /** Refuses every other attribute, apart from those with a namespace, such as a schema location. */
    static void allowAttributes(Element element, String... names) {
        NamedNodeMap attributes = element.getAttributes();
        for (int i = 0; i < attributes.getLength(); i++) {
            Node attribute = attributes.item(i);
            if (attribute.getNamespaceURI() == null && !List.of(names).contains(attribute.getNodeName())) {
                throw new InputException("%s is not supported in %s", attribute.getNodeName(), element.getLocalName());
            }
        }
    }
}

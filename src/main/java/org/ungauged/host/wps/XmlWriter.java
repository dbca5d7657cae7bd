package org.ungauged.host.wps;

import java.util.ArrayDeque;
import java.util.Deque;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * Writes XML in which any text stays text. The JDK's stream writer would not do: it passes on control characters,
 * which make a document unreadable, and line ends that a parser then changes.
 */
final class XmlWriter {
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    private final StringBuilder out = new StringBuilder();
    private final Deque<String> unclosed = new ArrayDeque<>();

    /** Starts a WPS response, with the namespaces and attributes that all of them have. */
    static XmlWriter response(String root, @Nullable String... attributes) {
        var xml = new XmlWriter();
        xml.out.append('<').append(root);
        xml.attributes("xmlns:wps", Xml.WPS, "xmlns:ows", Xml.OWS, "xmlns:xlink", Xml.XLINK);
        xml.attributes("xmlns:xs", XMLConstants.W3C_XML_SCHEMA_NS_URI);
        xml.attributes("xml:lang", "en", "service", "WPS", "version", "1.0.0");
        return xml.endStartTag(root, attributes);
    }

    /** Opens an element. Attributes are names and values in turn; one with a null value is left out. */
    XmlWriter open(String name, @Nullable String... attributes) {
        out.append('<').append(name);
        return endStartTag(name, attributes);
    }

    XmlWriter leaf(String name, String text, @Nullable String... attributes) {
        return open(name, attributes).text(text).close();
    }

    XmlWriter text(String text) {
        escape(text, false);
        return this;
    }

    /** Inserts what is XML already. */
    XmlWriter markup(String xml) {
        out.append(xml);
        return this;
    }

    XmlWriter close() {
        out.append("</").append(unclosed.pop()).append('>');
        return this;
    }

    int length() {
        return out.length();
    }

    /** Closes what is still open and gives the XML. */
    String finish() {
        while (!unclosed.isEmpty()) {
            close();
        }
        return out.toString();
    }

    private XmlWriter endStartTag(String name, @Nullable String... attributes) {
        attributes(attributes);
        out.append('>');
        unclosed.push(name);
        return this;
    }

    private void attributes(@Nullable String... attributes) {
        for (int i = 0; i < attributes.length; i += 2) {
            String value = attributes[i + 1];
            if (value != null) {
                out.append(' ').append(attributes[i]).append("=\"");
                escape(value, true);
                out.append('"');
            }
        }
    }

    private void escape(String text, boolean inAttribute) {
        text.codePoints().forEach(c -> {
            switch (c) {
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '&' -> out.append("&amp;");
                case '\r' -> out.append("&#13;");
                case '"', '\n', '\t' -> out.append(inAttribute ? "&#" + c + ";" : Character.toString(c));
                default -> out.appendCodePoint(isAllowed(c) ? c : REPLACEMENT_CHARACTER);
            }
        });
    }

    private static boolean isAllowed(int c) {
        return (c >= 0x20 && c < 0xD800) || (c >= 0xE000 && c <= 0xFFFD) || c >= 0x10000;
    }
}

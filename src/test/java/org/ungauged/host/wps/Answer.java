package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.apache.commons.lang3.StringUtils;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An HTTP response, or a recording of one. In a path, {@code ~Name} is an element of any namespace. */
record Answer(int status, String contentType, byte[] body) {
    String text() {
        return new String(body, UTF_8);
    }

    List<Node> nodes(String path) {
        try {
            var document = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(body));
            var found = (NodeList) XPathFactory.newDefaultInstance()
                    .newXPath()
                    .evaluate(path.replaceAll("~(\\w+)", "*[local-name()='$1']"), document, XPathConstants.NODESET);
            return IntStream.range(0, found.getLength()).mapToObj(found::item).toList();
        } catch (XPathExpressionException | SAXException | IOException | ParserConfigurationException e) {
            throw new AssertionError(text(), e);
        }
    }

    List<String> all(String path) {
        return nodes(path).stream().map(Node::getTextContent).toList();
    }

    String one(String path) {
        List<String> found = all(path);
        assertThat(found)
                .as(() -> path + " in " + StringUtils.abbreviate(text(), 3000))
                .hasSize(1);
        return found.get(0);
    }

    /** The name of the status element. */
    String stage() {
        one("/*/~Status/*");
        return nodes("/*/~Status/*").get(0).getLocalName();
    }

    String output(String id) {
        return one("/*/~ProcessOutputs/~Output[~Identifier='" + id + "']/~Data/*");
    }

    /** Why the run failed. */
    String failure() {
        assertThat(status).isEqualTo(200);
        String text = one("/~ExecuteResponse/~Status/~ProcessFailed//~ExceptionText");
        assertThat(text).startsWith("Process failed during execution\n");
        return StringUtils.substringAfter(text, '\n');
    }

    /** Why the request was refused before any run: the code, a colon and the text. */
    String refusal() {
        return one("/~ExceptionReport/~Exception/@exceptionCode") + ": " + one("//~ExceptionText");
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(body);
    }
}

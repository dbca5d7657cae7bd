package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.host.wps.Requests.complex;
import static org.ungauged.host.wps.Requests.literal;
import static org.ungauged.host.wps.Requests.raw;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.data.util.NullProgressListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.Fuzz;
import org.ungauged.Tables;
import org.ungauged.process.InputRefusedException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** Execute requests with seeded damage get an answer or a clear refusal; see {@link Fuzz} for a longer run. */
@Timeout(value = 3600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExecuteFuzzTest extends ProbeServer {
    private static final List<String> ODD = List.of(
            "",
            "0",
            "1",
            "2",
            "-1",
            "0.5",
            "1e-300",
            "1e300",
            "2147483647",
            "NaN",
            "1,5",
            "true",
            "x",
            "%s",
            "10%",
            "id",
            "area_km2",
            "a=b",
            "EPSG:4326",
            "EPSG:0",
            "urn:ogc:def:crs:EPSG::4978",
            "text/csv",
            "base64",
            "GEV(0,9)",
            "1 2 3");

    private static List<String> documents() throws IOException {
        var shapes = Tables.slice(Tables.example("gauges.geojson"), 38, 40);
        String wfs = "<GetFeature><Query typeName='gauges' srsName='EPSG:32633'/></GetFeature>";
        String box = "<LowerCorner>14 47</LowerCorner><UpperCorner>17 49</UpperCorner>";
        String wcs = "<GetCoverage><Identifier>rain</Identifier><DomainSubset><BoundingBox crs='EPSG:4326'>" + box
                + "</BoundingBox></DomainSubset></GetCoverage>";
        String form = Requests.document("lineage='true'", "result mimeType='text/csv' asReference='true'");
        return List.of(
                Requests.execute("Literals", raw("result"), literal("text", "a"), literal("p", "1")),
                Requests.execute("Make", form),
                inspect(complex("features", "", GmlWriter.gml2(shapes))),
                inspect(complex("features", "mimeType='application/wfs-collection-1.1'", GmlWriter.gml3(shapes))),
                inspect(Requests.reference("features", "wfs", wfs)),
                inspect(Requests.layer("features", "gauges&CQL_FILTER=BBOX(geometry,14,47,15,49) OR q100>2*50")),
                inspect(Requests.reference("features", "wps", Requests.execute("Make", raw("result")))),
                Requests.execute("ReadGrid", raw("result"), Requests.reference("coverage", "wcs", wcs)));
    }

    private static String inspect(String input) {
        return Requests.execute("Inspect", raw("result"), input);
    }

    @Test
    void damagedDocuments() throws IOException {
        List<String> documents = documents();
        documents.forEach(document -> assertThat(client.post(document).text()).doesNotContain("ExceptionText"));
        Fuzz.repeat(400, random -> {
            String document = Fuzz.pick(documents, random);
            assertClear(
                    client.post(random.nextInt(4) == 0 ? Fuzz.garble(document, random) : changed(document, random)));
        });
    }

    @Test
    void damagedUrls() {
        String inputs = "features=@mimeType=text/xml@xlink:href=http://geoserver/wfs?request=GetFeature&typeName=gauges"
                + "&srsName=EPSG:32633&CQL_FILTER=name LIKE 'A_' AND INTERSECTS(geometry,POINT(14 48))";
        Fuzz.repeat(
                100,
                random -> assertClear(client.ask("Execute&identifier=probe:Inspect&DataInputs="
                        + URLEncoder.encode(Fuzz.garble(inputs, random), StandardCharsets.UTF_8))));
    }

    /** In a short run each call is stopped early, since most faults show while the inputs are checked. */
    @ParameterizedTest
    @MethodSource("org.ungauged.host.wps.ExampleCall#all")
    void oddLiteralsForRealProcesses(ExampleCall call) {
        List<Parameter<?>> literals = call.declared().values().stream()
                .filter(parameter -> Kind.of(parameter) == Kind.LITERAL)
                .toList();
        Fuzz.repeat(6, random -> {
            Parameter<?> parameter = Fuzz.pick(literals, random);
            String value = Fuzz.pick(choices(parameter, random), random);
            try {
                assertThat(call.with(parameter.key, value).execute(stopping(Integer.getInteger("fuzz.polls", 20))))
                        .containsKey("result");
            } catch (InputRefusedException refusal) {
                Fuzz.assertClear(refusal.getMessage());
            } catch (CancellationException stopped) {
                // Nothing had gone wrong so far.
            } catch (RuntimeException e) {
                throw new AssertionError(parameter.key + "=" + value + " gives " + e + " at " + e.getStackTrace()[0]);
            }
        });
    }

    private static List<String> choices(Parameter<?> parameter, Random random) {
        List<String> edges = new ArrayList<>();
        for (String bound : List.of(Parameter.MIN, Parameter.MAX)) {
            if (parameter.metadata.get(bound) instanceof Double edge && Double.isFinite(edge)) {
                edges.add(BigDecimal.valueOf(edge).toPlainString());
            }
        }
        if (parameter.type.isEnum()) {
            Stream.of(parameter.type.getEnumConstants()).forEach(choice -> edges.add(choice.toString()));
        }
        return edges.isEmpty() || random.nextBoolean() ? ODD : edges;
    }

    private static NullProgressListener stopping(int polls) {
        return new NullProgressListener() {
            private int left = polls;

            @Override
            public boolean isCanceled() {
                return left-- <= 0;
            }
        };
    }

    private static void assertClear(Answer answer) {
        assertThat(answer.status()).isEqualTo(200);
        if (answer.contentType().equals("application/xml")) {
            answer.all("//~ExceptionText").forEach(Fuzz::assertClear);
        }
    }

    /** An element is dropped, doubled or renamed, or its text or one of its attributes is spoilt. */
    private static String changed(String document, Random random) {
        Element root = Xml.parse(document);
        NodeList all = root.getElementsByTagName("*");
        var element = (Element) all.item(random.nextInt(all.getLength()));
        Node other = all.item(random.nextInt(all.getLength()));
        int attributes = element.getAttributes().getLength();
        switch (random.nextInt(7)) {
            case 0 -> element.getParentNode().removeChild(element);
            case 1 -> element.getParentNode().appendChild(element.cloneNode(true));
            case 2 -> root.getOwnerDocument().renameNode(element, other.getNamespaceURI(), other.getNodeName());
            default -> {
                Node spoilt = attributes > 0 ? element.getAttributes().item(random.nextInt(attributes)) : element;
                String text =
                        random.nextBoolean() ? Fuzz.pick(ODD, random) : Fuzz.garble(spoilt.getTextContent(), random);
                spoilt.setTextContent(text.replace('\0', ' '));
            }
        }
        return Xml.serialize(root);
    }
}

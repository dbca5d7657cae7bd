package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ungauged.host.wps.Requests.complex;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.commons.lang3.StringUtils;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Shared;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * Replays what was sent to a real GeoServer and compares the answers. Left out are 14 (RawData), 22 and 23 (gs:Import)
 * and 25 (WMS), which this server does not have.
 */
class RecordedExchangesTest extends ProbeServer {
    private static final String ID = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";

    @Test
    void capabilitiesHaveTheSameOperationsAndEntries() throws IOException {
        Answer ours = replay("01-capabilities");
        Schemas.validate(ours.body());
        for (String part : List.of("//~OperationsMetadata", "//~Process[~Identifier='probe:Slow']", "//~Languages")) {
            assertSame(ours, recorded("2.27/01-capabilities.response.xml"), part);
        }
    }

    @Test
    void literalsAreDescribedAlike() throws IOException {
        assertSame(
                replay("02-describe-literals"),
                recorded("2.27/02-describe-literals.response.xml"),
                "//Input[not(ComplexData)] | //Output/~Identifier | //LiteralOutput | //ProcessDescription/~Abstract");
    }

    @Test
    void layersHaveTheSameDefaultFormats() throws IOException {
        Answer ours = client.ask("DescribeProcess&identifier=probe:Multi,probe:ReadGrid");
        Answer theirs = recorded("2.27/03-describe-complex.response.xml");
        String both = "//ProcessDescription[~Identifier='probe:Multi' or ~Identifier='probe:ReadGrid']";
        for (String part : List.of("//~Identifier", "//Default//MimeType", "//ComplexData/Supported//MimeType")) {
            assertSame(ours, theirs, both + part);
        }
    }

    @Test
    void literalsArriveAsSent() throws IOException {
        // No process of ours takes a bare geometry or filter.
        client.post(recorded("2.27/04-execute-literals.request.xml").text().replaceAll(".*ComplexData.*", ""));
        assertThat(probe.received())
                .isEqualTo(Map.of(
                        "model",
                        "gaussian",
                        "periods",
                        List.of("10", "100"),
                        "arr",
                        List.of("1", "2"),
                        "text",
                        "a,b\n1,2 Ł",
                        "env",
                        new ReferencedEnvelope(14, 16, 47, 49, Probe.crs("EPSG:4326")),
                        "crs",
                        "EPSG:4326"));

        replay("05-execute-kvp");
        assertThat(probe.received()).isEqualTo(Map.of("p", "0.2", "periods", List.of("10", "100")));
    }

    @Test
    void gmlIsTheDefaultAndHasTheSameValues() throws IOException {
        Answer ours = replay("06-execute-raw-gml");
        Answer theirs = recorded("2.27/06-execute-raw-gml.response.xml");
        assertThat(ours.contentType()).isEqualTo("text/xml; subtype=wfs-collection/1.0");
        for (String part : List.of("//~estimates/*[not(*)]", "//@fid", "/*/~boundedBy/~Box/@srsName")) {
            assertThat(ours.all(part)).isNotEmpty().isEqualTo(theirs.all(part));
        }
    }

    @Test
    void geoServersGmlIsRead() throws IOException {
        String gml = StringUtils.substringAfter(
                recorded("2.27/06-execute-raw-gml.response.xml").text(), "?>");
        deliver("Inspect", complex("features", "", gml));
        assertThat(probe.geometries()).containsExactly("POINT (14.123456789 48.5)", "POINT (15.123456789 48.5)");
        assertThat(probe.column("q100")).containsExactly("123.456789012345", null);
        assertThat(probe.column("name")).containsExactly("Mühl, Ł 0", "Mühl, Ł 1");
        assertThat(CRS.toSRS(probe.features().getSchema().getCoordinateReferenceSystem()))
                .isEqualTo("EPSG:4326");
    }

    @ParameterizedTest
    @CsvSource({"07-execute-raw-geojson, 2.27", "26-raw-output-ignores-identifier, 3.0"})
    void geoJsonHasTheSameValues(String exchange, String version) throws IOException {
        Answer ours = replay(exchange);
        JsonNode theirs = recorded(version + "/" + exchange + ".response.json").json();
        assertThat(ours.contentType()).isEqualTo("application/json");
        for (String at :
                List.of("/0/properties/name", "/0/properties/q100", "/1/properties/q100", "/1/properties/ok")) {
            assertThat(ours.json().at("/features" + at)).isEqualTo(theirs.at("/features" + at));
        }
        // GeoServer rounds coordinates to 8 decimals.
        String east = "/features/1/geometry/coordinates/0";
        assertThat(ours.json().at(east).asDouble()).isCloseTo(theirs.at(east).asDouble(), within(1e-8));
    }

    @Test
    void csvHasTheSameColumnsThenTheGeometry() throws IOException {
        List<String> theirs =
                recorded("2.27/08-execute-raw-csv.response.csv").text().lines().toList();
        List<String> ours = replay("08-execute-raw-csv").text().lines().toList();
        assertThat(ours).hasSameSizeAs(theirs);
        assertThat(ours.get(0)).startsWith(theirs.get(0));
        assertThat(ours.get(1)).startsWith("\"Mühl, Ł 0\",123.456789012345,").endsWith("POINT (14.123456789 48.5)");
    }

    @Test
    void inlineTablesArriveWithoutLoss() throws IOException {
        replay("09-geojson-input");
        assertThat(probe.column("q")).containsExactly(1.0, 2.5);
        replay("10-csv-input");
        assertThat(probe.column("id")).containsExactly("0012", "0013", "A");
        assertThat(probe.features().getSchema().getCoordinateReferenceSystem()).isNull();
    }

    @Test
    void referencesResolve() throws IOException {
        replay("11-catalog-wfs-reference");
        assertThat(probe.column("q100")).containsExactly(120.5, 80.25, null);
        replay("12-chained");
        assertThat(probe.geometries()).containsExactly("POINT (500000 5300000)", "POINT (501000 5300000)");
        assertThat(probe.column("kriging_value")).containsExactly(1.5e10, Double.POSITIVE_INFINITY);
        replay("24-catalog-wcs-reference");
        assertRainArrived();
    }

    @Test
    void geoTiffIsRaw() throws IOException {
        Answer ours = replay("15-execute-geotiff");
        assertThat(ours.contentType()).isEqualTo("image/tiff");
        assertThat(ImageIO.read(new ByteArrayInputStream(ours.body()))
                        .getRaster()
                        .getSampleDouble(2, 1, 0))
                .isEqualTo(6.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"13-execute-document", "16-process-failed", "17-exception-report"})
    void documentsAreTheSame(String exchange) throws IOException {
        Answer ours = replay(exchange);
        assertThat(ours.status()).isEqualTo(200);
        assertSame(ours, recorded("2.27/" + exchange + ".response.xml"), "/*");
    }

    @Test
    void aStoredJobGoesThroughTheSameStages() throws Exception {
        Answer accepted = replay("18-async-submit");
        assertSame(accepted, recorded("2.27/18-async-submit.response.xml"), "/*");
        String location = accepted.one("//@statusLocation");
        probe.started.acquire();
        assertSame(client.get(location), recorded("2.27/19-async-running.response.xml"), "/*");
        probe.proceed.release();
        assertSame(client.await(location), recorded("2.27/20-async-done.response.xml"), "/*");
    }

    @Test
    void dismissalReadsTheSame() throws IOException {
        String id = StringUtils.substringAfterLast(replay("18-async-submit").one("//@statusLocation"), '=');
        String url = recorded("2.27/21-dismiss.request.txt")
                .text()
                .substring(4)
                .strip()
                .replaceAll(ID, id);
        assertSame(client.get(url), recorded("2.27/21-dismiss.response.xml"), "/*");
    }

    private Answer replay(String exchange) throws IOException {
        String get = "2.27/" + exchange + ".request.txt";
        return Files.exists(Shared.path("geoserver/wire").resolve(get))
                ? client.get(recorded(get).text().substring(4).strip())
                : client.post(recorded("2.27/" + exchange + ".request.xml").text());
    }

    private static Answer recorded(String file) throws IOException {
        return new Answer(200, "", Files.readAllBytes(Shared.path("geoserver/wire/" + file)));
    }

    private static void assertSame(Answer ours, Answer theirs, String path) {
        assertThat(ours.nodes(path).stream().map(RecordedExchangesTest::outline))
                .isNotEmpty()
                .isEqualTo(theirs.nodes(path).stream()
                        .map(RecordedExchangesTest::outline)
                        .toList());
    }

    /** Names, attributes and text, without what differs from run to run. */
    private static String outline(Node node) {
        if (!(node instanceof Element element)) {
            return node.getTextContent().strip();
        }
        var parts = new TreeSet<String>();
        NamedNodeMap attributes = element.getAttributes();
        for (int i = 0; i < attributes.getLength(); i++) {
            parts.add(attributes.item(i).toString().replaceAll(":\\d{4,5}/|" + ID, "*"));
        }
        parts.removeIf(part -> part.matches("(xmlns|xsi:|creationTime).*"));
        NodeList children = element.getChildNodes();
        return element.getNamespaceURI() + " " + element.getLocalName() + parts
                + IntStream.range(0, children.getLength())
                        .mapToObj(i -> outline(children.item(i)))
                        .collect(Collectors.joining("", "(", ")"));
    }
}

package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.ungauged.host.wps.Requests.complex;
import static org.ungauged.host.wps.Requests.hydro;
import static org.ungauged.host.wps.Requests.literal;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.api.feature.type.Name;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.process.HydroProcessFactory;

/** Tries the installed plugin in a running GeoServer, whose workspace {@code ungauged} it deletes and loads anew. */
@EnabledIfSystemProperty(
        named = "ungauged.geoserver",
        matches = ".+",
        disabledReason = "-Dungauged.geoserver names no running GeoServer")
@Timeout(900)
class GeoServerIT {
    private static final String REGION = "&srs=EPSG:32632&bbox=400000,4960000,460000,5008000&width=600&height=480";

    private static GeoServer real;
    private static Client serve;

    @BeforeAll
    static void loadAndPublish() throws Exception {
        real = new GeoServer(System.getProperty("ungauged.geoserver"));
        serve = new Client(WpsServer.start(new HydroProcessFactory(), 0, Path.of("test-data")));
        real.send("DELETE", "/rest/workspaces/ungauged?recurse=true", "");
        real.send("DELETE", "/rest/resource/data/ungauged", "");
        real.load(0);
        for (String example : ExamplesTest.examples()) {
            if (ExamplesTest.publishes(example)) {
                assertThat(real.execute(document(example)).text()).startsWith("ungauged:");
            }
        }
        String alongStream = document("regional-regression.xml").replace("RegionalRegression", "AlongStream");
        publish(alongStream, "publish-flood-map.xml", "along", "along-stream");
        // The map that follows altitude is taken for a storm, and judged by a fit that does not.
        String storm = document("rainfall-return-period.xml")
                .replace(">dem<", ">storm<")
                .replace("ungauged__dem", "ungauged__rain24h100")
                .replace(">6<", ">24<");
        publish(storm, "publish-rainfall.xml", "storm", "storm-return-period");
    }

    @AfterAll
    static void stop() {
        serve.server().close();
    }

    @Test
    void everyProcessIsListed() {
        assertThat(real.get("/ows?service=WPS&request=GetCapabilities").all("//~Process/~Identifier"))
                .containsAll(new HydroProcessFactory()
                        .getNames().stream().map(Name::toString).toList());
    }

    @ParameterizedTest
    @MethodSource("org.ungauged.host.wps.ExamplesTest#examples")
    void aDocumentRunsAndGivesTheNumbersOfServe(String example) throws Exception {
        Answer request = ExamplesTest.request(example);
        assertThat(real.execute(request.text()).text()).doesNotContain("ExceptionReport");

        Answer described = serve.ask("DescribeProcess&identifier=" + request.one("/*/~Identifier"));
        var outputs = new StringBuilder();
        for (String id : described.all("//ProcessOutputs/Output/~Identifier")) {
            List<String> types = described.all("//ProcessOutputs/Output[~Identifier='" + id + "']//MimeType");
            String mime = types.contains("image/tiff") ? "image/tiff" : "application/json";
            outputs.append("<wps:Output%s><ows:Identifier>%s</ows:Identifier></wps:Output>"
                    .formatted(types.isEmpty() ? "" : " mimeType=\"" + mime + "\"", id));
        }
        String all = asking(request.text(), "<wps:ResponseDocument>" + outputs + "</wps:ResponseDocument>");
        Answer expected = serve.post(all);
        Answer actual = real.execute(all);
        List<String> given = expected.all("/*/~ProcessOutputs/~Output[~Data/*]/~Identifier");
        assertThat(given).contains("report").hasSizeGreaterThan(1);
        given.forEach(id -> SameOutput.check(id, actual.output(id), expected.output(id)));
    }

    @ParameterizedTest
    @CsvSource({
        "flood100, '', flood",
        "flood100, specific-discharge, specific-discharge",
        "flood100, uncertainty, uncertainty",
        "flood100, stream-order, stream-order",
        "flood_validation, '', validation",
        "along, '', along-stream",
        "rain24h100, '', rainfall-depth",
        "storm, '', storm-return-period",
        "rain-live, '', rainfall-live"
    })
    void aPublishedResultIsDrawnInSeveralOfOurColours(String layer, String asked, String style) throws IOException {
        Set<Integer> ours = StylesTest.read(style + ".sld").all("//~CssParameter | //@color").stream()
                .filter(value -> value.startsWith("#"))
                .map(hex -> Color.decode(hex).getRGB())
                .collect(Collectors.toSet());
        BufferedImage map = real.map("layers=ungauged:" + layer + "&styles=" + asked + REGION);
        assertThat(Arrays.stream(pixels(map)).distinct().filter(ours::contains)).hasSizeGreaterThan(2);
    }

    /** A fill of 8 % has the alpha 20 of 255, and two on top of each other 20 + 18. */
    @Test
    void nestedCatchmentsAreDrawnDarker() throws IOException {
        BufferedImage map = real.map("layers=ungauged:gauges&styles=catchments" + REGION);
        assertThat(Arrays.stream(pixels(map)).map(pixel -> pixel >>> 24)).contains(0, 20, 38);
    }

    @Test
    void everyStyleHasALegend() throws IOException {
        for (String style : StylesTest.names()) {
            Answer legend = real.get("/ows?service=WMS&version=1.1.1&request=GetLegendGraphic&format=application/json"
                    + "&strict=false&style=ungauged:" + style);
            assertThat(legend.text()).as(style).contains("symbolizers");
        }
    }

    @Test
    void liveTilesJoinWithoutSeamsAndFollowEnv() throws IOException {
        String layer = "layers=ungauged:rain-live&srs=EPSG:3857&height=256&env=duration:3;returnPeriod:";
        BufferedImage whole = real.map(layer + "50&width=512&bbox=865000,5600000,935000,5635000");
        BufferedImage west = real.map(layer + "50&width=256&bbox=865000,5600000,900000,5635000");
        BufferedImage east = real.map(layer + "50&width=256&bbox=900000,5600000,935000,5635000");
        assertThat(Arrays.stream(pixels(whole)).distinct()).hasSizeGreaterThan(1);
        assertThat(pixels(west)).isEqualTo(pixels(whole.getSubimage(0, 0, 256, 256)));
        assertThat(pixels(east)).isEqualTo(pixels(whole.getSubimage(256, 0, 256, 256)));
        assertThat(pixels(real.map(layer + "2&width=256&bbox=865000,5600000,900000,5635000")))
                .isNotEqualTo(pixels(west));
    }

    @Test
    void latitudeFirstGivesTheSameLiveMap() throws IOException {
        String layer = "layers=ungauged:rain-live&width=200&height=100";
        assertThat(pixels(real.map(layer + "&version=1.3.0&crs=EPSG:4326&bbox=44.8,7.7,45.2,8.5")))
                .isEqualTo(pixels(real.map(layer + "&srs=EPSG:4326&bbox=7.7,44.8,8.5,45.2")));
    }

    @Test
    void aStoredModelIsDrawnOnTheDem() throws Exception {
        String fit = ExamplesTest.request("publish-rainfall.xml").text();
        String model = serve.post(raw(fit, "model", "text/plain")).text();
        String literal = "<ogc:Literal>dem</ogc:Literal></ogc:Function><ogc:Function name=\"parameter\">"
                + "<ogc:Literal>model</ogc:Literal><ogc:Literal><![CDATA[" + model + "]]></ogc:Literal>";
        String style =
                StylesTest.read("rainfall-live.sld").text().replace("<ogc:Literal>stations</ogc:Literal>", literal);
        real.send("POST", "/rest/workspaces/ungauged/styles?name=rainfall-model&raw=true", style);
        // One pixel to a cell of the DEM, so that both maps are computed at the same places.
        String cells = REGION.replace("600&height=480", "240&height=192");
        assertThat(pixels(real.map("layers=ungauged:dem&styles=rainfall-model" + cells)))
                .isEqualTo(pixels(real.map("layers=ungauged:rain24h100" + cells)));
    }

    @Test
    void stockGeoJsonThatMayHaveLostDecimalsGetsAWarning() throws Exception {
        assertThat(real.execute(regression("application/json")).output("report"))
                .contains("column q_index arrived as whole numbers");
    }

    @Test
    void theOptionalJarKeepsDecimalsAndGivesTrueTypes() throws Exception {
        assumeOptionalJar();
        String request = regression("application/geo+json");
        Answer rows = real.execute(raw(request, "validation", "application/geo+json"));
        assertThat(rows.json().findValues("observed"))
                .extracting(JsonNode::doubleValue)
                .containsExactly(1.0, 2.5, 3.25, 6.5, 7.75, 9.5);
        Answer report = real.execute(raw(request, "report", "application/json"));
        assertThat(report.contentType()).isEqualTo("application/json");
        assertThat(report.json().required("warnings").toString()).doesNotContain("whole numbers");
        assertThat(real.execute(document("site-report.xml")).contentType()).isEqualTo("text/html");

        // That file is projected, and its first down_id is null.
        String file = "<![CDATA[" + Files.readString(Path.of("test-data/gauges.geojson")) + "]]>";
        String projected = raw(
                request.replaceFirst("<!\\[CDATA.*]]>", Matcher.quoteReplacement(file)),
                "result",
                "application/geo+json");
        SameOutput.check(
                "result", real.execute(projected).text(), serve.post(projected).text());
    }

    @Test
    void dottedIdsStayApartAndCountsAreNumbers(@TempDir Path folder) throws Exception {
        Files.writeString(
                folder.resolve("dotted.csv"),
                IntStream.range(0, 24)
                        .mapToObj(i -> (i < 12 ? "2.1," : "2.10,") + (2000 + i % 12) + "," + (10.5 + i))
                        .collect(Collectors.joining("\n", "id,year,q_peak\n", "\n")));
        real.load(0, folder.toString(), "ungauged");
        JsonNode rows = real.execute(statistics("dotted")).json();
        assertThat(rows.findValues("properties"))
                .map(row -> row.get("id") + " " + row.get("years") + " " + row.get("q_index"))
                .containsExactly("\"2.1\" 12 16.0", "\"2.10\" 12 28.0");
    }

    @Test
    void aLayerThatIsCutIsRefusedByItsCount(@TempDir Path folder) throws Exception {
        Files.copy(Path.of("test-data/flood-maxima.csv"), folder.resolve("cut.csv"));
        String settings = "/rest/services/wfs/settings.xml";
        String limit = real.get(settings).one("//maxFeatures");
        real.send("PUT", settings, "<wfs><maxFeatures>30</maxFeatures></wfs>");
        try {
            assertThat(real.load(1, folder.toString(), "ungauged")).contains("cut has 1369 rows, but only 30 arrive");
            assertThat(real.execute(statistics("cut", literal("expectedRows", "maxima=1369")))
                            .text())
                    .contains("Input maxima has 30 rows, but expectedRows says 1369");
        } finally {
            real.send("PUT", settings, "<wfs><maxFeatures>" + limit + "</maxFeatures></wfs>");
        }
    }

    @Test
    void aStoredModelGivesTheSameNumbersTwice() throws Exception {
        String model = serve.post(raw(ExamplesTest.request("top-kriging.xml").text(), "model", "text/plain"))
                .text();
        String request = hydro(
                "TopKriging",
                Requests.raw("result", "application/json"),
                literal("model", "<![CDATA[" + model + "]]>"));
        String expected = serve.post(request).text();
        SameOutput.check("result", real.execute(request).text(), expected);
        SameOutput.check("result", real.execute(request).text(), expected);
    }

    @Test
    void theOptionalJarTakesTheBlanksAndTheGmlOfQgis() throws Exception {
        assumeOptionalJar();
        String gml = real.get("/ows?service=WFS&version=2.0.0&request=GetFeature&typeNames=ungauged:gauges")
                .text();
        String form = Requests.raw("result", "application/json");
        String sent = hydro(
                "TopKriging",
                form,
                literal("value", "q_index"),
                complex("gauges", "", "<![CDATA[" + gml + "]]>"),
                literal("confidence", ""),
                literal("variogram", ""),
                literal("backTransform", ""));
        String referred = hydro("TopKriging", form, literal("value", "q_index"), layer("gauges", "gauges"));
        assertThat(real.execute(sent).json().findValues("estimate"))
                .isNotEmpty()
                .isEqualTo(real.execute(referred).json().findValues("estimate"));
    }

    @ParameterizedTest
    @CsvSource({
        "1.1.1, 'srs=EPSG:4326&bbox=7.7,44.8,8.5,45.2&x=60&y=30'",
        "1.3.0, 'crs=EPSG:4326&bbox=44.8,7.7,45.2,8.5&i=60&j=30'"
    })
    void aClickOnTheLiveMapGivesTheDepthAtThatPlace(String version, String click) throws Exception {
        assumeOptionalJar();
        JsonNode found = real.get(
                        "/ows?service=WMS&request=GetFeatureInfo&layers=ungauged:rain-live&width=200&height=100"
                                + "&query_layers=ungauged:rain-live&info_format=application/json&env=duration:3;returnPeriod:50&version="
                                + version + "&" + click)
                .json();
        String site = hydro(
                "RainfallAtSite",
                Requests.raw("table", "application/json"),
                layer("stations", "rain-live"),
                literal("duration", "3"),
                literal("returnPeriod", "50"),
                complex("targets", "mimeType='text/csv'", "id,lon,lat\nclick,7.942,45.078"));
        // The map holds floats.
        assertThat(found.at("/features/0/properties").elements().next().doubleValue())
                .isCloseTo(real.execute(site).json().findValue("depth_mm").doubleValue(), withinPercentage(1e-4));
    }

    private static void assumeOptionalJar() {
        assumeTrue(
                real.get("/ows?service=WPS&version=1.0.0&request=DescribeProcess&identifier=hydro:FloodMap")
                        .text()
                        .contains("application/geo+json"),
                "the optional jar is not installed");
    }

    private static String layer(String input, String name) {
        return Requests.layer(input, "ungauged:" + name + "&service=WFS&version=1.0.0");
    }

    private static String statistics(String maxima, String... more) {
        return hydro(
                "GaugeStatistics",
                Requests.raw("result", "application/json"),
                layer("maxima", maxima),
                String.join("", more));
    }

    /** Of six gauges, the first of which has a flood without decimals. */
    private static String regression(String mime) {
        String[] floods = {"1", "2.5", "3.25", "6.5", "7.75", "9.5"};
        var rows = new StringJoiner(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}");
        for (int i = 0; i < floods.length; i++) {
            rows.add(
                    "{\"type\":\"Feature\",\"geometry\":null,\"properties\":{\"id\":\"g%d\",\"area_km2\":%d.5,\"q_index\":%s}}"
                            .formatted(i, 10 * (i + 1), floods[i]));
        }
        return """
                <wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
                    xmlns:ows="http://www.opengis.net/ows/1.1">
                  <ows:Identifier>hydro:RegionalRegression</ows:Identifier>
                  <wps:DataInputs>
                    <wps:Input><ows:Identifier>gauges</ows:Identifier>
                      <wps:Data><wps:ComplexData mimeType="%s"><![CDATA[%s]]></wps:ComplexData></wps:Data></wps:Input>
                    <wps:Input><ows:Identifier>descriptors</ows:Identifier>
                      <wps:Data><wps:LiteralData>area_km2</wps:LiteralData></wps:Data></wps:Input>
                  </wps:DataInputs>
                  <wps:ResponseForm><wps:ResponseDocument>
                    <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
                  </wps:ResponseDocument></wps:ResponseForm>
                </wps:Execute>""".formatted(mime, rows);
    }

    /** The request, asking for one output as it is. */
    private static String raw(String request, String output, String mime) {
        return asking(
                request,
                "<wps:RawDataOutput mimeType=\"%s\"><ows:Identifier>%s</ows:Identifier></wps:RawDataOutput>"
                        .formatted(mime, output));
    }

    private static String asking(String request, String form) {
        return request.substring(0, request.lastIndexOf("<wps:ResponseForm>")) + "<wps:ResponseForm>" + form
                + "</wps:ResponseForm></wps:Execute>";
    }

    /** Publishes a request's result as the chain in the given example publishes its own. */
    private static void publish(String request, String chain, String layer, String style) throws Exception {
        String inner = raw(request, "result", "text/xml");
        String outer = document(chain).replaceAll(">(flood100|rain24h100)<", ">" + layer + "<");
        String whole = outer.substring(0, outer.indexOf("<wps:Body>")) + "<wps:Body>"
                + inner.substring(inner.indexOf("<wps:Execute"))
                + outer.substring(outer.lastIndexOf("</wps:Body>"))
                        .replaceFirst("ungauged:[a-z-]+", "ungauged:" + style);
        assertThat(real.execute(whole).text()).isEqualTo("ungauged:" + layer);
    }

    private static String document(String example) throws IOException {
        return Files.readString(Path.of("wps-config", example));
    }

    private static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }
}

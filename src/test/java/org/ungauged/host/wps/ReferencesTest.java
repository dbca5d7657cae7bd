package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ungauged.host.wps.Requests.document;
import static org.ungauged.host.wps.Requests.execute;
import static org.ungauged.host.wps.Requests.literal;
import static org.ungauged.host.wps.Requests.raw;
import static org.ungauged.host.wps.Requests.reference;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geotools.data.DataUtilities;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Point;

class ReferencesTest extends ProbeServer {
    private static final String WFS = "http://geoserver/wfs?service=WFS&version=1.0.0&request=GetFeature&typeName=";
    private static final String WCS = "http://geoserver/wcs?service=WCS&version=2.0.1&request=GetCoverage&coverageId=";

    @ParameterizedTest
    @CsvSource({
        "1.0.0, typeName='hy:gauges'",
        "1.1.0, typeName='gauges' srsName='urn:ogc:def:crs:EPSG::4326'",
        "2.0.0, typeNames='other:gauges'"
    })
    void eachWfsVersionGivesTypedFeaturesEastFirst(String version, String query) {
        deliver(
                "Inspect",
                reference(
                        "features",
                        "wfs",
                        "<GetFeature service='WFS' version='" + version + "'><Query " + query + "/></GetFeature>"));
        assertThat(probe.column("area_km2")).containsExactly(55.0, 31.5, 210.0);
        assertThat(probe.geometries()).startsWith("POINT (14.2 48.3)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            area_km2 > 50                                                | [Alpha, Gamma]
            q100 IS NULL OR name LIKE 'B%'                               | [Beta, Gamma]
            name IN ('Delta')                                            | []
            BBOX(geometry, 15, 47, 16, 48)                               | [Beta]
            BBOX(geometry, 500000, 5200000, 520000, 5300000, 'EPSG:32633') | [Beta]
            """)
    void cqlFilters(String cql, String names) {
        deliver("Inspect", reference("features", WFS + "gauges&cql_filter=" + URLEncoder.encode(cql, UTF_8)));
        assertThat(probe.column("name")).hasToString(names);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DWITHIN(geometry, POINT(14 48), 5, kilometers) | DWITHIN and BEYOND are not supported
            BEYOND(geometry, POINT(14 48), 5, kilometers)  | DWITHIN and BEYOND are not supported
            BBOX(geometry, 15, 47, 16, 48, 'EPSG:99')      | any CRS in it
            """)
    void aFilterThatWouldBeMisreadIsRefused(String cql, String expected) {
        String href = WFS + "gauges&cql_filter=" + URLEncoder.encode(cql, UTF_8);
        assertThat(failure("Inspect", reference("features", href)))
                .startsWith("Input features: ")
                .contains(expected);
    }

    @Test
    void srsNameReprojects() {
        deliver("Inspect", reference("features", WFS + "gauges&srsName=EPSG:3857"));
        // The spherical Mercator's closed form, to a millimetre.
        double radiusM = 6_378_137;
        var point = (Point) DataUtilities.first(probe.features()).getDefaultGeometry();
        assertThat(point.getX()).isCloseTo(radiusM * Math.toRadians(14.2), within(1e-3));
        assertThat(point.getY()).isCloseTo(radiusM * Math.log(Math.tan(Math.toRadians(45 + 48.3 / 2))), within(1e-3));
        assertThat(CRS.toSRS(probe.features().getSchema().getCoordinateReferenceSystem()))
                .isEqualTo("EPSG:3857");
    }

    @Test
    void aLayerWithoutCrsKeepsNone() throws IOException {
        Files.writeString(data.resolve("site__table.csv"), "id,WKT\nA,POINT (1 2)\n");
        deliver("Inspect", reference("features", WFS + "hy:site__table"));
        assertThat(probe.features().getSchema().getCoordinateReferenceSystem()).isNull();
        assertThat(failure("Inspect", reference("features", WFS + "site__table&srsName=EPSG:4326")))
                .contains("has no CRS");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gauges&maxFeatures=1              | maxFeatures is not supported
            gauges&bbox=1,2,3,4               | bbox is not supported
            gauges&filter=x                   | filter is not supported
            gauges&cql_filter=area%3E1        | names area, but layer gauges has the columns
            gauges&cql_filter=name%3E%3E      | cannot be read
            gauges&cql_filter=abs(q100)%3E1   | the function abs is not supported
            gauges&srsName=EPSG:1             | EPSG:1 is unknown
            gauges,rivers                     | several layers
            rain                              | no layer rain with features is in the data folder, which has gauges
            """)
    void whatAGetFeatureUrlCannotDoIsRefused(String query, String expected) {
        assertThat(failure("Inspect", reference("features", WFS + query)))
                .startsWith("Input features: ")
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <GetFeature><Query typeName='gauges'><Filter/></Query></GetFeature>       | XML Filter is not supported
            <GetFeature><Query typeName='gauges'><PropertyName/></Query></GetFeature> | PropertyName is not supported
            <GetFeature count='1'><Query typeName='gauges'/></GetFeature>             | count is not supported
            <GetFeature><Query typeName='gauges'/><Query typeName='a'/></GetFeature>  | takes one Query
            <Transaction/>                                                            | only GetFeature is supported
            """)
    void whatAGetFeatureDocumentCannotDoIsRefused(String body, String expected) {
        assertThat(failure("Inspect", reference("features", "wfs", body))).contains(expected);
    }

    @Test
    void wcsGivesWholeRasters() {
        for (String input : List.of(
                reference("coverage", WCS + "hy__rain"),
                reference("coverage", "wcs", "<![CDATA[<GetCoverage><CoverageId>rain</CoverageId></GetCoverage>]]>"),
                wcs11("http://www.opengis.net/gml/srs/epsg.xml#4326", "14 47", "17 49"),
                wcs11("urn:ogc:def:crs:EPSG::4326", "46 13", "49 17"))) {
            deliver("ReadGrid", input);
            assertRainArrived();
        }
    }

    @Test
    void wcsSubsetsAreRefused() {
        for (String input : List.of(
                reference("coverage", WCS + "hy__rain&subset=Long(14,15)"),
                reference(
                        "coverage", "wcs", "<GetCoverage><CoverageId>rain</CoverageId><DimensionTrim/></GetCoverage>"),
                wcs11("EPSG:4326", "14 47", "16 49"),
                wcs11("EPSG:32633", "0 0", "100 100"))) {
            assertThat(failure("ReadGrid", input)).contains("not supported");
        }
        assertThat(failure("Inspect", reference("features", WCS + "rain")))
                .contains("takes features, but GetCoverage gives a raster");
    }

    @Test
    void noNameReachesAFileOutsideTheFolder() throws IOException {
        Path outside = Files.writeString(data.resolveSibling("outside.csv"), "id\nA\n");
        for (String name : List.of(
                "../outside", "hy:../outside", data.resolveSibling("outside").toString())) {
            assertThat(failure("Inspect", reference("features", WFS + name))).contains("no layer");
        }
        Files.createSymbolicLink(data.resolve("link.csv"), outside);
        assertThat(failure("Inspect", reference("features", WFS + "link"))).contains("leads out of the data folder");
        Files.delete(data.resolve("rain.prj"));
        Files.createSymbolicLink(data.resolve("rain.prj"), outside);
        assertThat(failure("ReadGrid", reference("coverage", WCS + "rain"))).contains("rain.prj is a link");
    }

    @Test
    void twoFilesOfOneNameAreNotChosenBetween() throws IOException {
        Files.writeString(data.resolve("gauges.csv"), "id\nA\n");
        assertThat(failure("Inspect", reference("features", WFS + "gauges"))).contains("gauges.csv, gauges.geojson");
    }

    @Test
    void withoutAFolderThereAreNoLayers() {
        try (WpsServer bare = WpsServer.start(probe, 0, null)) {
            String request = execute("Inspect", "", reference("features", WFS + "gauges"));
            assertThat(new Client(bare).post(request).failure()).contains("start the server with --data");
        }
    }

    @Test
    void noOtherUrlIsFollowed() {
        // Both would give good features.
        String stored = client.post(execute("Make", document("", "result asReference='true'")))
                .one("//~Reference/@href");
        for (String href :
                List.of(stored, data.resolve("gauges.geojson").toUri().toString())) {
            assertThat(failure("Inspect", reference("features", href)))
                    .contains("is refused; this server follows only");
        }
    }

    @Test
    void aChainHandsOverAnyOutputUnencoded() {
        deliver("Inspect", reference("features", "wps", execute("Multi", document("", "result"))));
        assertThat(probe.column("kriging_variance")).containsExactly(Double.NaN, 1.234e-9);
        deliver("Literals", reference("p", "wps", execute("Multi", document("", "rmse"))));
        assertThat(probe.received()).containsEntry("p", "0.25");
        deliver("ReadGrid", reference("coverage", "http://geoserver/wps?request=Execute&identifier=probe:Grid"));
        assertRainArrived();
    }

    @Test
    void aBrokenChainSaysWhere() {
        assertThat(chainFailure(execute("Fail", "", literal("kind", "process"))))
                .isEqualTo("Input text: the chained probe:Fail failed: gauge 17: area must be positive");
        assertThat(chainFailure(execute("Nope", ""))).isEqualTo("Input text: Unknown process probe:Nope");
        assertThat(chainFailure(execute("Make", "")))
                .contains("takes a literal value, but output result of probe:Make is features");
        assertThat(chainFailure(execute("Multi", raw("rmse")))).contains("ask for rmse in a ResponseDocument");
        assertThat(chainFailure(execute("Multi", document("", "rmse", "report"))))
                .contains("several outputs");
        assertThat(chainFailure(execute("Multi", document("", "absent")))).contains("gives no absent");
    }

    @Test
    void aChainIsAtMostTenDeep() {
        String request = execute("Literals", raw("result"), literal("text", "deep"));
        for (int depth = 1; depth < 10; depth++) {
            request = execute("Literals", raw("result"), reference("text", "wps", request));
        }
        assertThat(client.post(request).text()).isEqualTo("deep");
        assertThat(chainFailure(request)).contains("more than 10 processes");
    }

    private String chainFailure(String inner) {
        return failure("Literals", reference("text", "wps", inner));
    }

    private static String wcs11(String crs, String lower, String upper) {
        return reference("coverage", "wcs", """
                <GetCoverage service='WCS' version='1.1.1' xmlns='http://www.opengis.net/wcs/1.1.1'>
                  <ows:Identifier>hy:rain</ows:Identifier>
                  <DomainSubset><ows:BoundingBox crs='%s'>
                    <ows:LowerCorner>%s</ows:LowerCorner><ows:UpperCorner>%s</ows:UpperCorner>
                  </ows:BoundingBox></DomainSubset>
                  <Output format='image/tiff'/>
                </GetCoverage>""".formatted(crs, lower, upper));
    }
}

package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.host.wps.Requests.complex;
import static org.ungauged.host.wps.Requests.document;
import static org.ungauged.host.wps.Requests.execute;
import static org.ungauged.host.wps.Requests.literal;
import static org.ungauged.host.wps.Requests.raw;
import static org.ungauged.host.wps.Requests.reference;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.logging.Logger;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Shared;

class ExecuteTest extends ProbeServer {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "text=a%3Bb%40c%3Dd+%C5%81@dataType=xs:string;periods=2;env=14,47,16,49,EPSG:4326,2;",
                "env=47,14,49,16,urn:ogc:def:crs:EPSG::4326;periods=+2+;text=a%3Bb%40c%3Dd%20%C5%81"
            })
    void getTakesEncodedValuesBetweenSeparators(String inputs) {
        Answer answer = client.ask("Execute&identifier=probe:Literals&RawDataOutput=result&DataInputs=" + inputs);
        assertThat(answer.text()).isEqualTo("a;b@c=d Ł");
        assertThat(answer.contentType()).isEqualToIgnoringCase("text/plain; charset=UTF-8");
        assertThat(probe.received())
                .containsEntry("periods", List.of("2"))
                .containsEntry("env", new ReferencedEnvelope(14, 16, 47, 49, Probe.crs("EPSG:4326")));
    }

    @Test
    void getTakesAListEncodedAsAWhole() {
        String inputs = URLEncoder.encode("features=id,q\nA,1+1@mimeType=text/csv", UTF_8);
        client.ask("Execute&identifier=probe:Inspect&DataInputs=" + inputs);
        assertThat(probe.column("q")).containsExactly("1+1");
    }

    @Test
    void getFollowsReferencesAndStoresOutputs() throws IOException {
        String href = URLEncoder.encode("http://geoserver/wfs?request=GetFeature&typeName=gauges", UTF_8);
        Answer answer = client.ask("Execute&identifier=probe:Pass&DataInputs=features=@xlink:href=" + href
                + "&ResponseDocument=result@mimeType=application/geo%2Bjson@asReference=true");
        Answer file = client.get(answer.one("//~Reference/@href"));
        assertThat(file.contentType()).isEqualTo("application/geo+json");
        assertThat(file.json().findValuesAsText("name")).containsExactly("Alpha", "Beta", "Gamma");
    }

    @Test
    void withoutAFormAllOutputsButNullOnesComeInline() {
        Answer answer = client.post(execute("Multi", ""));
        assertThat(answer.all("//~Output/~Identifier")).containsExactly("report", "result", "rmse");
        assertThat(answer.output("report")).isEqualTo(Probe.REPORT);
        assertThat(answer.all("//~ComplexData/~FeatureCollection/~featureMember"))
                .hasSize(2);
        assertThat(client.post(execute("Multi", document("", "absent"))).stage())
                .isEqualTo("ProcessSucceeded");
    }

    @Test
    void rawOutputHonoursItsIdentifier() {
        assertThat(client.post(execute("Multi", raw("rmse"))).text()).isEqualTo("0.25");
        assertThat(client.post(execute("Multi", raw("absent"))).failure())
                .isEqualTo("probe:Multi gives no absent for these inputs");
    }

    @Test
    void oneOutputCanBeStoredInTwoFormats() {
        Answer answer = client.post(execute(
                "Make",
                document(
                        "",
                        "result asReference='true'",
                        "result asReference='true' mimeType='application/wfs-collection-1.1'")));
        List<String> links = answer.all("//~Reference/@href");
        assertThat(client.get(links.get(0)).text()).contains("14.123456789,48.5");
        assertThat(client.get(links.get(1)).text()).contains("48.5 14.123456789");
        assertThat(client.get(links.get(0).replace("result.xml", "other.xml")).refusal())
                .contains("no stored output other.xml");
    }

    @Test
    void aDocumentOfMegabytesSurvivesBothWays() {
        String text = "{\"a\": \"<b>&amp; ]] 𝛼\",\n\t".repeat(100_000) + "}";
        Answer answer =
                client.post(execute("Literals", "", literal("text", "\n <![CDATA[" + text + "]]>&#13;]]&gt;\n")));
        assertThat(answer.output("result").equals(text + "\r]]>")).isTrue();
    }

    @Test
    void everyAdvertisedFeatureFormatGoesOutAndComesBack() {
        List<String> formats =
                client.ask("DescribeProcess&identifier=probe:Make").all("//Supported//MimeType");
        assertThat(formats).contains("text/csv", "application/json", "application/geo+json");
        for (String format : formats) {
            byte[] layer = client.post(execute("Make", raw("result", format))).body();
            String mimeType = "mimeType='" + format + "'";
            for (String input : List.of(
                    complex("features", mimeType, "\n  <![CDATA[" + new String(layer, UTF_8) + "]]>\n  "),
                    complex(
                            "features",
                            mimeType + " encoding='base64'",
                            Base64.getMimeEncoder().encodeToString(layer)))) {
                deliver("Inspect", input);
                assertThat(probe.geometries())
                        .as(format)
                        .containsExactly("POINT (14.123456789 48.5)", "POINT (15.123456789 48.5)");
                assertThat(probe.column("name")).as(format).containsExactly("Mühl, Ł 0", "Mühl, Ł 1");
            }
        }
    }

    @Test
    void everyAdvertisedRasterFormatGoesOutAndComesBack() {
        List<String> formats =
                client.ask("DescribeProcess&identifier=probe:Grid").all("//Supported//MimeType");
        assertThat(formats).containsExactly("image/tiff", "application/arcgrid");
        for (String format : formats) {
            String mimeType = "mimeType='" + format + "'";
            String content = client.post(execute("Grid", document("", "result " + mimeType)))
                    .output("result");
            deliver("ReadGrid", complex("coverage", mimeType, content));
            assertRainArrived();
        }
    }

    @Test
    void aZippedShapefileIsRead() throws IOException {
        Path folder = Shared.path("reference/topkriging/austria/shapefile");
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes);
                Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path -> path.getFileName().toString().startsWith("observations."))
                    .toList()) {
                zip.putNextEntry(new ZipEntry(file.getFileName().toString()));
                Files.copy(file, zip);
            }
        }
        deliver(
                "Inspect",
                complex(
                        "features",
                        "mimeType='application/zip' encoding='base64'",
                        Base64.getEncoder().encodeToString(bytes.toByteArray())));
        assertThat(probe.features().size()).isEqualTo(57);
    }

    @Test
    void lineageRepeatsEachKindOfInput() {
        String box = "<wps:Data><wps:BoundingBoxData crs='EPSG:4326'><ows:LowerCorner>1 2</ows:LowerCorner>"
                + "<ows:UpperCorner>3 4</ows:UpperCorner></wps:BoundingBoxData></wps:Data>";
        String form = document("lineage='true'", "result");
        Answer answer = client.post(execute(
                "Literals",
                form,
                literal("p", "&lt;1"),
                Requests.input("env", box),
                reference("text", "wps", execute("Multi", raw("report")))));
        assertThat(answer.all("/*/~DataInputs/~Input/*[2]")).containsExactly("<1", "1 23 4", "probe:Multireport");
        assertThat(answer.one("/*/~OutputDefinitions/~Output")).isEqualTo("result");
        assertThat(answer.output("result")).isEqualTo(Probe.REPORT);

        Answer table = client.post(execute("Inspect", form, complex("features", "mimeType='text/csv'", "id\n&lt;a")));
        assertThat(table.one("//~ComplexData[@mimeType='text/csv']")).isEqualTo("id\n<a");
    }

    @Test
    void unknownAndRepeatedInputsReachTheFactoryWhichIsToRefuseThem() {
        deliver("Literals", complex("guages", "mimeType='text/csv'", "id"));
        assertThat(probe.received()).containsOnlyKeys("guages");
        deliver("Literals", literal("p", "1") + literal("p", "2"));
        assertThat(probe.received()).containsEntry("p", List.of("1", "2"));
    }

    @Test
    void badInputIsToldApartFromOurFaults() {
        assertThat(failure("Fail", literal("kind", "process"))).isEqualTo("gauge 17: area must be positive");
        var logged = new ArrayList<Throwable>();
        Logger log = Logger.getLogger(WpsServer.class.getPackageName());
        log.setFilter(entry -> !logged.add(entry.getThrown()));
        try {
            assertThat(failure("Fail", literal("kind", "bug"))).contains("A fault in Ungauged", "a bug");
            assertThat(failure("Fail", literal("kind", "memory"))).contains("of the heap; send less");
        } finally {
            log.setFilter(null);
        }
        assertThat(logged).extracting(Throwable::getMessage).containsExactly("a bug");
    }

    @Test
    void inputOfTheWrongFormIsNamed() {
        assertThat(failure("Literals", complex("text", "", "{}")))
                .isEqualTo("Input text: it takes a literal value; send LiteralData");
        assertThat(failure("Inspect", literal("features", "gauges")))
                .contains("Input features", "send ComplexData or a Reference");
        assertThat(failure("Inspect", complex("features", "mimeType='image/tiff'", "x")))
                .contains("image/tiff is not supported", "text/csv");
        assertThat(failure("Inspect", complex("features", "mimeType='text/csv'", "<a/>")))
                .contains("holds XML");
        assertThat(failure("Inspect", complex("features", "mimeType='application/json'", "{")))
                .contains("not valid JSON");
        assertThat(failure("ReadGrid", complex("coverage", "", "II*!"))).contains("not valid base64");
        assertThat(client.ask("Execute&identifier=probe:Literals&DataInputs=env=3,2,1,4")
                        .failure())
                .contains("lower corner first");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RawDataOutput=reprot                            | has no output reprot; it has report, result, rmse, absent
            RawDataOutput=result@mimeType=application/zip   | Output result: the MIME type application/zip is not supported
            RawDataOutput=report@mimeType=image/tiff        | Output report is text
            RawDataOutput=report;result                     | RawDataOutput gives one output
            RawDataOutput=report&storeExecuteResponse=true  | RawDataOutput gives one output
            RawDataOutput=report&ResponseDocument=result    | not both
            ResponseDocument=result&status=true             | needs storeExecuteResponse
            ResponseDocument=result@asReference=yes         | give true or false
            ResponseDocument=result@encoding=gzip           | give UTF-8 or base64
            DataInputs=x=5@uom=minutes                      | Units are not converted
            DataInputs=x=a@b                                | unknown attribute b
            """)
    void whatCannotBeAnsweredIsRefusedBeforeTheRun(String query, String expected) {
        assertThat(client.ask("Execute&identifier=probe:Multi&" + query).refusal())
                .startsWith("InvalidParameterValue")
                .contains(expected);
    }

    @Test
    void aMalformedDocumentIsRefused() {
        assertThat(client.post("<a>\n<b></a>").refusal()).contains("cannot be read at line 2");
        assertThat(client.post("").refusal()).contains("cannot be read");
        assertThat(client.post(execute("Literals", "", Requests.input("p", ""))).refusal())
                .contains("Input p", "lacks Data or Reference");
        assertThat(client.post(execute("Literals", "", literal("p", "1")).replace("DataInputs", "Inputs"))
                        .refusal())
                .contains("Inputs is not supported");
    }
}

package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.geotools.feature.NameImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Shared;
import org.ungauged.process.HydroProcessFactory;
import org.xml.sax.SAXException;

/** The files in styles. Only GeoServerIT can draw them. */
class StylesTest {
    private static final Path FOLDER = Path.of("styles");
    private static final String CLASSES = "//~Rule[.//~PropertyIsGreaterThanOrEqualTo or .//~PropertyIsEqualTo]";
    private static final String COLOURS =
            CLASSES + "//~CssParameter[@name='stroke'] | //~ColorMapEntry[not(@opacity)]/@color";

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".sld"))
                    .map(name -> name.replace(".sld", ""))
                    .sorted()
                    .toList();
        }
    }

    static Answer read(String file) throws IOException {
        return new Answer(200, "", Files.readAllBytes(FOLDER.resolve(file)));
    }

    @Test
    void everyStyleIsValid() throws IOException, SAXException {
        SchemaFactory factory = SchemaFactory.newDefaultInstance();
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "file");
        Path schema = Shared.path("geoserver/schemas/sld/1.0.0/StyledLayerDescriptor.xsd");
        Validator validator = factory.newSchema(schema.toFile()).newValidator();
        assertThat(names())
                .hasSizeGreaterThan(9)
                .allSatisfy(name -> assertThatCode(() -> validator.validate(
                                new StreamSource(FOLDER.resolve(name + ".sld").toFile())))
                        .doesNotThrowAnyException());
    }

    @ParameterizedTest
    @ValueSource(strings = {"flood", "specific-discharge", "uncertainty", "validation"})
    void classesLeaveNoGapAndTheRestIsMarked(String name) throws IOException {
        Answer style = read(name + ".sld");
        List<String> from = style.all("//~PropertyIsGreaterThanOrEqualTo/~Literal");
        assertThat(style.all("//~And/~PropertyIsLessThan/~Literal")).isEqualTo(from.subList(1, from.size()));
        assertThat(from.stream().map(Double::valueOf).toList()).startsWith(0.0).isSorted();
        assertThat(style.nodes("//~ElseFilter")).hasSize(1);
    }

    /** Then the order can be read without seeing any hue. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "flood",
                "specific-discharge",
                "uncertainty",
                "stream-order",
                "along-stream",
                "rainfall-depth",
                "storm-return-period"
            })
    void eachClassIsDarkerThanTheOneBelow(String name) throws IOException {
        assertThat(read(name + ".sld").all(COLOURS).stream()
                        .map(StylesTest::luminance)
                        .toList())
                .hasSizeGreaterThan(2)
                .doesNotHaveDuplicates()
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void rainfallHasOneLegendEverywhere() throws IOException {
        String entries = "//~ColorMapEntry[not(@opacity)]/@";
        Answer stored = read("rainfall-depth.sld");
        assertThat(read("rainfall-live.sld").all(entries + "*")).isEqualTo(stored.all(entries + "*"));
        Answer qgis = read("rainfall-depth.qml");
        assertThat(qgis.all("//item/@color")).isEqualTo(stored.all(entries + "color"));
        assertThat(qgis.all("//item/@label")).isEqualTo(stored.all(entries + "label"));
        assertThat(stored.all(entries + "quantity")).containsAll(qgis.all("//item[@value!='inf']/@value"));
    }

    @Test
    void floodsHaveOneLegendEverywhere() throws IOException {
        assertThat(read("flood.qml").all("//rule/@label"))
                .isEqualTo(read("flood.sld").all("//~Rule/~Title"));
    }

    @Test
    void theTransformationNamesInputsThatExist() throws IOException {
        assertThat(new HydroProcessFactory().getParameterInfo(new NameImpl("hydro", "RainfallHazard")))
                .containsKeys(read("rainfall-live.sld")
                        .all("//~Function[@name='hydro:RainfallHazard']/~Function/~Literal[1]")
                        .toArray(String[]::new));
    }

    /** Relative luminance, with the weights of sRGB and its usual approximate gamma. */
    private static double luminance(String hex) {
        float[] rgb = Color.decode(hex).getRGBColorComponents(null);
        return 0.2126 * Math.pow(rgb[0], 2.2) + 0.7152 * Math.pow(rgb[1], 2.2) + 0.0722 * Math.pow(rgb[2], 2.2);
    }
}

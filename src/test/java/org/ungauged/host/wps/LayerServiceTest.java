package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.host.files.GeoTiff;

/** What the web map asks of the server besides WPS. */
class LayerServiceTest extends ProbeServer {
    private static final String FEATURES =
            "/geoserver/ows?service=WFS&version=2.0.0&request=GetFeature&outputFormat=application/json&typeNames=";

    @Test
    void capabilitiesListTheLayers() throws IOException {
        Files.writeString(data.resolve("a&b.csv"), "id\n1\n");
        assertThat(client.get("/geoserver/wfs?request=GetCapabilities").all("//~FeatureType/~Name"))
                .containsExactly("ungauged:a&b", "ungauged:gauges");
        assertThat(client.get("/geoserver/ows?service=WCS&request=GetCapabilities")
                        .all("//~CoverageId"))
                .containsExactly("ungauged__rain");
    }

    @Test
    void columnsAreDescribedInBothForms() throws IOException {
        String request = "/geoserver/wfs?request=DescribeFeatureType&typeName=ungauged:gauges";
        assertThat(client.get(request).one("//~element[@name='q100']/@type")).isEqualTo("xsd:double");
        JsonNode type = client.get(request + "&outputFormat=application/json").json();
        assertThat(type.findValuesAsText("localType")).containsExactlyInAnyOrder("Point", "string", "number", "number");
    }

    @Test
    void featuresComeCountedAndInTheCrsAskedFor() throws IOException {
        JsonNode own = client.get(FEATURES + "ungauged:gauges&count=2").json();
        assertThat(own.findValuesAsText("id")).containsExactly("gauges.1", "gauges.2");
        assertThat(own.get("numberMatched").asInt()).isEqualTo(3);
        assertThat(own.at("/features/0/geometry/coordinates")).hasToString("[14.2,48.3]");
        JsonNode moved = client.get(FEATURES + "gauges&srsName=EPSG:3857").json();
        assertThat(moved.at("/crs/properties/name").asText()).isEqualTo("urn:ogc:def:crs:EPSG::3857");
        assertThat(moved.at("/features/0/geometry/coordinates/0").asDouble())
                .isCloseTo(6_378_137 * Math.toRadians(14.2), within(1e-6));
        assertThat(client.get(FEATURES + "gauges&sortBy=name").refusal()).contains("sortBy is not supported");
    }

    @Test
    void aRasterIsDescribedAndComesAsGeoTiff() {
        assertThat(client.get("/geoserver/wcs?request=DescribeCoverage&coverageId=ungauged__rain")
                        .one("//~GridEnvelope/~high"))
                .isEqualTo("2 1");
        Answer tiff = client.get("/geoserver/wcs?version=2.0.1&request=GetCoverage&coverageId=ungauged__rain");
        var raster = GeoTiff.read(new ByteArrayInputStream(tiff.body()), "rain");
        assertThat(raster.getRenderedImage().getData().getSampleDouble(2, 1, 0)).isEqualTo(6.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/geoserver/www/ungauged/"})
    void leafletIsServedBesideTheWebMap(String folder) {
        Answer script = client.get(folder + "leaflet/leaflet.js");
        assertThat(script.contentType()).startsWith("text/javascript");
        assertThat(script.text()).contains("Leaflet 1.9.4");
        assertThat(client.get(folder + "leaflet/%2e%2e/package.json").status()).isIn(400, 404);
    }
}

package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.ungauged.host.files.GeoTiff;

/** Compares an output of GeoServer with that of {@code serve}. */
final class SameOutput {
    // Both run the same code on the same doubles. Only the order of a sum may differ, as rings may be reordered.
    private static final double RELATIVE = 1e-6;
    // GeoServer rounds coordinates, to four decimals in some data directories.
    private static final double DEGREES = 1e-4;

    private SameOutput() {}

    static void check(String output, String actual, String expected) {
        if (expected.startsWith("<")) {
            assertThat(actual.strip()).as(output).isEqualTo(expected.strip());
        } else if (!expected.startsWith("{")) {
            GridCoverage2D got = raster(actual);
            GridCoverage2D wanted = raster(expected);
            assertThat(got.getEnvelope2D().boundsEquals2D(wanted.getEnvelope2D(), RELATIVE))
                    .as(output)
                    .isTrue();
            assertThat(cells(got)).as(output).isEqualTo(cells(wanted));
        } else if (!output.equals("model")) {
            // A model spells out its CRS as the source did; its numbers show in the other outputs.
            JsonNode wanted = json(expected);
            if (wanted.has("features")) {
                rows(output, json(actual).required("features"), wanted.required("features"));
            } else {
                JsonNode got = json(actual);
                // A catalog layer's whole numbers cannot be told from those whose decimals GeoServer has cut.
                for (String list : List.of("warnings", "notices")) {
                    if (got.get(list) instanceof ArrayNode entries) {
                        entries.removeIf(entry -> entry.toString().contains("arrived as whole numbers"));
                    }
                }
                values(output, got, wanted);
            }
        }
    }

    private static void rows(String output, JsonNode actual, JsonNode expected) {
        assertThat(actual.size()).as("rows of " + output).isEqualTo(expected.size());
        for (int row = 0; row < expected.size(); row++) {
            String where = output + "/" + row;
            values(where, actual.get(row).path("properties"), expected.get(row).path("properties"));
            JsonNode got = actual.get(row).path("geometry").path("coordinates");
            JsonNode wanted = expected.get(row).path("geometry").path("coordinates");
            assertThat(easternmost(got)).as(where).isCloseTo(easternmost(wanted), within(DEGREES));
        }
    }

    private static void values(String where, JsonNode actual, JsonNode expected) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(member ->
                            values(where + "/" + member.getKey(), actual.path(member.getKey()), member.getValue()));
        } else if (expected.isArray()) {
            assertThat(actual.size())
                    .as("%s: %s for %s", where, actual, expected)
                    .isEqualTo(expected.size());
            for (int i = 0; i < expected.size(); i++) {
                values(where + "/" + i, actual.get(i), expected.get(i));
            }
        } else if (expected.isNumber() && actual.isNumber()) {
            double wanted = expected.doubleValue();
            assertThat(actual.doubleValue())
                    .as(where)
                    .isCloseTo(wanted, within(RELATIVE * (Math.abs(wanted) + RELATIVE)));
        } else {
            assertThat(actual.asText("")).as(where).isEqualTo(expected.asText(""));
        }
    }

    private static double easternmost(JsonNode coordinates) {
        if (coordinates.path(0).isNumber()) {
            return coordinates.get(0).doubleValue();
        }
        double east = -Double.MAX_VALUE;
        for (JsonNode part : coordinates) {
            east = Math.max(east, easternmost(part));
        }
        return east;
    }

    private static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static GridCoverage2D raster(String base64) {
        return GeoTiff.read(new ByteArrayInputStream(Base64.getMimeDecoder().decode(base64)), "result");
    }

    private static float[] cells(GridCoverage2D coverage) {
        var raster = coverage.getRenderedImage().getData();
        return raster.getPixels(0, 0, raster.getWidth(), raster.getHeight(), (float[]) null);
    }
}

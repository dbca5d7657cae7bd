package org.ungauged.pins;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Envelope;

/**
 * One output, cut into named parts: columns, bands, JSON keys or tables of a page. A name has several digests where it
 * is that of an open list, which may gain members and change its order.
 */
public final class Parts {
    private static final Set<String> OPEN_LISTS = Set.of("warnings", "notes", "notices", "candidates", "methods");
    private static final Set<String> CUT_FURTHER = Set.of("fit", "gauges");
    // The names of the stored columns are also the keys of gauges.columns.
    private static final Set<String> FREE_IN_A_MODEL = Set.of("checksum", "warnings", "gauges.names");
    private static final Pattern NUMBER = Pattern.compile("(?<![#\\d])-?\\d+(?:\\.\\d+)?");

    private final Map<String, List<Digest>> named = new LinkedHashMap<>();

    private final boolean text;

    private Parts(boolean text) {
        this.text = text;
    }

    /** The parts of each output of one call. */
    public static Map<String, Parts> of(Map<String, Object> outputs) {
        Map<String, Parts> all = new LinkedHashMap<>();
        outputs.forEach((name, value) -> all.put(name, of(name, value)));
        return all;
    }

    private static Parts of(String output, Object value) {
        var parts = new Parts(value instanceof String);
        if (value instanceof SimpleFeatureCollection table) {
            parts.table(table);
        } else if (value instanceof GridCoverage2D coverage) {
            parts.raster(coverage);
        } else if (value instanceof String text && text.startsWith("{")) {
            parts.document(output, parse(text));
        } else if (value instanceof String text && text.contains("<html")) {
            parts.page(text);
        } else if (value instanceof String text && text.contains("<svg")) {
            addNumbers(parts.single("paths"), text, " d=\"([^\"]*)\"");
            addNumbers(parts.single("dots"), text, " c[xy]=\"([^\"]*)\"");
        } else if (value != null) {
            throw new AssertionError("Output " + output + " is of a kind that cannot be pinned: " + value.getClass());
        }
        parts.named
                .values()
                .forEach(digests -> digests.removeIf(digest -> digest.keys().isEmpty()));
        parts.named.values().removeIf(List::isEmpty);
        return parts;
    }

    /** Whether it is JSON, a page or a chart, rather than a table or a raster. */
    boolean isText() {
        return text;
    }

    Map<String, List<Digest>> named() {
        return named;
    }

    private Digest part(String name) {
        var digest = new Digest();
        named.computeIfAbsent(name.replaceAll("[\\s=]", "_"), any -> new ArrayList<>())
                .add(digest);
        return digest;
    }

    private Digest.Values single(String name) {
        return part(name).of("");
    }

    private static String code(CoordinateReferenceSystem crs) {
        return crs == null ? null : CRS.toSRS(crs);
    }

    private void table(SimpleFeatureCollection table) {
        List<SimpleFeature> rows = DataUtilities.list(table);
        single("(crs)").add(code(table.getSchema().getCoordinateReferenceSystem()));
        for (var column : table.getSchema().getAttributeDescriptors()) {
            Digest.Values values = single(column.getLocalName());
            // Longs that fit leave as integers, which GeoServer's JSON does not quote. They were pinned as longs.
            boolean longs = column.getUserData().containsKey("org.ungauged.gis.NumberTypes");
            values.add(longs ? "Long" : column.getType().getBinding().getSimpleName());
            rows.forEach(row -> values.add(row.getAttribute(column.getLocalName())));
        }
    }

    private void raster(GridCoverage2D coverage) {
        var cells = coverage.getRenderedImage().getData();
        var box = coverage.getEnvelope2D();
        single("(grid)")
                .add(code(coverage.getCoordinateReferenceSystem()))
                .add(cells.getWidth() + "x" + cells.getHeight())
                .add(JTS.toGeometry(new Envelope(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY())));
        for (int band = 0; band < cells.getNumBands(); band++) {
            Digest.Values values = single("band" + (band + 1));
            values.add(coverage.getSampleDimension(band).getDescription());
            for (double cell : cells.getSamples(
                    cells.getMinX(), cells.getMinY(), cells.getWidth(), cells.getHeight(), band, (double[]) null)) {
                values.add(cell);
            }
        }
    }

    private static JsonNode parse(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void document(String output, JsonNode json) {
        boolean model = output.equals("model");
        for (var entry : json.properties()) {
            String key = entry.getKey();
            JsonNode value = entry.getValue();
            if (model && CUT_FURTHER.contains(key)) {
                value.properties().forEach(inner -> key(key + "." + inner.getKey(), inner.getValue()));
            } else if (output.equals("facts") && key.equals("sites")) {
                value.forEach(this::site);
            } else if (output.equals("facts") && key.equals("models")) {
                sections(key, value);
            } else {
                key(key, value);
            }
        }
        if (model) {
            named.keySet().removeAll(FREE_IN_A_MODEL);
        }
    }

    private void site(JsonNode site) {
        String id = site.get("id").asText();
        key(id + ".name", site.get("name"));
        sections(id, site.get("sections"));
    }

    private void sections(String owner, JsonNode sections) {
        for (JsonNode section : sections) {
            String process = section.get("process").asText().replace("hydro:", "");
            key(owner + "." + section.get("kind").asText() + "." + process, section);
        }
    }

    private void key(String name, JsonNode value) {
        if (isOpenList(name, value)) {
            value.forEach(member -> leaves(name, part(name), "", "", member));
        } else {
            leaves(name, part(name), "", "", value);
        }
    }

    private static boolean isOpenList(String path, JsonNode value) {
        return value.isArray() && OPEN_LISTS.contains(path.substring(path.lastIndexOf('.') + 1));
    }

    /** The members of a list share a key, and each leaf notes its place, so a value cannot move to another member. */
    private void leaves(String name, Digest digest, String path, String place, JsonNode value) {
        if (isOpenList(path, value)) {
            key(name + path, value);
        } else if (value.isObject()) {
            value.properties().forEach(entry -> {
                String key = entry.getKey().replaceAll("\\s", "_");
                leaves(name, digest, path + "." + key, place, entry.getValue());
            });
        } else if (value.isArray() && !value.isEmpty()) {
            for (int i = 0; i < value.size(); i++) {
                leaves(name, digest, path, place + "/" + i, value.get(i));
            }
        } else {
            digest.of(path).add(place).add(value.isNumber() ? value.numberValue() : value.toString());
        }
    }

    /** Of a page only the figures in its tables are pinned. Its words and layout are free. */
    private void page(String html) {
        Pattern.compile("(?s)<table.*?</table>")
                .matcher(html)
                .results()
                .forEach(table -> addNumbers(single("tables"), table.group(), "(?s)<td class=\"number\">(.*?)</td>"));
    }

    private static void addNumbers(Digest.Values values, String markup, String where) {
        Pattern.compile(where)
                .matcher(markup)
                .results()
                .flatMap(found -> NUMBER.matcher(found.group(1).replaceAll("<[^>]*>", " "))
                        .results())
                .forEach(number -> values.add(Double.valueOf(number.group())));
    }
}

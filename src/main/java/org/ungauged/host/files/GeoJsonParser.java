package org.ungauged.host.files;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.InputException;

/** Reads one GeoJSON document as a stream, since a tree of its coordinates takes many times their memory. */
final class GeoJsonParser {
    private final JsonParser json;
    private final String name;
    private final TableBuilder table;
    private @Nullable CoordinateReferenceSystem crs = DefaultGeographicCRS.WGS84;

    GeoJsonParser(JsonParser json, String name) {
        this.json = json;
        this.name = name;
        this.table = new TableBuilder(name);
    }

    SimpleFeatureCollection layer() throws IOException {
        json.nextToken();
        object(true);
        if (json.nextToken() != null) {
            throw new InputException("%s holds several JSON documents; put them in one FeatureCollection", name);
        }
        return table.build(crs);
    }

    /** A Feature or, at the root, a FeatureCollection: its members may come in any order, the type last. */
    private void object(boolean root) throws IOException {
        String type = "";
        boolean listed = false;
        boolean records = false;
        boolean counted = false;
        Geometry geometry = null;
        boolean isObject = json.hasToken(JsonToken.START_OBJECT);
        while (isObject && json.nextToken() == JsonToken.FIELD_NAME) {
            String member = json.currentName();
            json.nextToken();
            switch (member) {
                case "type" -> type = json.getText();
                case "properties" -> properties();
                case "geometry" -> geometry = geometry();
                case "crs" -> crs = root ? crs() : crs;
                case "features" -> listed = root && features();
                case "count" -> counted = true;
                case "data" -> records |= root && counted && type.isEmpty() && records();
                default -> {}
            }
            json.skipChildren();
        }
        if (type.equals("Feature") && !listed) {
            table.endRow(geometry);
        } else if (!root) {
            throw atFeature("it is not a Feature");
        } else if (!(type.equals("FeatureCollection") && listed) && !(type.isEmpty() && records)) {
            throw new InputException("%s is not a GeoJSON FeatureCollection; export the layer as GeoJSON", name);
        }
    }

    private boolean features() throws IOException {
        if (!json.hasToken(JsonToken.START_ARRAY)) {
            return false;
        }
        while (json.nextToken() != JsonToken.END_ARRAY) {
            object(false);
        }
        return true;
    }

    /** Services such as Hub'Eau list the rows of a table as plain objects. */
    private boolean records() throws IOException {
        boolean list = json.hasToken(JsonToken.START_ARRAY);
        while (list && json.nextToken() != JsonToken.END_ARRAY) {
            properties();
            table.endRow(null);
        }
        return list;
    }

    private void properties() throws IOException {
        if (json.hasToken(JsonToken.VALUE_NULL)) {
            return;
        }
        if (!json.hasToken(JsonToken.START_OBJECT)) {
            throw atFeature("its properties are not an object");
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            table.set(json.currentName(), nextValue());
        }
    }

    private @Nullable Object nextValue() throws IOException {
        return switch (json.nextToken()) {
            case VALUE_NULL -> null;
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
            case VALUE_NUMBER_INT ->
                json.getNumberType() == JsonParser.NumberType.BIG_INTEGER ? json.getText() : json.getLongValue();
            case START_ARRAY, START_OBJECT -> nestedAsText();
            default -> json.getText();
        };
    }

    private String nestedAsText() throws IOException {
        var text = new StringWriter();
        try (JsonGenerator copy = GeoJson.JSON.createGenerator(text)) {
            copy.copyCurrentStructure(json);
        }
        return text.toString();
    }

    private @Nullable Geometry geometry() throws IOException {
        try {
            return new GeoJsonGeometry(name).read(json);
        } catch (IllegalArgumentException e) {
            throw atFeature(Unreadable.reason(e));
        }
    }

    private @Nullable CoordinateReferenceSystem crs() throws IOException {
        if (json.hasToken(JsonToken.VALUE_NULL)) {
            return null;
        }
        String code = json.hasToken(JsonToken.VALUE_STRING) ? json.getText() : null;
        for (int depth = json.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
            JsonToken token = json.nextToken();
            if (token.isStructStart() || token.isStructEnd()) {
                depth += token.isStructStart() ? 1 : -1;
            } else if (token.isScalarValue() && "name".equals(json.currentName())) {
                code = json.getText();
            } else if (token.isScalarValue() && "code".equals(json.currentName())) {
                code = "EPSG:" + json.getText();
            }
        }
        if (code == null) {
            throw new InputException("%s: its crs member names no CRS; give it a name such as EPSG:32632", name);
        }
        return CrsText.fromCode(code, name);
    }

    private InputException atFeature(String fault) {
        return new InputException("%s, feature %d: %s; correct or remove it", name, table.rowCount() + 1, fault);
    }
}

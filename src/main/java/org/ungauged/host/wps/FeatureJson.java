package org.ungauged.host.wps;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.FeatureTypes;
import org.geotools.feature.SchemaException;

/** GeoJSON as GeoServer's WFS writes it: in the layer's own CRS, which it names, and with ids and counts. */
final class FeatureJson {
    private static final JsonFactory JSON = new JsonFactory();

    private FeatureJson() {}

    static byte[] write(String name, SimpleFeatureCollection layer, int count) throws IOException {
        List<SimpleFeature> all = DataUtilities.list(layer);
        List<SimpleFeature> shown = all.subList(0, Math.min(count, all.size()));
        CoordinateReferenceSystem crs = layer.getSchema().getCoordinateReferenceSystem();
        Optional<SrsName> named = crs == null ? Optional.empty() : SrsName.of(crs);
        // The writer leaves coordinates without a CRS alone, and puts those of a CRS that has no name in WGS 84.
        SimpleFeatureType schema = named.isPresent() ? withoutCrs(layer.getSchema()) : layer.getSchema();
        var out = new BookedBytes();
        try (JsonParser plain = JSON.createParser(Format.JSON.write(new ListFeatureCollection(schema, shown)));
                JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            copyFeatures(name, plain, json);
            json.writeNumberField("totalFeatures", all.size());
            json.writeNumberField("numberMatched", all.size());
            json.writeNumberField("numberReturned", shown.size());
            if (crs == null) {
                json.writeNullField("crs");
            } else {
                json.writeObjectFieldStart("crs");
                json.writeStringField("type", "name");
                json.writeObjectFieldStart("properties");
                json.writeStringField(
                        "name",
                        "urn:ogc:def:crs:EPSG::" + named.orElse(SrsName.WGS84).code());
            }
        }
        return out.toByteArray();
    }

    private static void copyFeatures(String name, JsonParser plain, JsonGenerator json) throws IOException {
        JsonToken token = plain.nextToken();
        while (token != JsonToken.START_ARRAY) {
            token = plain.nextToken();
        }
        json.writeArrayFieldStart("features");
        for (int row = 1; plain.nextToken() == JsonToken.START_OBJECT; row++) {
            json.writeStartObject();
            json.writeStringField("id", name + "." + row);
            while (plain.nextToken() == JsonToken.FIELD_NAME) {
                json.copyCurrentStructure(plain);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static SimpleFeatureType withoutCrs(SimpleFeatureType schema) {
        try {
            return FeatureTypes.transform(schema, null);
        } catch (SchemaException e) {
            throw new IllegalStateException(e);
        }
    }
}

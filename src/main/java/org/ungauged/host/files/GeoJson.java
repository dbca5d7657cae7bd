package org.ungauged.host.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.ungauged.gis.Crss;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;

/** GeoJSON (RFC 7946), with the {@code crs} member of the 2008 specification. */
public final class GeoJson {
    static final JsonFactory JSON = JsonFactory.builder()
            // Python writes NaN for a missing number.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private GeoJson() {}

    /** Reads a FeatureCollection or one Feature: in WGS 84, unless {@code crs} names another CRS or is null. */
    public static SimpleFeatureCollection read(InputStream in, String name) {
        var bounds = StreamReadConstraints.builder()
                .maxNestingDepth(Limits.NESTING.most())
                .build();
        try (JsonParser json =
                JSON.rebuild().streamReadConstraints(bounds).build().createParser(in)) {
            try {
                return new GeoJsonParser(json, name).layer();
            } catch (StreamConstraintsException e) {
                // The parser has one exception for all its bounds, but still stands where it stopped.
                throw json.getParsingContext().getNestingDepth() > Limits.NESTING.most()
                        ? Limits.NESTING.exceeded().in(name)
                        : Unreadable.because(e, name, "GeoJSON");
            }
        } catch (JsonProcessingException e) {
            String where = e.getLocation() == null
                    ? ""
                    : " at line " + e.getLocation().getLineNr() + ", column "
                            + e.getLocation().getColumnNr();
            throw new InputException(
                    e, "%s is not valid JSON%s; check that it is complete, or export it again", name, where);
        } catch (IOException e) {
            throw Unreadable.because(e, name, "GeoJSON");
        }
    }

    /** Writes in WGS 84 with all digits. Coordinates that cannot be converted stay as they are, under a {@code crs} that is null or names theirs. */
    public static void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
        FlatLayer layer = FlatLayer.of(features).inWgs84();
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            CoordinateReferenceSystem crs = layer.crs();
            if (layer.spatial() && crs == null) {
                json.writeNullField("crs");
            } else if (crs != null && !Crss.isConvertible(crs)) {
                json.writeObjectFieldStart("crs");
                json.writeStringField("type", "name");
                json.writeObjectFieldStart("properties");
                json.writeStringField("name", Crss.name(crs).startsWith("EPSG:") ? Crss.name(crs) : CrsText.toWkt(crs));
                json.writeEndObject();
                json.writeEndObject();
            }
            json.writeArrayFieldStart("features");
            for (FlatLayer.Row row : layer.rows()) {
                json.writeStartObject();
                json.writeStringField("type", "Feature");
                json.writeObjectFieldStart("properties");
                for (int i = 0; i < layer.columns().size(); i++) {
                    json.writeObjectField(
                            layer.columns().get(i).name(), row.values().get(i));
                }
                json.writeEndObject();
                json.writeFieldName("geometry");
                GeoJsonGeometry.write(row.geometry(), json);
                json.writeEndObject();
                json.writeRaw('\n');
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }
}

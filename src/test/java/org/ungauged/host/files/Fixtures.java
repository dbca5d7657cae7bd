package org.ungauged.host.files;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Short ways to make and to look into layers. */
final class Fixtures {
    private Fixtures() {}

    interface Writing {
        void to(OutputStream out) throws IOException;
    }

    /** A file that GDAL wrote; the script beside it says how. */
    static Path gdal(String name) {
        try {
            return Path.of(Fixtures.class.getResource("make.sh").toURI()).resolveSibling(name);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    static byte[] bytes(Writing writing) throws IOException {
        var out = new ByteArrayOutputStream();
        writing.to(out);
        return out.toByteArray();
    }

    static String text(Writing writing) throws IOException {
        return new String(bytes(writing), StandardCharsets.UTF_8);
    }

    static Geometry wkt(String text) {
        try {
            return new WKTReader().read(text);
        } catch (ParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static List<String> names(SimpleFeatureCollection layer) {
        return layer.getSchema().getAttributeDescriptors().stream()
                .filter(attribute -> !(attribute instanceof GeometryDescriptor))
                .map(AttributeDescriptor::getLocalName)
                .toList();
    }

    static List<Object> column(SimpleFeatureCollection layer, String name) {
        List<SimpleFeature> features = DataUtilities.list(layer);
        return features.stream().map(feature -> feature.getAttribute(name)).toList();
    }

    static List<Geometry> shapes(SimpleFeatureCollection layer) {
        List<SimpleFeature> features = DataUtilities.list(layer);
        return features.stream()
                .map(feature -> (Geometry) feature.getDefaultGeometry())
                .toList();
    }
}

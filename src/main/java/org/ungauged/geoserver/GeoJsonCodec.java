package org.ungauged.geoserver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.geoserver.wps.ppio.CDataPPIO;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessException;
import org.ungauged.host.files.GeoJson;
import org.ungauged.host.wps.GmlReader;
import org.ungauged.run.InputException;

/**
 * {@code application/geo+json}, read and written as on the command line. GeoServer's own {@code application/json} types
 * a column by its first value, so that 2.5 after 1 becomes 2, and ignores {@code crs}.
 *
 * <p>It also reads the GML that {@link FormInputs} sends here. A codec of its own would be offered for outputs too.
 */
public final class GeoJsonCodec extends CDataPPIO {
    static final String TYPE = "application/geo+json";

    public GeoJsonCodec() {
        super(SimpleFeatureCollection.class, SimpleFeatureCollection.class, TYPE);
    }

    static boolean isXml(String text) {
        return text.stripLeading().startsWith("<");
    }

    @Override
    public Object decode(String input) {
        return isXml(input)
                ? plainly(() -> GmlReader.read(input, "GML"))
                : decode(new ByteArrayInputStream(input.getBytes(UTF_8)));
    }

    @Override
    public Object decode(InputStream input) {
        return plainly(() -> GeoJson.read(input, "GeoJSON"));
    }

    private static Object plainly(Supplier<Object> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            // GeoServer would print any other exception's class, and repeat the messages of its causes.
            throw new ProcessException(e.getMessage());
        }
    }

    @Override
    public void encode(Object value, OutputStream out) throws IOException {
        GeoJson.write((SimpleFeatureCollection) value, out);
    }

    @Override
    public String getFileExtension() {
        return "geojson";
    }
}

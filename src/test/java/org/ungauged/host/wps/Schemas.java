package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.apache.commons.lang3.StringUtils;
import org.opentest4j.TestAbortedException;
import org.ungauged.Shared;
import org.xml.sax.SAXException;

/** The OGC schemas of WPS 1.0.0, read from files alone. */
final class Schemas {
    private static final String ENTRY = "geoserver/schemas/wps/1.0.0/wpsAll.xsd";

    private static Schema schema;
    private static boolean absent;

    private Schemas() {}

    /** Skips the test if the schemas are absent. */
    static synchronized void validate(byte[] document) {
        try {
            if (schema == null) {
                SchemaFactory factory = SchemaFactory.newDefaultInstance();
                factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
                factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "file");
                schema = factory.newSchema(Shared.path(ENTRY).toFile());
            }
            schema.newValidator().validate(new StreamSource(new ByteArrayInputStream(document)));
        } catch (SAXException | IOException e) {
            throw new AssertionError("Not valid: " + StringUtils.abbreviate(new String(document, UTF_8), 3000), e);
        }
    }

    /** Lets the test go on if the schemas are absent. */
    static synchronized void validateIfPresent(byte[] document) {
        try {
            if (!absent) {
                validate(document);
            }
        } catch (TestAbortedException e) {
            absent = true;
        }
    }
}

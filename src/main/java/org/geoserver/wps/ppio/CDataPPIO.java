package org.geoserver.wps.ppio;

import java.io.InputStream;
import java.io.OutputStream;

/** Stand-in for the codec of a text format. */
public abstract class CDataPPIO {
    protected CDataPPIO(Class<?> externalType, Class<?> internalType, String mimeType) {}

    public abstract Object decode(String input) throws Exception;

    public abstract Object decode(InputStream input) throws Exception;

    public abstract void encode(Object value, OutputStream out) throws Exception;

    public abstract String getFileExtension();
}

package org.ungauged.host.files;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.ungauged.gis.Wkb;
import org.ungauged.run.Limits;

/** A GeoPackage's geometry value: a header, an optional envelope, then WKB (OGC 12-128, clause 2.1.3). */
final class GeoPackageGeometry {
    private static final int HEADER_BYTES = 8;
    private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};
    private static final int XY_ENVELOPE = 1;

    private GeoPackageGeometry() {}

    static Geometry decode(byte[] blob, String name) throws ParseException {
        if (blob.length < HEADER_BYTES || blob[0] != 'G' || blob[1] != 'P') {
            throw new ParseException("it has no GeoPackage header");
        }
        int envelope = (blob[3] >> 1) & 7;
        if (envelope >= ENVELOPE_BYTES.length || blob.length < HEADER_BYTES + ENVELOPE_BYTES[envelope]) {
            throw new ParseException("its header is damaged");
        }
        var wkb = new Wkb(name, Arrays.copyOfRange(blob, HEADER_BYTES + ENVELOPE_BYTES[envelope], blob.length));
        Limits.VERTICES.check(name, (double) wkb.vertices());
        TableBuilder.requireRoom(name, (double) wkb.parts(), 0, (double) wkb.vertices());
        return wkb.geometry();
    }

    static byte[] encode(Geometry geometry, int srsId) {
        byte[] wkb = new WKBWriter().write(geometry);
        Envelope bounds = geometry.getEnvelopeInternal();
        return ByteBuffer.allocate(HEADER_BYTES + ENVELOPE_BYTES[XY_ENVELOPE] + wkb.length)
                .put(new byte[] {'G', 'P', 0, XY_ENVELOPE << 1})
                .putInt(srsId)
                .putDouble(bounds.getMinX())
                .putDouble(bounds.getMaxX())
                .putDouble(bounds.getMinY())
                .putDouble(bounds.getMaxY())
                .put(wkb)
                .array();
    }
}

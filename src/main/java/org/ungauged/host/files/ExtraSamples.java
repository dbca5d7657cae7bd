package org.ungauged.host.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.stream.ImageOutputStream;

/** TIFF wants bands beyond those of its colours declared. The codec drops that tag, and GDAL then warns. */
final class ExtraSamples {
    private static final int CLASSIC_TIFF = 42;
    private static final int ENTRY_BYTES = 12;
    private static final int VALUE_AT = 8;
    private static final int PHOTOMETRIC = 262;
    private static final int RGB = 2;
    private static final int TAG = 338;
    private static final short SHORT = 3;

    private ExtraSamples() {}

    /** Gives a TIFF of one image, which has not been flushed, a new directory at its end that has the tag. */
    static void declare(ImageOutputStream tiff, int bands) throws IOException {
        tiff.seek(0);
        ByteOrder order = tiff.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        tiff.setByteOrder(order);
        if (tiff.readShort() != CLASSIC_TIFF) {
            return;
        }
        tiff.seek(tiff.readUnsignedInt());
        Map<Integer, ByteBuffer> entries = new TreeMap<>();
        for (int left = tiff.readUnsignedShort(); left > 0; left--) {
            byte[] bytes = new byte[ENTRY_BYTES];
            tiff.readFully(bytes);
            ByteBuffer entry = ByteBuffer.wrap(bytes).order(order);
            entries.put(Short.toUnsignedInt(entry.getShort(0)), entry);
        }
        ByteBuffer colours = entries.get(PHOTOMETRIC);
        int extra = bands - (colours != null && colours.getShort(VALUE_AT) == RGB ? 3 : 1);
        if (extra <= 0 || entries.containsKey(TAG)) {
            return;
        }
        // Each value is 0, for a band that is no transparency. Up to two stand in the entry itself.
        long values = tiff.length() + tiff.length() % 2;
        long directory = values + (long) Short.BYTES * extra;
        tiff.seek(tiff.length());
        tiff.write(new byte[(int) (directory - tiff.length())]);
        entries.put(
                TAG,
                ByteBuffer.allocate(ENTRY_BYTES)
                        .order(order)
                        .putShort((short) TAG)
                        .putShort(SHORT)
                        .putInt(extra)
                        .putInt(extra > 2 ? (int) values : 0));
        tiff.writeShort(entries.size());
        for (ByteBuffer entry : entries.values()) {
            tiff.write(entry.array(), entry.arrayOffset(), ENTRY_BYTES);
        }
        tiff.writeInt(0);
        tiff.seek(Integer.BYTES);
        tiff.writeInt((int) directory);
    }
}

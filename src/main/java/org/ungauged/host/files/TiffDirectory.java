package org.ungauged.host.files;

import java.io.IOException;
import java.nio.ByteOrder;
import javax.imageio.stream.ImageInputStream;
import org.ungauged.run.InputException;

/** Checks the sizes that the first directory of a TIFF states, from which the codec makes its arrays unseen. */
final class TiffDirectory {
    private static final int BIG_TIFF = 43;
    private static final int STRIP_BYTES = 279;
    private static final int TILE_BYTES = 325;
    private static final int SHORT = 3;
    private static final int LONG = 4;

    private TiffDirectory() {}

    /** No tag can have more values, and no strip or tile more bytes, than the file has bytes. */
    static void check(ImageInputStream in, long length, String name) throws IOException {
        in.setByteOrder(in.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int word = in.readShort() == BIG_TIFF ? Long.BYTES : Integer.BYTES;
        in.seek(word);
        in.seek(within(read(in, word), length, name));
        long tags = within(read(in, word == Long.BYTES ? word : Short.BYTES), length, name);
        long first = in.getStreamPosition();
        for (long i = 0; i < tags; i++) {
            in.seek(first + i * (2 * Short.BYTES + 2 * word));
            int tag = in.readUnsignedShort();
            int type = in.readUnsignedShort();
            long count = within(read(in, word), length, name);
            if (tag == STRIP_BYTES || tag == TILE_BYTES) {
                int size = type == SHORT ? Short.BYTES : type == LONG ? Integer.BYTES : Long.BYTES;
                if (count * size > word) {
                    in.seek(within(read(in, word), length, name));
                }
                for (long part = 0; part < count; part++) {
                    within(read(in, size), length, name);
                }
            }
        }
        in.seek(0);
    }

    private static long read(ImageInputStream in, int bytes) throws IOException {
        return bytes == Short.BYTES
                ? in.readUnsignedShort()
                : bytes == Integer.BYTES ? in.readUnsignedInt() : in.readLong();
    }

    private static long within(long size, long length, String name) {
        if (size < 0 || size > length) {
            throw new InputException("%s is cut short or damaged; copy or export it again", name);
        }
        return size;
    }
}

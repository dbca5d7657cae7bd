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
    private static final int SUBFILE_TYPE = 254;
    private static final int MASK = 4;
    private static final int MOST_DIRECTORIES = 100;
    private static final int SHORT = 3;
    private static final int LONG = 4;

    private TiffDirectory() {}

    /** No tag can have more values, and no strip or tile more bytes, than the file has bytes. */
    static void check(ImageInputStream in, long length, String name) throws IOException {
        int word = start(in);
        checkAt(in, read(in, word), word, length, name);
    }

    private static void checkAt(ImageInputStream in, long place, int word, long length, String name)
            throws IOException {
        in.seek(within(place, length, name));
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

    /** The index of the image that is a mask, which says what cells have data; 0 if there is none. Its sizes are checked too. */
    static int mask(ImageInputStream in, long length, String name) throws IOException {
        int word = start(in);
        long next = read(in, word);
        for (int i = 0; i < MOST_DIRECTORIES && next > 0 && next < length; i++) {
            in.seek(next);
            long tags = within(read(in, word == Long.BYTES ? word : Short.BYTES), length, name);
            long first = in.getStreamPosition();
            // Tags are sorted, and none comes before this one.
            int tag = in.readUnsignedShort();
            in.skipBytes(Short.BYTES + word);
            if (tag == SUBFILE_TYPE && in.readUnsignedInt() == MASK) {
                checkAt(in, next, word, length, name);
                return i;
            }
            in.seek(first + tags * (2 * Short.BYTES + 2 * word));
            next = read(in, word);
        }
        return 0;
    }

    /** Goes to where the place of the first directory is written, and gives the bytes of such a place. */
    private static int start(ImageInputStream in) throws IOException {
        in.seek(0);
        in.setByteOrder(in.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int word = in.readShort() == BIG_TIFF ? Long.BYTES : Integer.BYTES;
        in.seek(word);
        return word;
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

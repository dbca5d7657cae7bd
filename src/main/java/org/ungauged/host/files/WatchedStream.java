package org.ungauged.host.files;

import java.io.IOException;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageInputStreamImpl;

/** Notes any read beyond the end, which the TIFF codec ignores: it fills what a broken download lacks with zeros. */
final class WatchedStream extends ImageInputStreamImpl {
    private final ImageInputStream source;
    private boolean overrun;

    WatchedStream(ImageInputStream source) {
        this.source = source;
    }

    boolean overrun() {
        return overrun;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 1 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        bitOffset = 0;
        source.seek(streamPos);
        int count = source.read(bytes, offset, length);
        overrun |= count < length;
        streamPos += Math.max(0, count);
        return count;
    }
}

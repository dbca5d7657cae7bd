package org.ungauged.host.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;

/** The text of a file that may be larger than the heap, in blocks that end with a line. Most files are one block. */
final class TextBlocks implements Supplier<@Nullable String> {
    private static final int BLOCK = 1 << 21;
    private static final int CHUNK = 1 << 16;
    // A growing buffer and its copy, then the decoder's two bytes for each character.
    private static final int COPIES = 4;
    private static final int MOST_BYTES = Integer.MAX_VALUE / 2;

    private final InputStream in;
    private final String name;
    private final Notices notes;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private long booked;
    private boolean twoBytes;
    private boolean ended;

    TextBlocks(InputStream in, String name, Notices notes) {
        this.in = in;
        this.name = name;
        this.notes = notes;
    }

    /** The next block, or null after the last. */
    @Override
    public @Nullable String get() {
        try {
            return ended ? null : next();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A block and all that follows it, for a reader that needs the whole text. */
    String withRest(String block) {
        var text = new StringBuilder(block);
        for (String more = get(); more != null; more = get()) {
            requireSize(text.length());
            Memory.take(name, (double) COPIES * more.length());
            text.append(more);
        }
        return text.toString();
    }

    private void requireSize(int size) {
        if (size > MOST_BYTES) {
            throw new InputException("%s is larger than 1 GB; split it", name);
        }
    }

    private String next() throws IOException {
        for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
            requireSize(bytes.size());
            twoBytes |= booked == 0 && TextFile.isUtf16(chunk);
            long needed = (long) COPIES * (bytes.size() + chunk.length);
            Memory.take(name, (double) Math.max(0, needed - booked));
            booked = Math.max(booked, needed);
            int end = twoBytes || bytes.size() < BLOCK ? 0 : afterLastBreak(chunk);
            if (end > 0) {
                bytes.write(chunk, 0, end);
                String block = TextFile.decode(bytes.toByteArray(), name, notes);
                bytes.reset();
                bytes.write(chunk, end, chunk.length - end);
                return block;
            }
            bytes.write(chunk);
        }
        ended = true;
        return TextFile.decode(bytes.toByteArray(), name, notes);
    }

    private static int afterLastBreak(byte[] chunk) {
        int end = chunk.length;
        while (end > 0 && chunk[end - 1] != '\n' && chunk[end - 1] != '\r') {
            end--;
        }
        return end;
    }
}

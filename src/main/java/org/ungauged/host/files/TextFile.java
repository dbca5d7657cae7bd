package org.ungauged.host.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;

/** The bytes of a whole file, and the text that they hold. */
final class TextFile {
    private static final int CHUNK = 1 << 16;
    // A growing buffer and its copy, then the decoder's two bytes for each character.
    private static final int COPIES = 4;
    private static final int MOST_BYTES = Integer.MAX_VALUE / 2;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private TextFile() {}

    /** Books the memory as the bytes come, since a stream does not tell its length. */
    static byte[] bytes(InputStream in, String name) throws IOException {
        var bytes = new ByteArrayOutputStream();
        for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
            if (bytes.size() > MOST_BYTES) {
                throw new InputException("%s is larger than 1 GB; split it", name);
            }
            Memory.take(name, COPIES * chunk.length);
            bytes.write(chunk);
        }
        return bytes.toByteArray();
    }

    /** UTF-16 shows by its mark or its zero bytes, and UTF-8 by being valid. What is neither is Windows-1252. */
    static String decode(byte[] bytes, String name, Notices notes) {
        Charset charset = charset(bytes);
        String text;
        try {
            // Only the slower decoder tells a fault from a replacement character that is truly there.
            text = new String(bytes, charset);
            if (text.indexOf('\uFFFD') >= 0) {
                text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            }
        } catch (CharacterCodingException e) {
            if (!charset.equals(UTF_8)) {
                throw new InputException(e, "%s is not valid UTF-16; save it again, as CSV UTF-8", name);
            }
            text = new String(bytes, WINDOWS);
            if (text.indexOf('\0') >= 0) {
                throw new InputException(e, "%s is not text; save the table as CSV, or a workbook as .xlsx", name);
            }
            notes.add(
                    Concern.TABLE_READ,
                    "",
                    "the file is not in UTF-8 and was read as Windows-1252; check the letters of its names");
            // A file that was edited in two programs can still start with the mark of UTF-8.
            text = text.startsWith("\u00EF\u00BB\u00BF") ? text.substring(3) : text;
        }
        // DOS ends a file with Ctrl-Z.
        return text.substring(text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\u001A") ? 1 : 0));
    }

    static boolean isUtf16(byte[] start) {
        return !charset(start).equals(UTF_8);
    }

    private static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
            return UTF_16LE;
        }
        return (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)
                ? UTF_16BE
                : UTF_8;
    }
}

package org.ungauged.host.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.io.FilenameUtils;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;

/** A zip in memory. What it unpacks to is counted as it comes, since the sizes that it states may be false. */
final class Archive implements AutoCloseable {
    // Blank text fields of a .dbf shrink some hundredfold, and a run of one byte a thousandfold.
    private static final int MOST_GROWTH = 400;
    private static final long ANY_GROWTH_BYTES = 32 << 20;
    private static final int MOST_ENTRIES = 20_000;
    private static final int CHUNK = 1 << 16;

    private final String name;
    private final ZipFile zip;
    private final long mostBytes;
    private long unpacked;

    Archive(byte[] bytes, String name) throws IOException {
        this.name = name;
        // Latin-1 takes any bytes; names flagged as UTF-8 are still read as that.
        zip = ZipFile.builder()
                .setByteArray(bytes)
                .setCharset(StandardCharsets.ISO_8859_1)
                .get();
        mostBytes = Math.max(ANY_GROWTH_BYTES, (long) MOST_GROWTH * bytes.length);
    }

    List<ZipArchiveEntry> entries() {
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        if (entries.size() > MOST_ENTRIES) {
            throw new InputException("%s holds over %d files; zip only those of the layer", name, MOST_ENTRIES);
        }
        return entries;
    }

    /** Without folders, and without the hidden twin that macOS adds to every file. */
    List<ZipArchiveEntry> files() {
        return entries().stream()
                .filter(entry -> !entry.isDirectory()
                        && !FilenameUtils.getName(entry.getName()).startsWith("._"))
                .toList();
    }

    /** Books so many bytes of memory for each byte that it writes. */
    void unpack(ZipArchiveEntry entry, OutputStream out, double bytesEach) throws IOException {
        if (!zip.canReadEntryData(entry) || entry.getMethod() > ZipMethod.ENHANCED_DEFLATED.getCode()) {
            throw new InputException("%s has a password or an unusual compression; zip it again without", name);
        }
        var sum = new CRC32();
        try (InputStream in = zip.getInputStream(entry)) {
            for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
                unpacked += chunk.length;
                if (unpacked > mostBytes) {
                    throw new InputException(
                            "%s unpacks to over %d times its size; if that is right, give its content unpacked",
                            name, MOST_GROWTH);
                }
                Memory.take(name, bytesEach * chunk.length);
                sum.update(chunk);
                out.write(chunk);
            }
        }
        if (sum.getValue() != entry.getCrc()) {
            throw new InputException("%s is damaged, as a checksum in it shows; copy or export it again", name);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}

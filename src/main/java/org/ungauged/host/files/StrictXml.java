package org.ungauged.host.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.lang3.Strings;
import org.ungauged.run.Memory;

/** Strict Open XML has other namespaces and writes dates as ISO text, neither of which the library of workbooks knows. */
final class StrictXml {
    private static final Pattern DATE_CELL = Pattern.compile("(<(?:\\w{1,20}:)?c\\s[^<>]{0,200}?\\bt=[\"'])d(?=[\"'])");
    private static final Pattern NAMESPACE =
            Pattern.compile("http://purl\\.oclc\\.org/ooxml/(officeDocument|spreadsheetml)/");

    private StrictXml() {}

    /** The workbook with the usual namespaces and with such dates as text; the same bytes if it needs neither. */
    static byte[] transitional(byte[] bytes, String name) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        boolean changed = false;
        try (Memory scratch = Memory.open();
                var zip = new Archive(bytes, name)) {
            for (ZipArchiveEntry entry : zip.files()) {
                var part = new ByteArrayOutputStream();
                zip.unpack(entry, part, 3);
                String text = part.toString(ISO_8859_1);
                String usual = NAMESPACE.matcher(text).replaceAll("http://schemas.openxmlformats.org/$1/2006/");
                usual = Strings.CS.containsAny(usual, "t=\"d\"", "t='d'")
                        ? DATE_CELL.matcher(usual).replaceAll("$1str")
                        : usual;
                changed |= !usual.equals(text);
                parts.put(entry.getName(), usual);
            }
            scratch.requireGranted();
            return changed ? zipped(parts) : bytes;
        }
    }

    private static byte[] zipped(Map<String, String> parts) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }
}

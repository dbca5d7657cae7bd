package org.ungauged.host.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.ungauged.run.InputException;

/** A file that goes with another and differs from it only in its extension. */
final class Sidecar {
    private static final int MOST_BYTES = 100_000;
    // GDAL and ArcGIS also keep histograms and attribute tables in theirs.
    private static final int MOST_XML_BYTES = 20_000_000;

    private Sidecar() {}

    static Optional<Path> find(Path file, String extension) {
        String stem = FilenameUtils.getBaseName(file.toString());
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(spelling -> file.resolveSibling(stem + "." + spelling))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Its text, which is empty if there is no such file. */
    static String text(Path file, String extension) {
        Optional<Path> sidecar = find(file, extension);
        if (sidecar.isEmpty()) {
            return "";
        }
        try {
            if (Files.size(sidecar.get()) > (extension.endsWith(".xml") ? MOST_XML_BYTES : MOST_BYTES)) {
                throw new InputException(
                        "%s is too large for a .%s; export the layer again",
                        sidecar.get().getFileName(), extension);
            }
            return new String(Files.readAllBytes(sidecar.get()), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .strip();
        } catch (IOException e) {
            throw Unreadable.because(e, String.valueOf(sidecar.get().getFileName()), "text");
        }
    }
}

package org.ungauged.host.cli;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.ungauged.host.files.Scratch;

/** The example data that the jar carries, as files for the readers. */
final class DemoData {
    private static final String FOLDER = "org/ungauged/host/demo";

    private DemoData() {}

    static Scratch unpack() throws IOException {
        Path classes = Path.of(location(DemoData.class.getProtectionDomain().getCodeSource()));
        var data = new Scratch(FileUtils.getTempDirectory().toPath());
        if (Files.isDirectory(classes)) {
            copy(classes.resolve(FOLDER), data.path());
        } else {
            try (FileSystem jar = FileSystems.newFileSystem(classes)) {
                copy(jar.getPath(FOLDER), data.path());
            }
        }
        return data;
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.list(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, to.resolve(file.getFileName().toString()));
            }
        }
    }

    private static URI location(CodeSource source) throws IOException {
        try {
            return source.getLocation().toURI();
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}

package org.ungauged.host.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/**
 * A hidden folder that goes when it is closed or when the program is stopped, as by Ctrl-C. Stopping waits for a block
 * that is synchronized on it.
 */
public final class Scratch implements AutoCloseable {
    private static final int ATTEMPTS = 10;

    private final Path path;
    private final Thread onStop = new Thread(this::delete, "scratch clean-up");

    public Scratch(Path parent) throws IOException {
        path = Files.createTempDirectory(parent, ".ungauged-");
        try {
            Runtime.getRuntime().addShutdownHook(onStop);
        } catch (IllegalStateException stopping) {
            delete();
            throw new IOException("the program is stopping", stopping);
        }
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(onStop);
        } catch (IllegalStateException stopping) {
            // The hook runs in any case, and finds nothing left.
        }
    }

    private synchronized void delete() {
        // On Ctrl-C the owner is still running, and may add a file between the listing and the removal.
        for (int attempt = 0; attempt < ATTEMPTS && Files.exists(path); attempt++) {
            FileUtils.deleteQuietly(path.toFile());
        }
    }
}

package org.ungauged.host.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * A hidden folder that goes when it is closed or when the program is stopped, as by Ctrl-C. If the program is killed,
 * the next one that is made beside it clears it away.
 */
public final class Scratch implements AutoCloseable {
    private static final String PREFIX = ".ungauged-";
    private static final int ATTEMPTS = 10;

    private final Path path;
    private final @Nullable FileClaim claim;
    private final OnStop onStop;

    public Scratch(Path parent) throws IOException {
        sweep(parent, Duration.ofDays(1));
        path = Files.createTempDirectory(parent, PREFIX);
        claim = FileClaim.on(path, true);
        onStop = new OnStop(this::delete);
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        onStop.close();
    }

    private void delete() {
        if (claim != null) {
            claim.close();
        }
        remove(path);
    }

    static void remove(Path folder) {
        // On Ctrl-C the owner is still running, and may add a file between the listing and the removal.
        for (int attempt = 0; attempt < ATTEMPTS && Files.exists(folder, LinkOption.NOFOLLOW_LINKS); attempt++) {
            FileUtils.deleteQuietly(folder.toFile());
        }
    }

    /**
     * Removes the scratch folders whose programs have died.
     *
     * @param grace how long to spare one without a lock, as the first release made them
     */
    static void sweep(Path parent, Duration grace) {
        try (DirectoryStream<Path> found = Files.newDirectoryStream(parent, PREFIX + "[0-9]*")) {
            for (Path folder : found) {
                if (String.valueOf(folder.getFileName())
                                .substring(PREFIX.length())
                                .matches("\\d+")
                        && isAbandoned(folder, grace)) {
                    remove(folder);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // A folder that cannot be listed may still be written to.
        }
    }

    private static boolean isAbandoned(Path folder, Duration grace) {
        if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try {
            Path lock = folder.resolve(FileClaim.NAME);
            if (!Files.exists(lock)) {
                return !Files.getLastModifiedTime(folder)
                        .toInstant()
                        .plus(grace)
                        .isAfter(Instant.now());
            }
            // A folder that holds nothing else may be in the instant between making its lock and taking it.
            if (FileUtils.listFiles(folder.toFile(), null, true).size() < 2
                    && Files.getLastModifiedTime(lock)
                            .toInstant()
                            .plusSeconds(60)
                            .isAfter(Instant.now())) {
                return false;
            }
            try (FileClaim free = FileClaim.on(folder, false)) {
                return free != null;
            }
        } catch (IOException | UncheckedIOException ofAnotherUser) {
            return false;
        }
    }
}

package org.ungauged.host.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A lock on a folder, held on a hidden file in it. The system lifts it when the program ends, even by a kill. */
final class FileClaim implements AutoCloseable {
    static final String NAME = ".ungauged.lock";

    // Closing any channel of a file lifts this program's lock on it, so a file that is held must not be opened again.
    private static final Set<Path> HELD = new HashSet<>();

    private final Path file;
    private final FileChannel channel;

    private FileClaim(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /**
     * The lock, or null if a living run has it.
     *
     * @param withoutLocks whether it counts as taken on a file system that has no locks
     * @throws java.nio.file.NoSuchFileException if its last holder has just removed the file or the folder
     */
    static @Nullable FileClaim on(Path folder, boolean withoutLocks) throws IOException {
        Path file = folder.toRealPath().resolve(NAME);
        synchronized (HELD) {
            if (HELD.contains(file)) {
                return null;
            }
            try {
                Files.createFile(file);
            } catch (FileAlreadyExistsException e) {
                // Only the lock tells whether its maker is alive.
            }
            Object before = identity(file);
            FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
            try {
                // A lock on a file that its last holder has removed meanwhile would keep nobody out.
                if (lock(channel, withoutLocks) && Objects.equals(before, identity(file))) {
                    HELD.add(file);
                    return new FileClaim(file, channel);
                }
                return null;
            } finally {
                if (!HELD.contains(file)) {
                    channel.close();
                }
            }
        }
    }

    private static boolean lock(FileChannel channel, boolean withoutLocks) {
        try {
            return channel.tryLock() != null;
        } catch (IOException unsupported) {
            return withoutLocks;
        }
    }

    private static @Nullable Object identity(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .fileKey();
    }

    @Override
    public void close() {
        synchronized (HELD) {
            if (channel.isOpen()) {
                FileUtils.deleteQuietly(file.toFile());
                IOUtils.closeQuietly(channel);
                HELD.remove(file);
            }
        }
    }
}

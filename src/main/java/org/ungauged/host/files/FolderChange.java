package org.ungauged.host.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.ungauged.run.Failure;
import org.ungauged.run.InputException;

/**
 * One change to a folder, made wholly or not at all, while all other runs are kept out.
 *
 * <p>The new files are written to a hidden draft, and one rename marks that as ready. Then all files that they replace
 * leave, {@code report.json} first, and only then the new ones enter, {@code report.json} last. So old and new are
 * never side by side, and a folder with a report is complete. Whoever opens the folder after a kill throws a draft
 * away, and finishes a change that was ready.
 */
public final class FolderChange implements AutoCloseable {
    private static final String WORK = ".ungauged-change";
    private static final String SEAL = "report.json";
    private static final int ATTEMPTS = 5;

    /** Renames a file or a folder. */
    @FunctionalInterface
    interface Mover {
        void move(Path from, Path to) throws IOException;
    }

    private record Move(Path from, Path to) {}

    private final Path folder;
    private final Path work;
    private final Path draft;
    private final Path ready;
    private final Mover mover;
    /** The folders that were made for this change, the innermost first. */
    private final List<Path> made = new ArrayList<>();

    private final FileClaim claim;
    private final OnStop onStop;
    private boolean ended;

    /** Makes the folder if need be, and locks it. It is refused as busy if another run has it. */
    public static FolderChange open(Path folder) throws IOException {
        return open(folder, (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
    }

    static FolderChange open(Path folder, Mover mover) throws IOException {
        var change = new FolderChange(folder, mover);
        try {
            change.recover();
        } catch (IOException e) {
            change.close();
            throw e;
        }
        return change;
    }

    private FolderChange(Path folder, Mover mover) throws IOException {
        this.folder = folder;
        this.mover = mover;
        work = folder.resolve(WORK);
        draft = work.resolve("draft");
        ready = work.resolve("ready");
        for (Path up = folder.toAbsolutePath();
                up != null && !Files.exists(up, LinkOption.NOFOLLOW_LINKS);
                up = up.getParent()) {
            made.add(up);
        }
        claim = claim(folder);
        onStop = new OnStop(this::end);
    }

    private static FileClaim claim(Path folder) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                FileClaim claim =
                        FileClaim.on(Files.isDirectory(folder) ? folder : Files.createDirectories(folder), true);
                if (claim == null) {
                    throw new InputException(
                                    "Another run is writing to %s; wait for it, or give another folder", folder)
                            .as(Failure.BUSY);
                }
                return claim;
            } catch (NoSuchFileException removedMeanwhile) {
                if (attempt == ATTEMPTS) {
                    throw removedMeanwhile;
                }
            }
        }
    }

    private synchronized void recover() throws IOException {
        requireOpen();
        if (!Files.isSymbolicLink(work) && Files.isDirectory(ready, LinkOption.NOFOLLOW_LINKS)) {
            exchange(new ArrayDeque<>());
        }
        Scratch.remove(work);
        Scratch.sweep(folder, Duration.ZERO);
    }

    /** Where the new files and folders are to be written. It is on the folder's file system, so a move is a rename. */
    public synchronized Path draft() throws IOException {
        requireOpen();
        return Files.createDirectories(draft);
    }

    /** Puts all of the draft in place. If a move fails, as on Windows when a GIS has a file open, all are undone. */
    public synchronized void commit() throws IOException {
        flush(draft());
        mover.move(draft, ready);
        Deque<Move> done = new ArrayDeque<>();
        try {
            exchange(done);
        } catch (IOException e) {
            for (Move move : done) {
                mover.move(move.to(), move.from());
            }
            mover.move(ready, draft);
            throw e;
        }
    }

    private void requireOpen() throws IOException {
        if (ended) {
            throw new IOException("the program is stopping");
        }
    }

    /** Otherwise a power cut could keep the renames and lose what the files hold. */
    private static void flush(Path written) throws IOException {
        try (Stream<Path> all = Files.walk(written)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.force(false);
                }
            }
        }
    }

    /** It can start again from wherever it was cut off, since it only looks at what is still waiting. */
    private void exchange(Deque<Move> done) throws IOException {
        List<String> names;
        try (Stream<Path> waiting = Files.list(ready)) {
            names = waiting.map(file -> String.valueOf(file.getFileName()))
                    .sorted(Comparator.<String, Boolean>comparing(SEAL::equals).thenComparing(name -> name))
                    .toList();
        }
        Path earlier = Files.createTempDirectory(work, "earlier");
        List<Move> moves = new ArrayList<>();
        for (String name : names) {
            Path target = folder.resolve(name);
            if (Files.isDirectory(target) && !Files.isDirectory(ready.resolve(name))) {
                throw new IOException(target + " is a folder");
            }
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                moves.add(0, new Move(target, earlier.resolve(name)));
            }
            moves.add(new Move(ready.resolve(name), target));
        }
        for (Move move : moves) {
            mover.move(move.from(), move.to());
            done.push(move);
        }
        Files.delete(ready);
        made.clear();
    }

    @Override
    public void close() {
        onStop.close();
    }

    private synchronized void end() {
        if (ended) {
            return;
        }
        ended = true;
        // A change that could be neither finished nor undone is kept for the next run.
        if (!Files.exists(ready)) {
            Scratch.remove(work);
        }
        claim.close();
        for (Path empty : made) {
            if (!empty.toFile().delete()) {
                break;
            }
        }
    }
}

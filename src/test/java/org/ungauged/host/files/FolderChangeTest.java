package org.ungauged.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderChangeTest {
    private static final List<String> NAMES = List.of("model.json", "report.json", "result.geojson", "tiles/1.tif");

    @TempDir
    Path folder;

    @TempDir
    Path snapshots;

    private static void write(Path into, String text) throws IOException {
        for (String name : NAMES) {
            FileUtils.write(into.resolve(name).toFile(), text, "UTF-8");
        }
    }

    private static List<String> contents(Path of) throws IOException {
        List<String> found = new ArrayList<>();
        for (String name : NAMES) {
            if (Files.exists(of.resolve(name))) {
                found.add(Files.readString(of.resolve(name)));
            }
        }
        return found;
    }

    /** A copy of the folder before each move is what a kill at that moment would leave. */
    @Test
    void noMomentMixesOldAndNewAndTheNextRunMakesTheFolderWhole() throws IOException {
        write(folder, "old");
        List<Path> moments = new ArrayList<>();
        try (FolderChange change = FolderChange.open(folder, (from, to) -> {
            moments.add(snapshots.resolve("moment" + moments.size()));
            FileUtils.copyDirectory(
                    folder.toFile(), moments.get(moments.size() - 1).toFile());
            Files.move(from, to);
        })) {
            write(change.draft(), "new");
            change.commit();
        }
        assertThat(contents(folder)).hasSameSizeAs(NAMES).containsOnly("new");
        assertThat(moments).hasSize(1 + 2 * NAMES.size());
        for (Path killed : moments) {
            assertThat(Set.copyOf(contents(killed))).hasSizeLessThan(2);
            assertThat(Files.exists(killed.resolve("report.json")))
                    .isEqualTo(contents(killed).size() == NAMES.size());
            FolderChange.open(killed).close();
            assertThat(contents(killed))
                    .hasSameSizeAs(NAMES)
                    .containsOnly(killed.equals(moments.get(0)) ? "old" : "new");
            assertThat(killed.toFile().list()).hasSameSizeAs(NAMES);
        }
    }

    @Test
    void whicheverMoveFailsTheFolderStaysAsItWas() throws IOException {
        write(folder, "old");
        for (int failing = 0; failing <= 2 * NAMES.size(); failing++) {
            int[] left = {failing};
            try (FolderChange change = FolderChange.open(folder, (from, to) -> {
                if (left[0]-- == 0) {
                    throw new IOException("in use");
                }
                Files.move(from, to);
            })) {
                write(change.draft(), "new");
                assertThatThrownBy(change::commit).hasMessage("in use");
            }
            assertThat(contents(folder)).hasSameSizeAs(NAMES).containsOnly("old");
            assertThat(folder.toFile().list()).hasSameSizeAs(NAMES);
        }
    }

    @Test
    void theScratchOfAKilledRunGoesAndThatOfALivingOneStays() throws IOException {
        try (var living = new Scratch(folder)) {
            write(living.path(), "in use");
            FileUtils.copyDirectory(
                    living.path().toFile(), folder.resolve(".ungauged-1").toFile());
            write(folder.resolve(".ungauged-2"), "of the first release");
            write(folder.resolve(".ungauged-3d"), "the user's own");
            new Scratch(folder).close();
            assertThat(folder.resolve(".ungauged-1")).doesNotExist();
            assertThat(folder.resolve(".ungauged-2")).exists();
            FolderChange.open(folder).close();
            assertThat(folder.toFile().list())
                    .containsExactlyInAnyOrder(living.path().getFileName().toString(), ".ungauged-3d");
        }
    }
}

package org.ungauged.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FullFolderTest {
    /** A limit on the size of files makes writing fail as a full disk does. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullTemporaryFolderIsNotBlamedOnTheCrs(@TempDir Path folder) throws Exception {
        Process run = new ProcessBuilder(
                        "sh",
                        "-c",
                        "trap '' XFSZ; ulimit -f 2000; exec \"$@\"",
                        "sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        "RiverNetwork",
                        "--dem=test-data/dem.asc",
                        "--crs=EPSG:32632",
                        "--out=" + folder.resolve("out"))
                .redirectErrorStream(true)
                .start();
        assertThat(new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("temporary folder " + folder)
                .doesNotContain("not a known CRS");
        assertThat(run.waitFor()).isNotZero();
    }
}

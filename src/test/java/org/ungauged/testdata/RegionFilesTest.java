package org.ungauged.testdata;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RegionFilesTest {
    private static final String REWRITE = "mvn -q -Dquick test -Dtest=RegionFilesTest -DrewriteTestData";

    @Test
    void committedFilesAreWhatTheGeneratorWrites() throws IOException {
        for (Map.Entry<String, String> file :
                new RegionFiles(SimulatedRegion.INSTANCE).byName().entrySet()) {
            Path path = Layer.DIRECTORY.resolve(file.getKey());
            if (Boolean.getBoolean("rewriteTestData")) {
                Files.writeString(path, file.getValue());
            }
            // Git may have checked the file out with Windows line ends.
            assertThat(Files.readString(path).replace("\r\n", "\n"))
                    .withFailMessage("%s differs from the generator's output; to rewrite it, run: %s", path, REWRITE)
                    .isEqualTo(file.getValue());
        }
    }

    @Test
    void readmeNamesEveryFileAndTheCommand() throws IOException {
        assertThat(Files.readString(Layer.DIRECTORY.resolve("README.md")))
                .contains(new RegionFiles(SimulatedRegion.INSTANCE).byName().keySet())
                .contains(REWRITE);
    }
}

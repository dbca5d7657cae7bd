package org.ungauged.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ungauged.process.HydroProcessFactory;

class ProcessesPageTest {
    private static final Path PAGE = Path.of("docs", "reference", "processes.md");

    @Test
    void thePageIsCurrent() throws IOException {
        String current = ProcessesPage.of(new Catalog(new HydroProcessFactory()));
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(PAGE, current);
        }
        assertThat(Files.readString(PAGE))
                .withFailMessage("%s is stale; regenerate it with: %s", PAGE, ProcessesPage.COMMAND)
                .isEqualToNormalizingNewlines(current);
    }

    @Test
    void givesEachInputItsTypeDefaultAndNeed() {
        assertThat(ProcessesPage.of(new Catalog(new ProbeFactory((inputs, listener) -> Map.of())))
                        .lines())
                .containsSubsequence(
                        "| [`probe:EchoBack`](#echoback) | Echo |",
                        "## EchoBack",
                        "| `gauges` | features |  | The gauges. **Required unless a model is given.** |",
                        "| `form` | one of LOG, LINEAR | `LOG` | The form. Ignored with a model. |",
                        "| `neighbours` | integer, 0 to 50 |  | The neighbours. |",
                        "| `chart` | SVG | The chart. |");
    }
}

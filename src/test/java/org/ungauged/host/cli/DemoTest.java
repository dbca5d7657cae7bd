package org.ungauged.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.host.files.Layers;
import org.ungauged.process.HydroProcessFactory;

class DemoTest {
    @Test
    void theDemoRunsTheCoreProcessesAndSaysWhereTheLayersAre(@org.junit.jupiter.api.io.TempDir Path folder) {
        String printed =
                Outcome.of(new HydroProcessFactory(), "demo", "--out=" + folder).succeeded();
        assertThat(printed)
                .contains("run TopKriging", "run AlongStream", "run RainfallHazard", "The layers are in " + folder);
        assertThat(printed.lines().filter(line -> line.startsWith("Validation: nse 0.")))
                .hasSize(4);
        for (String layer : List.of("runoff/reaches.geojson", "index-flood/result.geojson")) {
            assertThat(Arrays.stream(
                            Rows.of(Layers.readFeatures(folder.resolve(layer))).numbers("estimate")))
                    .hasSize(183)
                    .allMatch(estimate -> estimate > 0);
        }
        assertThat(Layers.readRaster(folder.resolve("rainfall/result.tif"))
                        .getRenderedImage()
                        .getWidth())
                .isEqualTo(240);
    }
}

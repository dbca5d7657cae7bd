package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ungauged.Shared;
import org.ungauged.process.HydroProcessFactory;

class DemChainTest {
    /** The example request, unchanged, on real data under the names that it uses. */
    @Test
    @Timeout(600)
    void oneRequestLeadsFromThePiedmontDemAndGaugesToAFloodOnEveryReach(@TempDir Path data) throws IOException {
        Files.copy(Shared.path("reference/published/piedmont-dem.tif"), data.resolve("dem.tif"));
        Files.copy(Path.of("test-data/piedmont-gauges.csv"), data.resolve("gauges.csv"));
        try (WpsServer server = WpsServer.start(new HydroProcessFactory(), 0, data)) {
            List<JsonNode> reaches = new Client(server)
                    .post(Files.readString(Path.of("wps-config/dem-to-index-flood.xml")))
                    .json()
                    .findValues("properties");
            assertThat(reaches)
                    .hasSizeGreaterThan(10_000)
                    .allMatch(reach -> reach.get("estimate").asDouble() > 0);
            // The Dora Baltea drains 3320 km² at Tavagnasco, gauge 15, and no other river there is of that size.
            assertThat(reaches)
                    .filteredOn(reach -> Math.abs(reach.get("area_km2").asDouble() - 3320) < 150
                            && reach.get("y").asDouble() > 5_030_000)
                    .isNotEmpty()
                    .allMatch(reach -> reach.get("donor").asText().equals("15"));
            assertThat(reaches).noneMatch(reach -> reach.get("donor").asText().equals("56"));
        }
    }
}

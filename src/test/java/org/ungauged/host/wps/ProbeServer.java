package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.host.wps.Requests.execute;
import static org.ungauged.host.wps.Requests.raw;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a server of its own, with the probe and a small data folder. The timeout only ends a hang. */
@Timeout(300)
abstract class ProbeServer {
    final Probe probe = new Probe();

    Path data;
    Client client;
    volatile Instant now = Instant.EPOCH;

    ServerLimits limits() {
        return ServerLimits.configured();
    }

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        data = Files.createDirectory(folder.resolve("data"));
        Files.writeString(data.resolve("gauges.geojson"), """
                {"type": "FeatureCollection", "features": [
                {"type": "Feature", "geometry": {"type": "Point", "coordinates": [14.2, 48.3]},
                 "properties": {"name": "Alpha", "q100": 120.5, "area_km2": 55.0}},
                {"type": "Feature", "geometry": {"type": "Point", "coordinates": [15.1, 47.6]},
                 "properties": {"name": "Beta", "q100": 80.25, "area_km2": 31.5}},
                {"type": "Feature", "geometry": {"type": "Point", "coordinates": [15.8, 48.8]},
                 "properties": {"name": "Gamma", "q100": null, "area_km2": 210.0}}]}
                """);
        Files.writeString(data.resolve("rain.asc"), """
                ncols 3
                nrows 2
                xllcorner 14
                yllcorner 47
                cellsize 1
                1 2 3
                4 5 6.5
                """);
        Files.writeString(data.resolve("rain.prj"), """
                GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],\
                UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]""");
        client = new Client(WpsServer.start(probe, 0, data, limits(), () -> now));
    }

    @AfterEach
    void stop() {
        client.server().close();
    }

    /** Sends one input to a process that only takes note of it. */
    void deliver(String process, String input) {
        assertThat(client.post(execute(process, raw("result"), input)).text()).isEqualTo("seen");
    }

    String failure(String process, String... inputs) {
        return client.post(execute(process, raw("result"), inputs)).failure();
    }

    /** The raster that reached ReadGrid must be the one in the data folder, which is also what Grid gives. */
    void assertRainArrived() {
        var raster = (GridCoverage2D) probe.received().get("coverage");
        var cells = raster.getRenderedImage().getData();
        assertThat(cells.getSamples(cells.getMinX(), cells.getMinY(), 3, 2, 0, (double[]) null))
                .containsExactly(1, 2, 3, 4, 5, 6.5);
        assertThat(raster.getEnvelope().getLowerCorner().getCoordinate()).containsExactly(14, 47);
        assertThat(raster.getEnvelope().getUpperCorner().getCoordinate()).containsExactly(17, 49);
    }
}

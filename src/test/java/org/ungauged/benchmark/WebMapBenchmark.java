package org.ungauged.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import org.apache.commons.io.FileUtils;
import org.locationtech.jts.geom.Coordinate;
import org.ungauged.SimulatedRivers;
import org.ungauged.host.wps.WpsServer;
import org.ungauged.host.www.Browser;
import org.ungauged.host.www.MapPage;
import org.ungauged.process.HydroProcessFactory;

/** How smooth the web map is with 20,000 simulated reaches, in a headless Chromium without a graphics card. */
public final class WebMapBenchmark {
    private static final int SIDE = 142;
    private static final int VERTICES = 16;

    private static final String MEASURE = """
            const { map, shown, recolour, zoomTo } = await import('./map/map.js');
            const layer = shown.find(({ form }) => form === 'line');
            const frame = () => new Promise(requestAnimationFrame);
            const summary = (times) => {
              times.sort((a, b) => a - b);
              const [median, high] = [0.5, 0.95].map((share) => times[Math.floor(share * times.length)].toFixed(1));
              return `median ${median} ms, 95th percentile ${high} ms`;
            };
            const timed = async (count, step) => {
              const times = [];
              for (let i = 0; i < count; i++) {
                const start = performance.now();
                await step(i);
                times.push(performance.now() - start);
              }
              return summary(times);
            };
            // Reading a pixel waits until the canvas is really drawn.
            const painted = async () => {
              await frame();
              document.querySelector('#map canvas').getContext('2d').getImageData(0, 0, 1, 1);
            };
            const mouse = (type, i, buttons) => map.getContainer().dispatchEvent(new MouseEvent(type,
              { bubbles: true, buttons, clientX: 900 + 200 * Math.sin(i / 15), clientY: 450 + 200 * Math.cos(i / 15) }));
            zoomTo([layer]);
            const lines = [`${layer.shapes.length} reaches`];
            lines.push('Colouring by a column: ' + await timed(10, () => (recolour(layer, 'q100'), painted())));
            const whole = map.getZoom();
            for (const [name, zoom] of [['a seventh', whole + 2], ['all', whole]]) {
              const step = (i) => (map.setZoom(zoom - (i % 2) / 100, { animate: false }), painted());
              lines.push(`Repainting with ${name} on the canvas: ` + await timed(20, step));
            }
            lines.push('A frame while pointing: ' + await timed(120, (i) => (mouse('mousemove', i, 0), frame())));
            mouse('mousedown', 0, 1);
            lines.push('A frame while dragging: ' + await timed(120, (i) => (mouse('mousemove', i, 1), frame())));
            if (!document.body.classList.contains('leaflet-dragging')) throw new Error('The map was not dragged');
            mouse('mouseup', 120, 0);
            return lines.join('\\n');
            """;

    private WebMapBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("web-map");
        try (WpsServer server = WpsServer.start(new HydroProcessFactory(), 0, null);
                var browser = new Browser(folder)) {
            Path file = Files.writeString(folder.resolve("reaches.geojson"), reaches());
            MapPage page = MapPage.open(browser, server.uri(), 1440, 900);
            long start = System.nanoTime();
            page.openFile(file);
            page.settle();
            System.out.printf(
                    Locale.ROOT, "Opening %d MB: %.1f s%n", Files.size(file) >> 20, (System.nanoTime() - start) / 1e9);
            System.out.println(browser.script(MEASURE));
            browser.photograph("many-reaches");
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }

    private static String reaches() {
        var random = new Random(1);
        var rivers = SimulatedRivers.of(SIDE, random);
        var features = new StringJoiner(",\n", "{\"type\":\"FeatureCollection\",\"features\":[", "]}");
        for (int reach = 0; reach < rivers.size(); reach++) {
            Coordinate[] ends = rivers.line(reach, 0);
            var points = new StringJoiner(",");
            for (int vertex = 0; vertex < VERTICES; vertex++) {
                double share = vertex / (VERTICES - 1.0);
                double bendM = 60 * Math.sin(Math.PI * share);
                double x = ends[0].x + share * (ends[2].x - ends[0].x) + bendM * random.nextGaussian();
                double y = ends[0].y + share * (ends[2].y - ends[0].y) + bendM * random.nextGaussian();
                points.add(String.format(Locale.ROOT, "[%.6f,%.6f]", x / 78_000, y / 111_000));
            }
            double area = rivers.areasKm2()[reach];
            features.add("{\"type\":\"Feature\",\"properties\":{\"id\":" + reach + ",\"area_km2\":" + area
                    + ",\"q100\":" + 4 * Math.pow(area, 0.8)
                    + "},\"geometry\":{\"type\":\"LineString\",\"coordinates\":[" + points + "]}}");
        }
        return features.toString();
    }
}

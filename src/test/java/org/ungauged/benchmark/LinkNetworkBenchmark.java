package org.ungauged.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.ungauged.SimulatedRivers;
import org.ungauged.Tables;
import org.ungauged.process.HydroProcessFactory;

/** LinkNetwork and AlongStream on simulated lines whose ends are jittered, and of which a tenth are drawn upstream. */
public final class LinkNetworkBenchmark {
    private static final int GAUGES = 200;

    private LinkNetworkBenchmark() {}

    public static void main(String[] arguments) {
        for (int side : new int[] {100, 317}) {
            var random = new Random(1);
            var truth = SimulatedRivers.of(side, random);
            Map<String, Object> inputs =
                    Map.of("rivers", rivers(truth, random), "gauges", gauges(truth, random), "crs", "EPSG:32632");
            print("LinkNetwork", truth, inputs);
            print(
                    "AlongStream",
                    truth,
                    Map.of(
                            "rivers", inputs.get("rivers"),
                            "gauges", inputs.get("gauges"),
                            "crs", inputs.get("crs"),
                            "descriptors", List.of("area_km2")));
        }
    }

    private static void print(String name, SimulatedRivers truth, Map<String, Object> inputs) {
        var process = new HydroProcessFactory().create(new NameImpl("hydro", name));
        Timing timing = Timing.of(1, 3, () -> process.execute(inputs, null));
        System.out.println(name + ", " + truth.size() + " lines, " + GAUGES + " gauges: " + timing);
    }

    private static SimpleFeatureCollection rivers(SimulatedRivers truth, Random random) {
        var text = new StringBuilder("area_km2,WKT\n");
        for (int line = 0; line < truth.size(); line++) {
            Coordinate[] points = truth.line(line, 100);
            if (random.nextDouble() < 0.1) {
                CoordinateArrays.reverse(points);
            }
            text.append(truth.areasKm2()[line])
                    .append(Arrays.stream(points)
                            .map(point -> (point.x + random.nextDouble(6)) + " " + (point.y + random.nextDouble(6)))
                            .collect(Collectors.joining(",", ",\"LINESTRING(", ")\"\n")));
        }
        return Tables.csv(text.toString());
    }

    private static SimpleFeatureCollection gauges(SimulatedRivers truth, Random random) {
        return Tables.csv(random.ints(0, truth.size())
                .filter(line -> truth.areasKm2()[line] > 20)
                .distinct()
                .limit(GAUGES)
                .mapToObj(line -> {
                    Coordinate site = truth.line(line, 100)[1];
                    double area = truth.areasKm2()[line];
                    double flood = Math.pow(area, 0.8) * Math.exp(0.3 * random.nextGaussian());
                    return site.x + "," + site.y + "," + area + "," + flood + "," + flood / 10;
                })
                .collect(Collectors.joining("\n", "x,y,area_km2,q_index,q_index_sd\n", "\n")));
    }
}

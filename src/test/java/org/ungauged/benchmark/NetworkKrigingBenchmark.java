package org.ungauged.benchmark;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.ungauged.Tables;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.SimulatedNetwork;
import org.ungauged.network.Drainage;
import org.ungauged.process.HydroProcessFactory;

/** The whole process on a simulated network of 100,000 reaches: the fit with its validation, then every reach. */
final class NetworkKrigingBenchmark {
    private static final int REACHES = 100_000;
    private static final String HEADER = "id,down_id,area_km2,xc,yc";

    private NetworkKrigingBenchmark() {}

    public static void main(String[] arguments) {
        Process process = new HydroProcessFactory().create(new NameImpl("hydro", "NetworkKriging"));
        for (int gauges : new int[] {70, 300, 1000}) {
            var random = new Random(1);
            SimulatedNetwork network = SimulatedNetwork.of(REACHES, gauges, random);
            Map<String, Object> fit = Map.of("gauges", gauges(network, random));
            SimpleFeatureCollection reaches = Tables.csv(IntStream.range(0, REACHES)
                    .mapToObj(reach -> line(network, reach, network.drainage().down(reach)))
                    .collect(Collectors.joining("\n", HEADER + "\n", "")));
            Map<String, Object> predict =
                    Map.of("model", process.execute(fit, null).get("model"), "targets", reaches);
            System.out.println(
                    gauges + " gauges, fit and validation: " + Timing.of(0, 3, () -> process.execute(fit, null))
                            + "; 100,000 reaches: " + Timing.of(1, 3, () -> process.execute(predict, null)));
        }
    }

    private static String line(SimulatedNetwork network, int reach, int down) {
        return "r" + reach + "," + (down == Drainage.NONE ? "" : "r" + down) + "," + network.areas()[reach] + ","
                + network.x()[reach] + "," + network.y()[reach];
    }

    private static SimpleFeatureCollection gauges(SimulatedNetwork network, Random random) {
        double[] logs = new double[REACHES];
        Arrays.setAll(
                logs,
                reach -> 0.8 * Math.log(network.areas()[reach])
                        + Math.sin(network.x()[reach] / 40_000) * Math.cos(network.y()[reach] / 30_000)
                        + 0.2 * random.nextGaussian());
        Sample sample = network.observe(logs, random);
        var table = new StringBuilder(HEADER + ",q_index,q_index_sd");
        for (int gauge = 0; gauge < sample.size(); gauge++) {
            int reach = network.gauges()[gauge];
            int down = network.drainage().down(reach);
            while (down != Drainage.NONE && Arrays.binarySearch(network.gauges(), down) < 0) {
                down = network.drainage().down(down);
            }
            table.append('\n').append(line(network, reach, down));
            table.append(',').append(sample.values()[gauge]).append(',').append(sample.sds()[gauge]);
        }
        return Tables.csv(table.toString());
    }
}

package org.ungauged.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geotools.feature.NameImpl;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.flood.DescriptorSpace;
import org.ungauged.flood.RegionOfInfluence;
import org.ungauged.flood.RegionOfInfluence.Method;
import org.ungauged.flood.RegionOfInfluence.Rule;
import org.ungauged.host.files.Layers;
import org.ungauged.process.HydroProcessFactory;
import org.ungauged.run.Progress;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.PoolingGroup;

/** The 20 nearest of 501 UK gauges and one test with 500 simulations, for 100 targets, beside lmomRFA. The argument {@code whole} also times the process. */
public final class PoolingBenchmark {
    private static final Path FOLDER = Path.of("../shared/reference/frequency");
    private static final Path MAXIMA = FOLDER.resolve("feh/annual_maxima.csv");
    private static final Path BASINS = FOLDER.resolve("feh/descriptors.csv");

    private PoolingBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Map<String, List<Row>> maxima =
                Rows.of(MAXIMA).all().stream().collect(Collectors.groupingBy(row -> row.text("station")));
        var basins = new Rows(Rows.of(BASINS).all().stream()
                .filter(row -> !Double.isNaN(row.number("dtm_area") + row.number("saar") + row.number("bfihost")))
                .filter(row ->
                        maxima.getOrDefault(row.text("station"), List.of()).size() >= 10)
                .toList());
        List<String> ids = basins.texts("station");
        PoolingGroup gauges = PoolingGroup.of(ids.stream()
                .map(id -> new Rows(maxima.get(id)).numbers("peak_m3s"))
                .toList());
        double[][] x = basins.all().stream()
                .map(row -> new double[] {
                    Math.log(row.number("dtm_area")), Math.log(row.number("saar")), row.number("bfihost")
                })
                .toArray(double[][]::new);
        int[] targets = Rows.of(FOLDER.resolve("regional/feh_pooling.csv")).texts("target").stream()
                .mapToInt(ids::indexOf)
                .toArray();
        Runnable job = () -> {
            // Each run makes its own draws, as a request would.
            var method = new RegionOfInfluence(
                    gauges,
                    new DescriptorSpace(x, new double[] {1, 1, 1}),
                    new Rule(Method.PLAIN, 0, 20, new double[] {2.5, 2, 2}),
                    new HoskingWallis(500));
            Progress.NONE.forEach(
                    targets.length,
                    i -> method.pool(x[targets[i]], targets[i], () -> {})
                            .widest()
                            .test()
                            .best());
        };
        Timing cold = Timing.of(0, 1, job);
        Timing warm = Timing.of(10, 9, job);
        Timing peer = Timing.ofPeer("Rscript", "src/benchmark/pooling.R", FOLDER.toString());
        cold.printBeside("100 targets, first run", "lmomRFA", peer);
        warm.printBeside("100 targets", "lmomRFA", peer);
        if (List.of(arguments).contains("whole")) {
            System.out.println("The whole process, from the files to 600 targets with validation:");
            System.out.println("  20 nearest: " + process("neighbours", 20));
            System.out.println("  plain, skipping: " + process("method", "PLAIN"));
            System.out.println("  hierarchical: " + process("method", "HIERARCHICAL"));
        }
    }

    private static Timing process(String input, Object value) {
        var process = new HydroProcessFactory().create(new NameImpl("hydro", "RegionOfInfluence"));
        return Timing.of(
                0,
                1,
                () -> process.execute(
                        Map.of(
                                "gauges",
                                Layers.readFeatures(BASINS),
                                "maxima",
                                Layers.readFeatures(MAXIMA),
                                "columns",
                                "id=station,year=water_year,q_peak=peak_m3s",
                                "descriptors",
                                "dtm_area,saar,bfihost",
                                "logarithms",
                                "dtm_area,saar",
                                input,
                                value),
                        null));
    }
}

package org.ungauged.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.ungauged.SimulatedBasin;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;
import org.ungauged.process.HydroProcessFactory;

/**
 * The whole process. The arguments choose the jobs: {@code austria} alone or beside {@code rtop}, and simulated basins
 * with {@code 500} and {@code 1000} gauges. By default all run.
 */
final class TopKrigingBenchmark {
    private static final Path AUSTRIA = Path.of("../shared/reference/topkriging/austria");
    private static final Path GAUGES = AUSTRIA.resolve("observations.geojson");
    private static final Path TARGETS = AUSTRIA.resolve("predictionLocations.geojson");
    // About the Danube's.
    private static final double BASIN_M2 = 8e11;

    private TopKrigingBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> jobs = arguments.length == 0 ? List.of("rtop", "500", "1000") : List.of(arguments);
        if (jobs.contains("austria") || jobs.contains("rtop")) {
            austria(jobs.contains("rtop"));
        }
        if (jobs.contains("500")) {
            simulated(500, 100, 50);
            simulated(500, 250, 200);
        }
        if (jobs.contains("1000")) {
            simulated(1000, 125, 80);
            simulated(1000, 400, 250);
        }
    }

    private static Map<String, Object> run(Map<String, Object> inputs) {
        return new HydroProcessFactory()
                .create(new NameImpl("hydro", "TopKriging"))
                .execute(inputs, null);
    }

    private static void austria(boolean besidePeer) throws IOException, InterruptedException {
        SimpleFeatureCollection gauges = Layers.readFeatures(GAUGES);
        SimpleFeatureCollection targets = Layers.readFeatures(TARGETS);
        // Java takes some seconds to compile the optimiser, and that would count as CPU time.
        Timing warm = Timing.of(30, 5, () -> run(Map.of("gauges", gauges, "targets", targets, "value", "obs")));
        System.out.println("Austria, warm: " + warm);
        Map<String, Object> fit = Map.of("gauges", gauges, "targets", Tables.slice(targets, 0, 1), "value", "obs");
        oneTarget(Timing.of(0, 5, () -> run(fit)), run(fit), Tables.slice(targets, 0, 1), 10);
        if (besidePeer) {
            // The first command may have to build the launcher's archive of classes.
            double cold = Timing.of(1, 3, TopKrigingBenchmark::command).wall();
            String folder = AUSTRIA.resolve("shapefile").toString();
            for (String gDist : List.of("FALSE", "TRUE")) {
                long start = System.nanoTime();
                Timing peer = Timing.ofPeer("Rscript", "src/benchmark/rtop.R", folder, gDist);
                double whole = (System.nanoTime() - start) / 1e9;
                warm.printBeside("Austria, warm", "rtop with gDist " + gDist, peer);
                System.out.printf(
                        Locale.ROOT,
                        "The whole command: %.2f s; Rscript: %.1f s; ratio %.1f%n",
                        cold,
                        whole,
                        whole / cold);
            }
        }
    }

    private static void command() {
        try {
            Process command = new ProcessBuilder(
                            "./ungauged",
                            "run",
                            "TopKriging",
                            "--gauges=" + GAUGES,
                            "--targets=" + TARGETS,
                            "--value=obs",
                            "--out=target/benchmark")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (command.onExit().join().exitValue() != 0) {
                throw new IOException("The command failed");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A call that meets a model for the first time is timed apart from those that follow. */
    private static void oneTarget(Timing fit, Map<String, Object> fitted, SimpleFeatureCollection target, int calls) {
        var model = new AtomicReference<>((String) fitted.get("model"));
        Runnable call = () -> run(Map.of("model", model.get(), "targets", target));
        Timing first = Timing.of(calls / 2, calls, () -> {
            model.updateAndGet(text -> "{ " + text.substring(1));
            call.run();
        });
        first.printBeside("  one target, a model not seen before", "the fit", fit);
        Timing.of(calls, 2 * calls + 1, call).printBeside("  one target, the same model again", "the fit", fit);
    }

    private static void simulated(int count, int width, int height) {
        var random = new Random(1);
        var basin = SimulatedBasin.of(width, height, Math.sqrt(BASIN_M2 / (width * height)), random);
        SimpleFeatureCollection gauges = basin.catchments(count, random);
        SimpleFeatureCollection one = basin.catchments(1, random);
        SimpleFeatureCollection reaches = basin.reaches();
        var fitted = new AtomicReference<Map<String, Object>>();
        Timing fit = Timing.of(0, 1, () -> fitted.set(run(Map.of("gauges", gauges, "targets", one, "value", "value"))));
        Timing all = Timing.of(0, 1, () -> run(Map.of("model", fitted.get().get("model"), "targets", reaches)));
        System.out.printf(
                Locale.ROOT,
                "%d gauges, fit and validation: %s; %d reaches from its model: %s; heap of %d MB%n",
                count,
                fit,
                reaches.size(),
                all,
                Runtime.getRuntime().maxMemory() >> 20);
        oneTarget(fit, fitted.get(), one, 1);
    }
}

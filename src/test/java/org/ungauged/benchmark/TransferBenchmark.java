package org.ungauged.benchmark;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.feature.NameImpl;
import org.ungauged.SimulatedCurves;
import org.ungauged.process.HydroProcessFactory;
import org.ungauged.stats.Mantel;
import org.ungauged.stats.PiedmontBasins;

/**
 * Without arguments, the Mantel test on 47 basins beside the R package nsRFA. With numbers of basins, FlowCurveTransfer
 * with its defaults on so many simulated ones that have 30 descriptors.
 */
final class TransferBenchmark {
    // The clock of CPU time ticks every 10 ms, so the test is repeated.
    private static final int REPEATS = 100;

    private TransferBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 0) {
            mantel();
        }
        for (String size : arguments) {
            simulated(Integer.parseInt(size));
        }
    }

    private static void mantel() throws IOException, InterruptedException {
        double[][] regimes = PiedmontBasins.regimes();
        double[][] descriptors = {PiedmontBasins.descriptor("Hm"), PiedmontBasins.descriptor("Ybar")};
        var fit = new Mantel.Fit[1];
        Runnable job =
                () -> fit[0] = PiedmontBasins.mantel(regimes, descriptors, 1000).fit(new int[] {0, 1});
        Timing first = Timing.of(0, 1, job);
        Timing all = Timing.of(2, 5, () -> IntStream.range(0, REPEATS).forEach(run -> job.run()));
        System.out.println("Ours: " + fit[0]);
        Timing peer = Timing.ofPeer("Rscript", "src/benchmark/mantel.R", "../shared/reference/frequency/piedmont");
        first.printBeside("Mantel test, first run", "nsRFA", peer);
        new Timing(all.wall() / REPEATS, all.cpu() / REPEATS).printBeside("Mantel test, warm", "nsRFA", peer);
    }

    private static void simulated(int size) {
        var region = new SimulatedCurves(size, 30, 1);
        var process = new HydroProcessFactory().create(new NameImpl("hydro", "FlowCurveTransfer"));
        for (String kind : new String[] {"DURATION", "REGIME"}) {
            Map<String, Object> inputs = Map.of(
                    "gauges",
                    region.basins(),
                    "curves",
                    kind.equals("REGIME") ? region.regimes() : region.durationCurves(0.3));
            Timing time = Timing.of(0, 1, () -> process.execute(inputs, null));
            System.out.printf(
                    Locale.ROOT,
                    "%d basins, %s: %s, in a heap of %d MB%n",
                    size,
                    kind,
                    time,
                    Runtime.getRuntime().maxMemory() >> 20);
        }
    }
}

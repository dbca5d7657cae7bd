package org.ungauged.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;

/**
 * The whole command FlowCurves in a heap of 500 MB, on 10 million simulated daily flows: as a long table, as a wide one,
 * and as a folder with a file for each gauge. Given a folder, it only writes those inputs there.
 */
final class DailyFlowsBenchmark {
    private static final int GAUGES = 500;
    private static final int DAYS = 20_000;
    private static final LocalDate FIRST = LocalDate.of(1966, 1, 1);

    private DailyFlowsBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length > 0) {
            write(Path.of(arguments[0]));
            return;
        }
        Path folder = Files.createTempDirectory("daily-flows");
        try {
            write(folder);
            for (String input : List.of("long.csv", "wide.csv", "stations")) {
                System.out.println(input + ": " + run(folder.resolve(input), folder.resolve("out")));
            }
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }

    private static void write(Path folder) throws IOException {
        String[] dates =
                FIRST.datesUntil(FIRST.plusDays(DAYS)).map(String::valueOf).toArray(String[]::new);
        int[][] litres =
                IntStream.range(0, GAUGES).mapToObj(DailyFlowsBenchmark::litres).toArray(int[][]::new);
        Path stations = Files.createDirectories(folder.resolve("stations"));
        try (Writer all = Files.newBufferedWriter(folder.resolve("long.csv"))) {
            all.write("id,date,q\n");
            for (int gauge = 0; gauge < GAUGES; gauge++) {
                try (Writer own = Files.newBufferedWriter(stations.resolve("G" + gauge + ".csv"))) {
                    own.write("date,q\n");
                    for (int day = 0; day < DAYS; day++) {
                        String row = dates[day] + "," + flow(litres[gauge][day]) + "\n";
                        own.write(row);
                        all.write("G" + gauge + "," + row);
                    }
                }
            }
        }
        try (Writer wide = Files.newBufferedWriter(folder.resolve("wide.csv"))) {
            wide.write(IntStream.range(0, GAUGES)
                    .mapToObj(gauge -> ",G" + gauge)
                    .collect(Collectors.joining("", "date", "\n")));
            for (int day = 0; day < DAYS; day++) {
                wide.write(dates[day]);
                for (int[] gauge : litres) {
                    wide.write("," + flow(gauge[day]));
                }
                wide.write("\n");
            }
        }
    }

    /** Lognormal flows in l/s that remember the day before, with a gap, as −1, on one day in 500. */
    private static int[] litres(int gauge) {
        var random = new Random(gauge);
        double usual = 500 * Math.pow(400, (double) gauge / GAUGES);
        int[] litres = new int[DAYS];
        double state = 0;
        for (int day = 0; day < DAYS; day++) {
            state = 0.9 * state + 0.4 * random.nextGaussian();
            litres[day] = random.nextInt(500) == 0 ? -1 : (int) (usual * Math.exp(state));
        }
        return litres;
    }

    private static String flow(int litres) {
        return litres < 0 ? "" : BigDecimal.valueOf(litres, 3).toPlainString();
    }

    private static Timing run(Path series, Path out) throws IOException, InterruptedException {
        var command = new ProcessBuilder("./ungauged", "run", "FlowCurves", "--series=" + series, "--out=" + out)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        command.environment().put("JAVA_OPTS", "-Xmx500m");
        // The launcher may first have to make its archive of classes.
        new ProcessBuilder("./ungauged", "--version").start().waitFor();
        long start = System.nanoTime();
        Process run = command.start();
        // The system forgets the CPU time of a process when it ends.
        Duration cpu = Duration.ZERO;
        while (!run.waitFor(20, TimeUnit.MILLISECONDS)) {
            cpu = run.info().totalCpuDuration().orElse(cpu);
        }
        if (run.exitValue() != 0) {
            throw new IOException("FlowCurves failed on " + series);
        }
        return new Timing((System.nanoTime() - start) / 1e9, cpu.toNanos() / 1e9);
    }
}

package org.ungauged.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import org.ungauged.stats.Vectors;

/** The time of a job, in seconds. CPU time is that of the whole JVM, with every thread and the garbage collector. */
record Timing(double wall, double cpu) {
    /** The medians of some runs, after others that warm the JVM up. */
    static Timing of(int warmUps, int runs, Runnable job) {
        for (int run = 0; run < warmUps; run++) {
            job.run();
        }
        double[] walls = new double[runs];
        double[] cpus = new double[runs];
        for (int run = 0; run < runs; run++) {
            double cpu = cpuSeconds();
            long start = System.nanoTime();
            job.run();
            walls[run] = (System.nanoTime() - start) / 1e9;
            cpus[run] = cpuSeconds() - cpu;
        }
        return new Timing(Vectors.median(walls), Vectors.median(cpus));
    }

    /** Runs a peer's script, whose last line of output is the wall and the CPU seconds of its job alone. */
    static Timing ofPeer(String... command) throws IOException, InterruptedException {
        Process peer = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(peer.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (peer.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed; is the peer installed?");
        }
        String[] seconds =
                output.substring(output.lastIndexOf('\n') + 1).strip().split("\\s+");
        return new Timing(Double.parseDouble(seconds[0]), Double.parseDouble(seconds[1]));
    }

    private static double cpuSeconds() {
        Duration used = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
        return used.toNanos() / 1e9;
    }

    /** Prints this time beside a peer's. */
    void printBeside(String job, String peerName, Timing peer) {
        System.out.printf(
                Locale.ROOT,
                "%s: %s; %s: %s; ratio %.1f by the clock, %.1f in CPU time%n",
                job,
                this,
                peerName,
                peer,
                peer.wall / wall,
                peer.cpu / cpu);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.3f s wall, %.3f s CPU", wall, cpu);
    }
}

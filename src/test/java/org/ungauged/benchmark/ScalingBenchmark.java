package org.ungauged.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;
import org.ungauged.host.wps.ExampleCall;
import org.ungauged.process.InputRefusedException;
import org.ungauged.run.Memory;

/**
 * Every process, or those named, on the inputs of its example and on ten times as much of each. The property tiles,
 * such as 10x10, gives another size, and inputs, such as targets, the only ones to grow. Run it with -XX:ActiveProcessorCount=1: all is measured on the calling thread, so
 * that neither the compiler nor a busy machine counts.
 */
public final class ScalingBenchmark {
    private static final double MB = 1 << 20;
    private static final double WARM_UP_S = 1.5;

    private ScalingBenchmark() {}

    public static void main(String[] arguments) {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            throw new IllegalStateException("Give JAVA_OPTS='-XX:ActiveProcessorCount=1 -XX:MarkSweepDeadRatio=0'");
        }
        String[] size = System.getProperty("tiles", "5x2").split("x");
        var tiles = new Tiles(Integer.parseInt(size[0]), Integer.parseInt(size[1]));
        System.out.println("process | CPU s: small, large, ratio | live MB: small, large | booked MB | longest gap");
        for (ExampleCall small : ExampleCall.all()) {
            if (arguments.length == 0 || List.of(arguments).contains(small.process())) {
                ExampleCall large = small;
                for (var input : small.inputs().entrySet()) {
                    if (input.getKey().matches(System.getProperty("inputs", ".*"))) {
                        large = large.with(input.getKey(), tiles.of(input.getValue()));
                    }
                }
                try {
                    compare(small, large);
                } catch (InputRefusedException e) {
                    System.out.println(small + " | " + e.getMessage());
                }
            }
        }
    }

    private static void compare(ExampleCall small, ExampleCall large) {
        for (double start = cpu(); cpu() - start < WARM_UP_S; ) {
            small.execute(new NullProgressListener());
        }
        var more = new Watch(large);
        var less = new Watch(small);
        System.out.printf(
                Locale.ROOT,
                "%s | %.3f, %.2f, %.0f | %.1f, %.1f | %.1f | %.2f s in %s%n",
                small,
                less.seconds,
                more.seconds,
                more.seconds / less.seconds,
                less.live / MB,
                more.live / MB,
                more.booked / MB,
                more.longestGap,
                more.longestTask);
    }

    private static double cpu() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    /** Runs a call, and collects the garbage at each tenth of the way. The heap that its inputs hold does not count. */
    private static final class Watch extends NullProgressListener {
        private final long before = used();
        private double lastPoll = cpu();
        private double seconds;
        private double longestGap;
        private String task = "Starting";
        private String longestTask = "";
        private int tenth = -1;
        private long live;
        private long booked;

        Watch(ExampleCall call) {
            call.execute(this);
        }

        @Override
        public void setTask(InternationalString running) {
            task = running.toString();
        }

        @Override
        public boolean isCanceled() {
            double now = cpu();
            seconds += now - lastPoll;
            if (now - lastPoll > longestGap) {
                longestGap = now - lastPoll;
                longestTask = task;
            }
            lastPoll = now;
            booked = Math.max(booked, Memory.booked());
            return false;
        }

        @Override
        public void progress(float percent) {
            if ((int) percent / 10 > tenth) {
                tenth = (int) percent / 10;
                live = Math.max(live, used() - before);
                lastPoll = cpu();
            }
        }

        private static long used() {
            System.gc();
            return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        }
    }
}

package org.ungauged.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;
import org.ungauged.host.wps.ExampleCall;
import org.ungauged.process.InputRefusedException;
import org.ungauged.run.Memory;

/**
 * Every process, or those named, on the inputs of its example and on ten times as much of each: CPU time, live heap,
 * the memory that it booked, and the longest time without a poll. The property tiles, such as 10x10, gives another size.
 */
public final class ScalingBenchmark {
    private static final double MB = 1 << 20;
    private static final double WARM_UP_S = 2;

    private ScalingBenchmark() {}

    public static void main(String[] arguments) {
        String[] size = System.getProperty("tiles", "5x2").split("x");
        var tiles = new Tiles(Integer.parseInt(size[0]), Integer.parseInt(size[1]));
        System.out.println("process: CPU s small, large, ratio | live MB small, large | booked MB | longest gap");
        for (ExampleCall small : ExampleCall.all()) {
            if (arguments.length == 0 || List.of(arguments).contains(small.process())) {
                ExampleCall large = small;
                for (var input : small.inputs().entrySet()) {
                    large = large.with(input.getKey(), tiles.of(input.getValue()));
                }
                try {
                    compare(small, large);
                } catch (InputRefusedException e) {
                    System.out.println(small + ": " + e.getMessage());
                }
            }
        }
    }

    private static void compare(ExampleCall small, ExampleCall large) {
        Runnable once = () -> small.execute(new NullProgressListener());
        int runs = 0;
        for (double spent = 0; spent < WARM_UP_S; runs++) {
            spent += Timing.of(0, 1, once).cpu();
        }
        int batch = (runs + 1) / 2;
        double smallCpu = Timing.of(0, 1, () -> IntStream.range(0, batch).forEach(run -> once.run())).cpu() / batch;
        var polls = new Polls();
        double largeCpu = Timing.of(0, 1, () -> large.execute(polls)).cpu();
        var heap = new Heap(large, polls.count);
        var few = new Polls();
        small.execute(few);
        System.out.printf(
                Locale.ROOT,
                "%s: %.3f, %.2f, %.0f | %.1f, %.1f | %.1f | %.2f s in %s%n",
                small,
                smallCpu,
                largeCpu,
                largeCpu / smallCpu,
                new Heap(small, few.count).live / MB,
                heap.live / MB,
                heap.booked / MB,
                polls.longest / 1e9,
                polls.longestTask);
    }

    /** The gap is in the CPU time of the polling thread, so that a busy machine does not lengthen it. */
    private static final class Polls extends NullProgressListener {
        private final ThreadLocal<Long> last = new ThreadLocal<>();
        private long count;
        private long longest;
        private String task = "Starting";
        private String longestTask = "";

        Polls() {
            last.set(now());
        }

        @Override
        public void setTask(InternationalString running) {
            task = running.toString();
        }

        @Override
        public boolean isCanceled() {
            count++;
            long now = now();
            if (last.get() != null && now - last.get() > longest) {
                longest = now - last.get();
                longestTask = task;
            }
            last.set(now);
            return false;
        }

        private static long now() {
            return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        }
    }

    /** Runs a call, and collects the garbage at its last poll and at a dozen others. The inputs do not count. */
    private static final class Heap extends NullProgressListener {
        private final long every;
        private final long before = used();
        private long count;
        private long live;
        private long booked;

        Heap(ExampleCall call, long polls) {
            every = Math.max(1, polls / 12);
            count = polls;
            call.execute(this);
        }

        @Override
        public boolean isCanceled() {
            if (--count % every == 0) {
                live = Math.max(live, used() - before);
            }
            booked = Math.max(booked, Memory.booked());
            return false;
        }

        private static long used() {
            System.gc();
            return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        }
    }
}

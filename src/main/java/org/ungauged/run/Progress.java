package org.ungauged.run;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A share of a run's progress. Reporting is also where a cancelled run stops, so long loops report often. */
public final class Progress {
    /** Reports to nobody and is never cancelled. */
    public static final Progress NONE = new Progress((task, done) -> {});

    /** Hears of progress, possibly from several threads. */
    @FunctionalInterface
    public interface Sink {
        /**
         * Takes the running task and the finished share of the whole run, from 0 to 1.
         *
         * @throws CancellationException or any other unchecked exception, to stop the run
         */
        void report(String task, double done);
    }

    private final Sink sink;
    private final String task;
    private final double start;
    private final double span;

    public Progress(Sink sink) {
        this(sink, "Starting", 0, 1);
    }

    private Progress(Sink sink, String task, double start, double span) {
        this.sink = sink;
        this.task = task;
        this.start = start;
        this.span = span;
    }

    /** Starts a named task that fills this share between two fractions. */
    public Progress task(String name, double from, double to) {
        var part = new Progress(sink, name, start + from * span, (to - from) * span);
        part.at(0);
        return part;
    }

    /** The same, but stopping the run once it has taken longer than {@link Limits#SECONDS}. */
    public Progress timed() {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Limits.SECONDS.most());
        Sink watched = (running, done) -> {
            sink.report(running, done);
            if (System.nanoTime() - deadline > 0) {
                throw new InputException(
                                "The run took %s", Limits.SECONDS.exceeded().getMessage())
                        .as(Failure.TIMEOUT);
            }
        };
        return new Progress(watched, task, start, span);
    }

    /** The same task, between two fractions. */
    public Progress part(double from, double to) {
        return task(task, from, to);
    }

    public void at(double fraction) {
        sink.report(task, start + fraction * span);
    }

    /**
     * Runs independent steps on all cores. Each step writes only its own results, so the thread count changes no
     * digit. The first failure stops the rest, and is thrown once no step is running.
     */
    public void forEach(int count, IntConsumer step) {
        var next = new AtomicInteger();
        var failure = new AtomicReference<Throwable>();
        Memory account = Memory.current();
        Runnable work = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    at((double) i / count);
                    step.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        int workers = Math.min(count, Runtime.getRuntime().availableProcessors());
        IntStream.range(0, workers).parallel().forEach(worker -> Memory.as(account, work));
        if (failure.get() instanceof RuntimeException first) {
            throw first;
        }
        if (failure.get() instanceof Error first) {
            throw first;
        }
    }
}

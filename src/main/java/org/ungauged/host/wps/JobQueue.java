package org.ungauged.host.wps;

import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.ungauged.host.wps.ExecuteResponse.Outcome;
import org.ungauged.run.Failure;

/** Runs a bounded number of jobs, lets a bounded number wait, and keeps stored results for a while. */
final class JobQueue implements AutoCloseable {
    private record Active(Job job, Runnable task) {}

    private record Kept(Job job, Instant expiry, long bytes) {}

    private final ServerLimits limits;
    private final InstantSource clock;
    private final ThreadPoolExecutor workers;
    private final ScheduledExecutorService sweeper;
    private final Map<String, Active> active = new HashMap<>();
    /** Oldest first. */
    private final Map<String, Kept> kept = new LinkedHashMap<>();

    @SuppressWarnings("FutureReturnValueIgnored") // the sweep has no result and ends with its executor
    JobQueue(ServerLimits limits, InstantSource clock) {
        this.limits = limits;
        this.clock = clock;
        ThreadFactory threads = task -> {
            var thread = new Thread(task, "wps-job");
            thread.setDaemon(true);
            return thread;
        };
        workers = new ThreadPoolExecutor(
                limits.running(),
                limits.running(),
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(limits.waiting()),
                threads);
        // Frees the memory of a server that nobody asks any more.
        sweeper = Executors.newSingleThreadScheduledExecutor(threads);
        sweeper.scheduleWithFixedDelay(this::expire, 1, 1, TimeUnit.MINUTES);
    }

    synchronized void submit(Job job) {
        Runnable task = () -> finish(job, job.run());
        try {
            workers.execute(task);
        } catch (RejectedExecutionException e) {
            job.dismiss();
            throw new WpsException(
                    Failure.BUSY.exceptionCode(), null, "Too many jobs are waiting; try again when one has finished");
        }
        active.put(job.id(), new Active(job, task));
    }

    synchronized Job get(String id) {
        expire();
        Active running = active.get(id);
        if (running != null) {
            return running.job();
        }
        Kept finished = kept.get(id);
        if (finished == null) {
            throw WpsException.invalid(
                    "executionId", "Unknown execution id " + id + "; it may have expired or been dismissed");
        }
        return finished.job();
    }

    /** Stops a job, or drops its results, and forgets it. */
    synchronized Job dismiss(String id) {
        Job job = get(id);
        job.dismiss();
        kept.remove(id);
        Active unfinished = active.remove(id);
        if (unfinished != null) {
            workers.remove(unfinished.task());
        }
        return job;
    }

    @Override
    public synchronized void close() {
        List.copyOf(active.keySet()).forEach(this::dismiss);
        kept.clear();
        workers.shutdownNow();
        sweeper.shutdownNow();
    }

    private synchronized void finish(Job job, Outcome outcome) {
        if (active.remove(job.id()) != null && job.isStored()) {
            kept.put(job.id(), new Kept(job, clock.instant().plus(limits.keep()), outcome.bytes()));
            expire();
        }
        job.finish(outcome);
    }

    private synchronized void expire() {
        Instant now = clock.instant();
        kept.values().removeIf(entry -> now.isAfter(entry.expiry()));
        long bytes = kept.values().stream().mapToLong(Kept::bytes).sum();
        // The newest stays whatever its size, or its client could never fetch it.
        Iterator<Kept> oldest = kept.values().iterator();
        while (bytes > limits.keptBytes() && kept.size() > 1) {
            bytes -= oldest.next().bytes();
            oldest.remove();
        }
    }
}

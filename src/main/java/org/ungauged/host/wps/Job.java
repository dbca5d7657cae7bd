package org.ungauged.host.wps;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ungauged.host.wps.ExecuteResponse.Outcome;
import org.ungauged.run.Memory;

/** One Execute request, from waiting to its outcome. The first outcome stands, so a dismissed job stays dismissed. */
final class Job {
    private final ExecuteResponse response;
    private final JobProgress progress = new JobProgress();
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    // What the request holds. It stays booked while the job waits, so a full queue cannot fill the heap.
    private final Memory request = Memory.handOver();
    // Null once started: the work holds the request, which should not be kept along with the results.
    private volatile @Nullable Function<JobProgress, Map<String, Object>> work;

    Job(ExecuteResponse response, Function<JobProgress, Map<String, Object>> work) {
        this.response = response;
        this.work = work;
    }

    String id() {
        return response.executionId();
    }

    /** Whether the client will come back for a status or a file. */
    boolean isStored() {
        return response.isStored();
    }

    /** Does the work, and gives what {@link #finish} should publish. */
    Outcome run() {
        Function<JobProgress, Map<String, Object>> task = Objects.requireNonNull(work);
        work = null;
        try (request;
                Memory account = Memory.within(request)) {
            Map<String, Object> results = task.apply(progress);
            account.requireGranted();
            progress.stopIfCanceled();
            return response.succeeded(results);
        } catch (RuntimeException | Error e) {
            // Errors too: a job that ran out of memory must not leave its client waiting for ever.
            return progress.isCanceled()
                    ? dismissed()
                    : response.failed(WpsException.of(e).duringExecution());
        }
    }

    void finish(Outcome result) {
        outcome.complete(result);
    }

    void dismiss() {
        progress.setCanceled(true);
        request.close();
        // Also replaces a finished job's outcome, since its results are gone.
        outcome.obtrudeValue(dismissed());
    }

    /** The answer for now. */
    Reply reply() {
        if (outcome.isDone()) {
            return await();
        }
        return work == null
                ? response.started(progress.getProgress(), progress.getTask().toString())
                : response.accepted();
    }

    Reply await() {
        return outcome.join().reply();
    }

    Reply file(String outputId) {
        Reply file = outcome.isDone() ? outcome.join().files().get(outputId) : null;
        if (file == null) {
            throw WpsException.invalid("outputId", "Execution " + id() + " has no stored output " + outputId);
        }
        return file;
    }

    private Outcome dismissed() {
        return response.failed(new WpsException("The process execution has been dismissed"));
    }
}

package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.host.wps.Requests.document;
import static org.ungauged.host.wps.Requests.execute;
import static org.ungauged.host.wps.Requests.literal;
import static org.ungauged.host.wps.Requests.raw;
import static org.ungauged.host.wps.Requests.reference;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.ungauged.run.Memory;

class JobsTest extends ProbeServer {
    private static final Duration KEEP = Duration.ofMinutes(5);
    private static final String STORED = document("storeExecuteResponse='true' status='true'", "result");
    private static final String SLOW = execute("Slow", STORED);

    @Override
    ServerLimits limits() {
        return new ServerLimits(1 << 20, 1, 1, KEEP, 50_000);
    }

    @Test
    void aStoredJobReportsProgressThenItsResult() throws InterruptedException {
        Answer accepted = client.ask("Execute&identifier=probe:Slow&storeExecuteResponse=true&status=true");
        assertThat(accepted.stage()).isEqualTo("ProcessAccepted");
        String location = accepted.one("//@statusLocation");
        probe.started.acquire();
        assertThat(client.get(location).one("//~ProcessStarted[@percentCompleted='47']"))
                .isEqualTo("step 14");
        probe.proceed.release();
        assertThat(client.await(location).output("result")).isEqualTo("done");
    }

    @Test
    void withoutStatusThereIsNoProgress() throws InterruptedException {
        String location = submit(execute("Slow", document("storeExecuteResponse='true'", "result")));
        probe.started.acquire();
        assertThat(client.get(location).stage()).isEqualTo("ProcessAccepted");
    }

    @Test
    void aChainSharesTheProgress() throws InterruptedException {
        String location = submit(execute("Slow", STORED, reference("steps", "wps", execute("Slow", ""))));
        probe.started.acquire();
        // 47 % of the first half, then of the second.
        assertThat(client.get(location).one("//@percentCompleted")).isEqualTo("24");
        probe.proceed.release();
        probe.started.acquire();
        assertThat(client.get(location).one("//@percentCompleted")).isEqualTo("74");
    }

    @Test
    void aStoredFailureIsKept() throws InterruptedException {
        String location = submit(execute("Fail", STORED, literal("kind", "process")));
        assertThat(client.await(location).failure()).isEqualTo("gauge 17: area must be positive");
    }

    @Test
    void dismissalStopsTheProcessAndForgetsTheJob() throws InterruptedException {
        String location = submit(SLOW);
        probe.started.acquire();
        assertThat(dismiss(location).one("//~ProcessFailed")).isEqualTo("The process execution has been dismissed");
        probe.stopped.acquire();
        assertThat(client.post(execute("Multi", raw("rmse"))).text()).isEqualTo("0.25");
        assertThat(client.get(location).refusal()).contains("Unknown execution id");
    }

    @Test
    void aFullQueueRefusesUntilAPlaceIsFree() throws InterruptedException {
        submit(SLOW);
        probe.started.acquire();
        String waiting = submit(SLOW);
        assertThat(client.get(waiting).stage()).isEqualTo("ProcessAccepted");
        assertThat(client.post(SLOW).refusal()).startsWith("ServerBusy");
        assertThat(client.post(execute("Multi", "")).refusal()).startsWith("ServerBusy");

        dismiss(waiting);
        String next = submit(SLOW);
        probe.proceed.release(2);
        assertThat(client.await(next).output("result")).isEqualTo("done");
    }

    @Test
    void aWaitingJobHoldsTheMemoryOfItsRequestUntilItIsDismissed() throws InterruptedException {
        submit(SLOW);
        probe.started.acquire();
        long before = Memory.booked();
        String waiting = submit(SLOW + " ".repeat(500_000));
        assertThat(Memory.booked()).isGreaterThan(before + 500_000);
        assertThat(client.post(SLOW + " ".repeat(500_000)).refusal()).startsWith("ServerBusy");
        dismiss(waiting);
        assertThat(Memory.booked()).isLessThanOrEqualTo(before);
    }

    @Test
    void theAdministratorSetsTheBounds() {
        Map<String, String> settings =
                Map.of("requestMb", "3", "runningJobs", "5", "waitingJobs", "7", "keepMinutes", "11", "keptMb", "4096");
        settings.forEach((name, value) -> System.setProperty("ungauged.max." + name, value));
        try {
            assertThat(ServerLimits.configured())
                    .isEqualTo(new ServerLimits(3 << 20, 5, 7, Duration.ofMinutes(11), 1L << 32));
        } finally {
            settings.keySet().forEach(name -> System.clearProperty("ungauged.max." + name));
        }
    }

    @Test
    void resultsExpireButRunningJobsDoNot() throws InterruptedException {
        String file = client.post(execute("Make", document("", "result asReference='true'")))
                .one("//~Reference/@href");
        String running = submit(SLOW);
        probe.started.acquire();
        now = now.plus(KEEP);
        assertThat(client.get(file).nodes("//~featureMember")).hasSize(2);
        now = now.plusSeconds(1);
        assertThat(client.get(file).refusal()).contains("expired");
        assertThat(client.get(running).stage()).isEqualTo("ProcessStarted");
    }

    @Test
    void theOldestResultsMakeRoom() throws InterruptedException {
        var locations = new ArrayList<String>();
        for (int i = 0; i < 3; i++) {
            locations.add(submit(execute("Literals", STORED, literal("text", "x".repeat(20_000)))));
            client.await(locations.get(i));
        }
        assertThat(client.get(locations.get(0)).refusal()).contains("expired");
        assertThat(client.get(locations.get(1)).output("result")).hasSize(20_000);
    }

    @Test
    void closingCancelsWhatRuns() throws InterruptedException {
        submit(SLOW);
        probe.started.acquire();
        client.server().close();
        client.server().join();
        assertThat(probe.stopped.tryAcquire(2, TimeUnit.MINUTES)).isTrue();
    }

    private String submit(String request) {
        return client.post(request).one("//@statusLocation");
    }

    private Answer dismiss(String location) {
        return client.get(location.replace("GetExecutionStatus", "Dismiss"));
    }
}

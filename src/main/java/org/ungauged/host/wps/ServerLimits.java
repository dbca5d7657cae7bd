package org.ungauged.host.wps;

import java.time.Duration;
import org.ungauged.run.Limits;

/**
 * What keeps one server within its means.
 *
 * @param requestBytes the largest request body
 * @param running how many jobs run at once
 * @param waiting how many more may wait
 * @param keep how long a finished job's results stay
 * @param keptBytes how much of them stays; beyond it the oldest go early
 */
record ServerLimits(int requestBytes, int running, int waiting, Duration keep, long keptBytes) {
    private static final int LARGEST_REQUEST_MB = 2000;

    /** The defaults, or what the administrator has set. */
    static ServerLimits configured() {
        Runtime runtime = Runtime.getRuntime();
        return new ServerLimits(
                Math.min(Limits.setting("ungauged.max.requestMb", 64), LARGEST_REQUEST_MB) << 20,
                Limits.setting("ungauged.max.runningJobs", Math.max(2, runtime.availableProcessors())),
                Limits.setting("ungauged.max.waitingJobs", 32),
                Duration.ofMinutes(Limits.setting("ungauged.max.keepMinutes", 20)),
                (long) Limits.setting("ungauged.max.keptMb", (int) ((runtime.maxMemory() >> 20) / 8)) << 20);
    }
}

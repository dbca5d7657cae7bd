package org.ungauged.host.wps;

import java.time.Duration;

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
    static final ServerLimits DEFAULT = new ServerLimits(
            64 << 20,
            Math.max(2, Runtime.getRuntime().availableProcessors()),
            32,
            Duration.ofMinutes(20),
            Runtime.getRuntime().maxMemory() / 4);
}

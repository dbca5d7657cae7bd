package org.ungauged.process;

import java.util.concurrent.CancellationException;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;
import org.ungauged.run.Progress;

/** Passes progress to a GeoTools listener, which need not be thread-safe, and stops a cancelled run. */
final class ListenerSink implements Progress.Sink {
    // A cluster writes each report to its database, so only visible steps are passed on.
    private static final double STEP = 0.005;

    private final ProgressListener listener;
    private String task = "";
    private double done;

    ListenerSink(ProgressListener listener) {
        this.listener = listener;
    }

    @Override
    public synchronized void report(String running, double fraction) {
        boolean cancelled = listener.isCanceled();
        if (!cancelled && !running.equals(task)) {
            task = running;
            listener.setTask(new SimpleInternationalString(running));
        }
        if (cancelled || fraction >= done + STEP || (fraction == 1 && done < 1)) {
            done = Math.max(done, fraction);
            // On a cancelled run GeoServer throws from here, with a message that names the time limit.
            listener.progress((float) (100 * done));
        }
        if (cancelled) {
            throw new CancellationException("The run was cancelled");
        }
    }
}

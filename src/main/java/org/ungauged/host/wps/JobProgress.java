package org.ungauged.host.wps;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** Hears a process's progress, from any thread, and tells it of cancellation. Chained processes each get a share. */
final class JobProgress extends NullProgressListener {
    private static final class State {
        private final DoubleAccumulator percent = new DoubleAccumulator(Math::max, 0);
        private volatile InternationalString task = new SimpleInternationalString("Running");
        private volatile boolean canceled;
    }

    private final State state;
    private final double start;
    private final double span;

    JobProgress() {
        this(new State(), 0, 100);
    }

    private JobProgress(State state, double start, double span) {
        this.state = state;
        this.start = start;
        this.span = span;
    }

    JobProgress share(int index, int count) {
        return new JobProgress(state, start + span * index / count, span / count);
    }

    void stopIfCanceled() {
        if (isCanceled()) {
            throw new CancellationException();
        }
    }

    /** Threads report out of order, so the highest figure stands. */
    @Override
    public void progress(float percent) {
        if (Float.isFinite(percent)) {
            state.percent.accumulate(start + span * Math.min(percent, 100) / 100);
        }
    }

    /** Of the whole job. */
    @Override
    public float getProgress() {
        return state.percent.floatValue();
    }

    @Override
    public void setTask(@Nullable InternationalString task) {
        if (task != null) {
            state.task = task;
        }
    }

    @Override
    public InternationalString getTask() {
        return state.task;
    }

    @Override
    public void setCanceled(boolean canceled) {
        state.canceled = canceled;
    }

    @Override
    public boolean isCanceled() {
        return state.canceled;
    }
}

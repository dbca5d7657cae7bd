package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.geotools.data.util.NullProgressListener;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.host.wps.ExampleCall;
import org.ungauged.run.Memory;

/** Counts polls, not seconds. ScalingBenchmark measures the time between them. */
class CancellingTest {
    /** Cancels once a run has come so far. */
    private static final class Impatient extends NullProgressListener {
        private final float patience;
        private float done;
        private int pollsAfterwards;

        Impatient(float patience) {
            this.patience = patience;
        }

        @Override
        public synchronized void progress(float percent) {
            done = percent;
        }

        @Override
        public synchronized boolean isCanceled() {
            pollsAfterwards += done >= patience ? 1 : 0;
            return done >= patience;
        }
    }

    @ParameterizedTest
    @MethodSource("org.ungauged.host.wps.ExampleCall#all")
    void everyThreadStopsAtItsNextPoll(ExampleCall call) {
        for (float patience : new float[] {0, 1, 40}) {
            long booked = Memory.booked();
            var listener = new Impatient(patience);
            assertThatThrownBy(() -> call.execute(listener)).isInstanceOf(CancellationException.class);
            assertThat(listener.done).isLessThan(100);
            assertThat(listener.pollsAfterwards)
                    .isBetween(1, Runtime.getRuntime().availableProcessors() + 1);
            assertThat(Memory.booked()).isLessThanOrEqualTo(booked);
        }
    }
}

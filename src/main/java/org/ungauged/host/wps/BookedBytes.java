package org.ungauged.host.wps;

import java.io.ByteArrayOutputStream;
import org.ungauged.run.Memory;

/** Bytes of unknown number, whose memory is booked before the buffer grows. */
final class BookedBytes extends ByteArrayOutputStream {
    // A buffer that doubles may be half empty, and is copied at the end.
    private static final int COPIES = 3;
    private static final int STEP = 1 << 16;

    private double booked;

    @Override
    public synchronized void write(int one) {
        book(1);
        super.write(one);
    }

    @Override
    public synchronized void write(byte[] bytes, int start, int length) {
        book(length);
        super.write(bytes, start, length);
    }

    private void book(double more) {
        if (count + more > booked) {
            double step = Math.max(STEP, more);
            Memory.take(COPIES * step);
            booked += step;
        }
    }
}

package org.ungauged.host.files;

import java.io.IOException;

/** A clean-up that runs when this is closed or when the program is stopped, as by Ctrl-C. It may run twice. */
final class OnStop implements AutoCloseable {
    private final Runnable cleanUp;
    private final Thread hook;

    OnStop(Runnable cleanUp) throws IOException {
        this.cleanUp = cleanUp;
        hook = new Thread(cleanUp, "clean-up");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            cleanUp.run();
            throw new IOException("the program is stopping", stopping);
        }
    }

    @Override
    public void close() {
        cleanUp.run();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            // The hook runs in any case, and finds nothing left.
        }
    }
}

package org.ungauged.process;

import org.geotools.process.ProcessException;
import org.ungauged.run.InputException;
import org.ungauged.run.Notice;

/**
 * A run that was refused for its input, as opposed to a fault of ours. It has no cause, since GeoServer would repeat
 * the cause's message to the client.
 */
public final class InputRefusedException extends ProcessException {
    private final Notice notice;

    InputRefusedException(InputException refusal) {
        super(refusal.getMessage());
        notice = refusal.notice();
    }

    /** The kind of failure, and the input and rows concerned. */
    public Notice notice() {
        return notice;
    }
}

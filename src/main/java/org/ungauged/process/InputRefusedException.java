package org.ungauged.process;

import org.geotools.process.ProcessException;

/**
 * A run that was refused for its input, as opposed to a fault of ours. It has no cause, since GeoServer would repeat
 * the cause's message to the client.
 */
public final class InputRefusedException extends ProcessException {
    InputRefusedException(String message) {
        super(message);
    }
}

package org.ungauged.host.wps;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.ungauged.process.InputRefusedException;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;

/** A refusal with an OWS exception code. */
final class WpsException extends RuntimeException {

    private static final Logger LOG = Logger.getLogger(WpsException.class.getPackageName());

    private final String code;
    private final @Nullable String locator;

    WpsException(String text) {
        this("NoApplicableCode", null, text);
    }

    WpsException(String code, @Nullable String locator, String text) {
        super(text);
        this.code = code;
        this.locator = locator;
    }

    static WpsException missing(String parameter) {
        return new WpsException("MissingParameterValue", parameter, "The request lacks " + parameter);
    }

    static WpsException invalid(String parameter, String text) {
        return new WpsException("InvalidParameterValue", parameter, text);
    }

    static WpsException unsupported(String operation) {
        return new WpsException("OperationNotSupported", operation, "No such operation: " + operation);
    }

    /** What to tell the client of a failure. Anything but bad input is a fault of ours, and is logged. */
    static WpsException of(Throwable failure) {
        if (failure instanceof WpsException refusal) {
            return refusal;
        }
        if (failure instanceof InputRefusedException refusal) {
            return of(new InputException(refusal.notice()));
        }
        if (failure instanceof InputException refusal) {
            String input = refusal.notice().input();
            return input.isEmpty() && refusal.failure().isBadInput()
                    ? new WpsException(refusal.getMessage())
                    : new WpsException(
                            refusal.failure().exceptionCode(), input.isEmpty() ? null : input, refusal.getMessage());
        }
        if (ExceptionUtils.indexOfType(failure, OutOfMemoryError.class) >= 0) {
            return of(Memory.exhausted());
        }
        LOG.log(Level.SEVERE, "A request failed through a fault in Ungauged", failure);
        return new WpsException("A fault in Ungauged, detailed in the log of the server: " + failure);
    }

    /** The same failure under the heading that GeoServer gives that of a run. */
    WpsException duringExecution() {
        return new WpsException(code, locator, "Process failed during execution\n" + getMessage());
    }

    /** The {@code ows:ExceptionReport} element. */
    String report() {
        return new XmlWriter()
                .open("ows:ExceptionReport", "xmlns:ows", Xml.OWS, "version", "1.1.0")
                .open("ows:Exception", "exceptionCode", code, "locator", locator)
                .leaf("ows:ExceptionText", String.valueOf(getMessage()))
                .finish();
    }
}

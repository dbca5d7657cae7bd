package org.ungauged.host.files;

import java.nio.file.AccessDeniedException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.ungauged.run.InputException;

/** Turns a library's failure on a file into a message for whoever gave the file. */
final class Unreadable {
    private Unreadable() {}

    static InputException because(Exception failure, String name, String format) {
        if (failure instanceof InputException explained) {
            return explained;
        }
        if (failure instanceof AccessDeniedException) {
            return new InputException(failure, "%s may not be read; check its permissions", name);
        }
        return new InputException(
                failure,
                "%s cannot be read as %s (%s); check that it is complete, or export it again",
                name,
                format,
                reason(failure));
    }

    /** The first line of the root cause, without the marks that a message avoids. */
    static String reason(Exception failure) {
        String message = ExceptionUtils.getRootCause(failure).getMessage();
        return message == null || message.isBlank()
                ? "it is damaged or cut short"
                : message.strip().lines().findFirst().orElseThrow().replaceAll("[\"'`<>\\p{Cntrl}]", "");
    }
}

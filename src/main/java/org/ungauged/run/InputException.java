package org.ungauged.run;

import java.util.Locale;

/**
 * Input that the user has to correct. The message names the input, the row and the remedy. It avoids quotation marks
 * and angle brackets, which GeoServer escapes twice.
 */
@SuppressWarnings("AnnotateFormatMethod") // the annotation would be a run-time dependency of the plugin
public final class InputException extends RuntimeException {
    public InputException(String format, Object... arguments) {
        super(String.format(Locale.ROOT, format, arguments));
    }

    public InputException(Throwable cause, String format, Object... arguments) {
        super(String.format(Locale.ROOT, format, arguments), cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** This fault, blamed on an input that the code which found it did not know. */
    public InputException in(String input) {
        return new InputException(this, "Input %s: %s", input, getMessage());
    }
}

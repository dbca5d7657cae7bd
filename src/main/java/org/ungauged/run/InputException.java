package org.ungauged.run;

import java.util.Locale;

/**
 * Input that the user has to correct. The message names the input, the row and the remedy. It avoids quotation marks
 * and angle brackets, which GeoServer escapes twice.
 */
@SuppressWarnings("AnnotateFormatMethod") // the annotation would be a run-time dependency of the plugin
public final class InputException extends RuntimeException {
    private static final int LONGEST = 4000;

    public InputException(String format, Object... arguments) {
        super(message(format, arguments));
    }

    public InputException(Throwable cause, String format, Object... arguments) {
        super(message(format, arguments), cause);
    }

    /** A message may quote megabytes of input. Its start has the place and its end the remedy. */
    private static String message(String format, Object... arguments) {
        String whole = String.format(Locale.ROOT, format, arguments);
        return whole.length() <= LONGEST
                ? whole
                : whole.substring(0, LONGEST / 2) + " ... " + whole.substring(whole.length() - LONGEST / 4);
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

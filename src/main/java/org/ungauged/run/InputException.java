package org.ungauged.run;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A refusal, mostly of input that the user has to correct. The message names the input, the row and the remedy. It
 * avoids quotation marks and angle brackets, which GeoServer escapes twice.
 */
@SuppressWarnings("AnnotateFormatMethod") // the annotation would be a run-time dependency of the plugin
public final class InputException extends RuntimeException {
    private static final int LONGEST = 4000;

    private final Notice notice;
    private final String reason;
    private String column = "";

    /** Bad input, for code that does not know which. */
    public InputException(String format, Object... arguments) {
        this(Failure.BAD_INPUT, "", List.of(), "", text(format, arguments), null);
    }

    /** A cause that is a refusal passes on its failure, its input and its rows. */
    public InputException(Throwable cause, String format, Object... arguments) {
        this(
                cause instanceof InputException inner ? inner.failure() : Failure.BAD_INPUT,
                cause instanceof InputException inner ? inner.notice.input() : "",
                cause instanceof InputException inner ? inner.notice.ids() : List.of(),
                "",
                text(format, arguments),
                cause);
    }

    /** A refusal that was passed on as its notice. */
    public InputException(Notice notice) {
        this((Failure) notice.code(), notice.input(), notice.ids(), "", notice.text(), null);
    }

    private InputException(
            Failure failure, String input, List<String> ids, String lead, String reason, @Nullable Throwable cause) {
        super(shorten(lead + reason), cause);
        this.notice = new Notice(failure, input, ids, shorten(lead + reason));
        this.reason = reason;
    }

    private InputException(InputException same, Failure failure, String input) {
        super(same.getMessage(), same.getCause());
        notice = new Notice(failure, input, same.notice.ids(), same.getMessage());
        reason = same.reason;
    }

    /** Input x: {@code what is wrong}. */
    public static InputException of(String input, String format, Object... arguments) {
        return led(input, List.of(), ": ", text(format, arguments));
    }

    /** Input x {@code has something wrong}. */
    public static InputException that(String input, String format, Object... arguments) {
        return led(input, List.of(), " ", text(format, arguments));
    }

    /** Input x, {@code place}: {@code what is wrong}. */
    public static InputException ofRow(String input, String id, String place, String format, Object... arguments) {
        return led(input, List.of(id), ", " + place + ": ", text(format, arguments));
    }

    /** Input x has no column {@code name and remedy}. */
    public static InputException noColumn(String input, String format, Object... arguments) {
        return that(input, "has no column " + format, arguments).as(Failure.MISSING_COLUMN);
    }

    /** Says which one column is missing, for a caller whose user would add it elsewhere. */
    public InputException lacking(String name) {
        column = name;
        return this;
    }

    public Optional<String> column() {
        return Optional.of(column).filter(name -> !name.isEmpty());
    }

    private static InputException led(String input, List<String> ids, String joint, String reason) {
        return new InputException(Failure.BAD_INPUT, input, ids, "Input " + input + joint, reason, null);
    }

    private static String text(String format, Object... arguments) {
        return String.format(Locale.ROOT, format, arguments);
    }

    /** A message may quote megabytes of input. Its start has the place and its end the remedy. */
    private static String shorten(String whole) {
        return whole.length() <= LONGEST
                ? whole
                : whole.substring(0, LONGEST / 2) + " ... " + whole.substring(whole.length() - LONGEST / 4);
    }

    @Override
    public String getMessage() {
        return notice.text();
    }

    public Notice notice() {
        return notice;
    }

    public Failure failure() {
        return (Failure) notice.code();
    }

    /** The message without the words that name the input, for a caller whose user knows it by another name. */
    public String reason() {
        return reason;
    }

    /** The same words as another kind of failure. */
    public InputException as(Failure failure) {
        return new InputException(this, failure, notice.input());
    }

    /** The same words, which name an input in their own way. */
    public InputException about(String input) {
        return new InputException(this, failure(), input);
    }

    /** This fault, blamed on an input that the code which found it did not know. */
    public InputException in(String input) {
        return new InputException(failure(), input, notice.ids(), "Input " + input + ": ", getMessage(), this);
    }
}

package org.ungauged.run;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * Something that a run has to tell its user.
 *
 * @param input the name of the input concerned, or empty
 * @param ids the labels of all the rows concerned, of which the text may name only some
 */
public record Notice(Code code, Severity severity, String input, List<String> ids, String text)
        implements Serializable {
    /** What changes the numbers comes first. A sort by it keeps the order within each severity. */
    public static final Comparator<Notice> GRAVEST_FIRST =
            Comparator.comparing(Notice::severity).reversed();

    public Notice {
        if (text.isBlank() || (severity == Severity.ERROR) != (code instanceof Failure)) {
            throw new IllegalArgumentException("A notice needs a text, and only a failure is an error: " + code);
        }
        ids = ids.stream().distinct().toList();
    }

    /** A notice with the usual severity of its code. One that repeats a routine flag is a note. */
    public Notice(Code code, String input, List<String> ids, String text) {
        this(code, code instanceof Flag flag && flag.isRoutine() ? Severity.NOTE : code.severity(), input, ids, text);
    }

    public Notice withText(String other) {
        return new Notice(code, severity, input, ids, other);
    }

    public boolean isRoutine() {
        return severity == Severity.NOTE;
    }
}

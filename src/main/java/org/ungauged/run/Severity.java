package org.ungauged.run;

import java.util.Locale;

/** How much a notice matters, in rising order. */
public enum Severity {
    /** Routine: it says how the data were handled. */
    NOTE,
    /** It changes the numbers, or the trust in them. */
    WARNING,
    /** The run was refused. */
    ERROR;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}

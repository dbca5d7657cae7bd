package org.ungauged.run;

/** Why a run was refused. */
public enum Failure implements Code {
    BAD_INPUT("An input is missing, unreadable or out of range; correct it as the message says."),
    MISSING_COLUMN("A table lacks a column that the process needs; add it, or map another with the input columns."),
    DAMAGED_MODEL("The model was changed or cut short; pass the output of an earlier run unchanged."),
    LIMIT("The run is larger than a limit or the memory allows; send less, or have the administrator raise it."),
    BUSY("Other runs hold the memory or the queue; the same request may succeed later."),
    TIMEOUT("The run took longer than the time limit; send less, or have the administrator raise it.");

    private final String meaning;

    Failure(String meaning) {
        this.meaning = meaning;
    }

    /** The code of an OWS exception. WPS 1.0.0 has none for a time-out, and lets a server add its own. */
    public String exceptionCode() {
        return switch (this) {
            case BAD_INPUT, MISSING_COLUMN, DAMAGED_MODEL -> "InvalidParameterValue";
            case LIMIT -> "FileSizeExceeded";
            case BUSY -> "ServerBusy";
            case TIMEOUT -> "TimeLimitExceeded";
        };
    }

    /** Whether the fault is in what was sent, as opposed to what the machine can spare. */
    public boolean isBadInput() {
        return this != LIMIT && this != BUSY && this != TIMEOUT;
    }

    @Override
    public Severity severity() {
        return Severity.ERROR;
    }

    @Override
    public String meaning() {
        return meaning;
    }
}

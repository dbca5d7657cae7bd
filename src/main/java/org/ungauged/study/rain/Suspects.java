package org.ungauged.study.rain;

/** What becomes of records that look like a faulty gauge. */
public enum Suspects {
    LEAVE_OUT,
    KEEP
}

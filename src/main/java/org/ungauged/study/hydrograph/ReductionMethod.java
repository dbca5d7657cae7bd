package org.ungauged.study.hydrograph;

/** How a basin without a record gets its curve. */
public enum ReductionMethod {
    AUTO,
    REGRESSION,
    CCA,
    ACE,
    NW_ITALY,
    CONCENTRATION;

    /** Whether it needs no gauge. */
    boolean isFormula() {
        return this == NW_ITALY || this == CONCENTRATION;
    }
}

package org.ungauged.flood;

/** Those of {@link FloodLaw} that need no more than the index flood, L-CV and L-CA. */
public enum MomentLaw {
    LN3,
    GEV,
    GUMBEL,
    GLO,
    GPA,
    PE3,
    AVERAGE;

    public FloodLaw law() {
        return FloodLaw.valueOf(name());
    }
}

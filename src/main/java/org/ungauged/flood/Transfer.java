package org.ungauged.flood;

import org.ungauged.stats.Estimate;

/**
 * A donor's value carried to a target: P = S_d · R_t / R_d, with sd P = (1 + αD) · sd S_d · R_t / R_d, where S is the
 * at-site and R the regional estimate. Ganora (2010), chapter 3.
 *
 * @param nearSd sd P at a distance of zero
 * @param regional R_t
 */
record Transfer(int donor, double distance, double value, double nearSd, Estimate regional) {
    double sd(double alpha) {
        return (1 + alpha * distance) * nearSd;
    }

    /** The published rule, in which sd R = R √(e^v − 1). */
    boolean beatsRegional(double alpha) {
        return sd(alpha) <= regional.value() * Math.sqrt(Math.expm1(regional.variance()));
    }
}

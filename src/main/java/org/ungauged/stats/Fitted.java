package org.ungauged.stats;

/** A distribution with its parameters. It is immutable, and a quantile costs far less than the fit. */
public interface Fitted {
    /** The value exceeded with this probability, between 0 and 1. A uniform draw gives a draw of the distribution. */
    double exceededWith(double probability);

    /** The probability of a value above this one. */
    double exceedance(double value);

    /** The distribution's own L-kurtosis. For LN3, PE3 and LP3 it is a quadrature, so keep it out of inner loops. */
    double tau4();

    /** In the order of {@link Family#parameterNames}. */
    double[] parameters();

    /** The value exceeded once in a return period above 1. */
    default double quantile(double returnPeriod) {
        return exceededWith(1 / returnPeriod);
    }
}

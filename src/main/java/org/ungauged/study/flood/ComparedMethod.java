package org.ungauged.study.flood;

import java.util.Locale;

/** The methods of a comparison, from the simplest, which wins a tie. */
public enum ComparedMethod {
    REGRESSION("the coefficients and the model variance"),
    REGION_OF_INFLUENCE("the scales of the descriptors, the pool with its tests, and the area exponent"),
    ALONG_STREAM("the regression and alpha"),
    TOP_KRIGING("the area exponent, the variogram, the choice between its fits, and the weights"),
    TOP_KRIGING_DRIFT("the drift, the variogram, the choice between its fits, and the weights"),
    NETWORK_KRIGING("the exponents, the covariance and the weights");

    private final String refitted;

    ComparedMethod(String refitted) {
        this.refitted = refitted;
    }

    /** What is found anew in each fold. */
    String refitted() {
        return refitted;
    }

    /** The column of its predictions. */
    public String column() {
        return "loo_" + name().toLowerCase(Locale.ROOT);
    }
}

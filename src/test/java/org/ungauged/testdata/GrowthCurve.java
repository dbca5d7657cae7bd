package org.ungauged.testdata;

import org.apache.commons.math3.special.Gamma;

/**
 * A GEV distribution with mean 1: K(F) = ξ + α (1 − (−ln F)^k) / k, with a heavy tail for k below 0.
 * Hosking and Wallis (1997), Regional Frequency Analysis, appendix A.6.
 */
record GrowthCurve(double location, double scale, double shape) {
    static GrowthCurve of(double lCv, double lCa) {
        double low = -0.9;
        double high = 1;
        // Bisection, because the usual polynomial for k is good to three digits only.
        for (int step = 0; step < 50; step++) {
            double k = (low + high) / 2;
            if (2 * (1 - StrictMath.pow(3, -k)) / (1 - StrictMath.pow(2, -k)) - 3 > lCa) {
                low = k;
            } else {
                high = k;
            }
        }
        double gamma = Gamma.gamma(1 + low);
        double scale = lCv * low / ((1 - StrictMath.pow(2, -low)) * gamma);
        return new GrowthCurve(1 - scale * (1 - gamma) / low, scale, low);
    }

    double quantile(double probability) {
        return location + scale * (1 - StrictMath.pow(-StrictMath.log(probability), shape)) / shape;
    }
}

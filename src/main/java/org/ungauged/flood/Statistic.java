package org.ungauged.flood;

import org.ungauged.stats.PearsonIII;

/**
 * One of the three numbers that fix a site's frequency curve, from its own sample, from the region, or from both.
 *
 * @param value what the curve uses; NaN where nothing is known
 * @param sampleWeight 1 for the sample's value, 0 for the region's
 * @param sample the sample's value, where it has weight
 * @param sampleSd its standard deviation; NaN where unknown
 * @param regionalSd that of the region's value; NaN where unknown
 */
public record Statistic(double value, double sampleWeight, double sample, double sampleSd, double regionalSd) {
    public static final Statistic NONE = regional(Double.NaN, Double.NaN);

    public static Statistic sampled(double value, double sd) {
        return new Statistic(value, 1, value, sd, 0);
    }

    public static Statistic regional(double value, double sd) {
        return new Statistic(value, 0, 0, 0, sd);
    }

    /**
     * The L-CA of the logarithms whose Pearson III skew is the mean of the sample's and the region's, each weighted by
     * the other's mean square error. Bulletin 17B, equations 5 and 6.
     */
    public static Statistic weightedSkew(Statistic lca, double years, double regionalSkew, double regionalMse) {
        double regionalLca = PearsonIII.lca(regionalSkew);
        double sd = Math.sqrt(regionalMse);
        double regionalSd = (PearsonIII.lca(regionalSkew + sd) - PearsonIII.lca(regionalSkew - sd)) / 2;
        double skew = PearsonIII.skew(lca.value);
        if (Double.isNaN(skew) || !lca.isSampled() || regionalMse == 0) {
            return regional(regionalLca, regionalSd);
        }
        double size = Math.abs(skew);
        double a = size <= 0.9 ? -0.33 + 0.08 * size : -0.52 + 0.30 * size;
        double b = size <= 1.5 ? 0.94 - 0.26 * size : 0.55;
        double weight = regionalMse / (regionalMse + Math.pow(10, a - b * Math.log10(years / 10)));
        double weighted = PearsonIII.lca(weight * skew + (1 - weight) * regionalSkew);
        return new Statistic(weighted, weight, lca.value, lca.sampleSd, regionalSd);
    }

    public boolean exists() {
        return !Double.isNaN(value);
    }

    public boolean isSampled() {
        return sampleWeight > 0;
    }

    /** NaN where it is unknown. */
    public double sd() {
        return Math.hypot(sampleWeight * sampleSd, (1 - sampleWeight) * regionalSd);
    }

    /** Whichever has the smaller variance. A regional value without one is imposed. Ganora (2010), section 2.4.5. */
    public Statistic orBetter(Statistic regional) {
        return !regional.exists() || (exists() && sd() <= regional.sd()) ? this : regional;
    }

    /** The value, moved by an error of the sample's and by a standard normal variate of the region's. */
    double moved(double sampleError, double variate) {
        return value + sampleWeight * sampleError + (1 - sampleWeight) * known(regionalSd) * variate;
    }

    static double known(double sd) {
        return Double.isNaN(sd) ? 0 : sd;
    }
}

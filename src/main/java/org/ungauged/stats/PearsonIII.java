package org.ungauged.stats;

import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * A shifted gamma distribution of shape 4/skew², mirrored for a negative skew. Hosking and Wallis (1997), appendix A.9.
 *
 * @param logarithmic whether it is the distribution of ln x
 */
public record PearsonIII(double mean, double sd, double skew, boolean logarithmic) implements Fitted {
    // Below this skew the Cornish-Fisher series is good to 1e-9, while the gamma function grows slow.
    private static final double SMALL_SKEW = 0.03;
    private static final int MOST_STEPS = 100;
    private static final ShapeTable SKEWS = new ShapeTable(stretched -> lca(Math.sinh(stretched)), 6);

    static Optional<Fitted> fit(double mean, double l2, double lca, boolean logarithmic) {
        double skew = skew(lca);
        return Double.isNaN(skew)
                ? Optional.empty()
                : Optional.of(new PearsonIII(mean, l2 * sdOverL2(skew), skew, logarithmic));
    }

    /** The skew of the distribution that has this L-CA; NaN beyond ±0.9997. */
    public static double skew(double lca) {
        return Math.sinh(SKEWS.shape(lca));
    }

    /** The L-CA of the distribution that has this skew. */
    public static double lca(double skew) {
        if (Math.abs(skew) < 1e-3) {
            return skew / (2 * Math.sqrt(3 * Math.PI));
        }
        double shape = 4 / (skew * skew);
        return Math.signum(skew) * (6 * Beta.regularizedBeta(1.0 / 3, shape, 2 * shape) - 3);
    }

    private static double sdOverL2(double skew) {
        double shape = 4 / Math.max(skew * skew, 1e-20);
        return Math.sqrt(Math.PI * shape) * Math.exp(-Special.logGammaSlope(shape, 0.5) / 2);
    }

    @Override
    public double exceededWith(double probability) {
        double value = mean + sd * factor(probability);
        return logarithmic ? Math.exp(value) : value;
    }

    /** The frequency factor: (quantile − mean) / sd. */
    private double factor(double exceeded) {
        double z = Special.normalExceededWith(exceeded);
        if (Math.abs(skew) < SMALL_SKEW) {
            return series(z, skew / 2);
        }
        double shape = 4 / (skew * skew);
        double gamma = skew > 0 ? gamma(shape, 1 - exceeded, exceeded, z) : gamma(shape, exceeded, 1 - exceeded, -z);
        return (gamma - shape) * skew / 2;
    }

    private static double series(double z, double g) {
        double z2 = z * z;
        double fourth = z * ((9 * z2 + 256) * z2 - 433) / 38880;
        return z + g * ((z2 - 1) / 3 + g * (z * (z2 - 7) / 36 + g * (g * fourth - ((3 * z2 + 7) * z2 - 16) / 810)));
    }

    /** Newton's method on the logarithm of the smaller tail, which is concave in ln x, so that it cannot cycle. */
    private static double gamma(double shape, double below, double above, double z) {
        double logGamma = Gamma.logGamma(shape);
        double least = (Math.log(below * shape) + logGamma) / shape;
        if (least < -40) {
            return Math.exp(least);
        }
        double cubeRoot = 1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape));
        double log = cubeRoot > 0 ? Math.max(least, Math.log(shape) + 3 * Math.log(cubeRoot)) : least;
        boolean lower = below < above;
        for (int i = 0; i < MOST_STEPS; i++) {
            double x = Math.exp(log);
            double tail = lower ? Gamma.regularizedGammaP(shape, x) : Gamma.regularizedGammaQ(shape, x);
            double miss = lower ? Math.log(below / tail) : Math.log(tail / above);
            double step = miss * tail / Math.exp(shape * log - x - logGamma);
            log += Math.min(1, step);
            if (!(Math.abs(miss) > 1e-6)) {
                break;
            }
        }
        return Math.exp(log);
    }

    @Override
    public double exceedance(double value) {
        double factor = ((logarithmic ? Math.log(Math.max(0, value)) : value) - mean) / sd;
        if (Math.abs(factor) > 1e100) {
            return factor > 0 ? 0 : 1;
        }
        if (Math.abs(skew) < 1e-4) {
            double bounded = Math.max(-40, Math.min(40, factor));
            return Special.normalExceedance(bounded - (bounded * bounded - 1) * skew / 6);
        }
        double shape = 4 / (skew * skew);
        double x = Math.max(0, shape + 2 * factor / skew);
        return skew > 0 ? Gamma.regularizedGammaQ(shape, x) : Gamma.regularizedGammaP(shape, x);
    }

    /** By the trapezoidal rule in the log-odds. */
    @Override
    public double tau4() {
        double second = 0;
        double fourth = 0;
        for (int i = -75; i <= 75; i++) {
            double exceeded = 1 / (1 + Math.exp(i * 0.35));
            double u = 1 - 2 * exceeded;
            double mass = factor(exceeded) * exceeded * (1 - exceeded) * u;
            second += mass;
            fourth += mass * (2.5 * u * u - 1.5);
        }
        return fourth / second;
    }

    @Override
    public double[] parameters() {
        return new double[] {mean, sd, skew};
    }
}

package org.ungauged.stats;

import java.util.Arrays;
import java.util.Optional;

/**
 * The Anderson-Darling test of a law whose parameters are fitted by maximum likelihood. Laio (2004), Water Resour.
 * Res. 40, W09308, turns A² into a statistic ω that has one distribution for all laws.
 *
 * @param p the p-value: the probability of a larger A² if the law is right. It is 1 − P in Laio's notation
 * @param onBound whether a value lies on the fitted law's bound, which raises A² by about 16/n and makes p too small
 */
public record AndersonDarling(double a2, double p, boolean onBound) {
    /** No test. */
    public static final AndersonDarling NONE = new AndersonDarling(Double.NaN, Double.NaN, false);

    // A value on a fitted bound would otherwise make A² infinite.
    private static final double LEAST_TAIL = 1e-8;

    /** LN2, FRECHET and LP3 are NORMAL, GUMBEL and PE3 for ln x. */
    public enum Law {
        NORMAL,
        LN2,
        GUMBEL,
        FRECHET,
        GEV,
        PE3,
        LP3
    }

    /** {@link #NONE} for a constant sample, for logarithms of zero, and where the likelihood has no maximum. */
    public static AndersonDarling of(Law law, double[] sample) {
        double[] x = law == Law.LN2 || law == Law.FRECHET || law == Law.LP3 ? Vectors.log(sample) : sample.clone();
        Arrays.sort(x);
        if (!(Double.isFinite(x[0]) && x[0] < x[x.length - 1])) {
            return NONE;
        }
        var likelihood = new MaximumLikelihood(x);
        Optional<Fitted> fit =
                switch (law) {
                    case NORMAL, LN2 -> Optional.of(likelihood.normal());
                    case GUMBEL, FRECHET -> Optional.of(likelihood.gumbel());
                    case GEV -> likelihood.gev();
                    case PE3, LP3 -> likelihood.pearsonIII();
                };
        return fit.map(fitted -> test(law, fitted, x)).orElse(NONE);
    }

    /** For a fit that is given, on the scale of the sorted values. */
    static AndersonDarling test(Law law, Fitted fit, double[] sorted) {
        int n = sorted.length;
        double least = law == Law.GEV || law == Law.PE3 || law == Law.LP3 ? LEAST_TAIL : 1e-16;
        double sum = 0;
        boolean onBound = false;
        for (int i = 0; i < n; i++) {
            double above = Math.max(least, Math.min(1 - least, fit.exceedance(sorted[i])));
            onBound |= least == LEAST_TAIL && (above == least || above == 1 - least);
            sum += (2 * i + 1) * Math.log1p(-above) + (2 * (n - i) - 1) * Math.log(above);
        }
        double a2 = -n - sum / n;
        return new AndersonDarling(a2, pValue(omega(a2, coefficients(law, fit, n))), onBound);
    }

    /** ξ, β and η, each with its correction for the size of the sample. */
    private static double[] coefficients(Law law, Fitted fit, double n) {
        double root = Math.sqrt(n);
        return switch (law) {
            case NORMAL, LN2 -> new double[] {0.167 * (1 + 0.3 / n), 0.229 * (1 - 0.2 / n), 1.147 * (1 + 0.5 / n)};
            case GUMBEL, FRECHET -> new double[] {0.169 * (1 + 0.1 / n), 0.229 * (1 - 0.2 / n), 1.141 * (1 + 0.5 / n)};
            case GEV -> {
                double k = Math.min(fit.parameters()[2], 0.5);
                yield new double[] {
                    0.147 * (1 + k * (0.13 + k * (0.21 + k * 0.09))) * (1 + 0.9 / n - 0.2 / root),
                    0.189 * (1 + k * (0.20 + k * (0.37 + k * 0.17))) * (1 - 1.8 / n),
                    1.186 * (1 - k * (0.04 + k * (0.04 + k * 0.01))) * (1 - 0.7 / n + 0.2 / root)
                };
            }
            case PE3, LP3 -> {
                // The reciprocal of the gamma shape.
                double r = Math.min(Math.pow(fit.parameters()[2], 2) / 4, 1 / MaximumLikelihood.LEAST_GAMMA_SHAPE);
                yield new double[] {
                    0.145 * (1 + r * (0.17 + r * 0.33)) * (1 + 2.0 / n - (0.3 + 0.4 * r) / root),
                    0.186 * (1 + r * (0.34 + r * 0.30)) * (1 - 0.5 / n - (0.3 - 0.3 * r) / root),
                    1.194 * (1 - r * (0.04 + r * 0.12)) * (1 - 1.8 / n + (0.1 + 0.5 * r) / root)
                };
            }
        };
    }

    private static double omega(double a2, double[] coefficients) {
        double xi = coefficients[0];
        double omega =
                0.0403 + 0.116 * Math.pow((Math.max(a2, 1.2 * xi) - xi) / coefficients[1], coefficients[2] / 0.851);
        return a2 > 1.2 * xi ? omega : Math.max(1e-5, omega * (a2 - 0.2 * xi) / xi);
    }

    /** ω has the distribution of the Cramér-von Mises statistic. */
    static double pValue(double omega) {
        if (omega >= 1.2) {
            return Math.pow(10, -2.2 * omega - 0.4);
        }
        double a = 1 / (16 * omega);
        return 1 - (dampedBessel(a) + 1.11803 * dampedBessel(25 * a)) / (Math.PI * Math.sqrt(omega));
    }

    /** e^−a K(a) for Bessel's K of order 1/4, from its integral by the trapezoidal rule. */
    private static double dampedBessel(double a) {
        double step = 0.1;
        double sum = Math.exp(-2 * a) / 2;
        for (int i = 1; i <= 80; i++) {
            sum += Math.exp(-a * (1 + Math.cosh(i * step))) * Math.cosh(i * step / 4);
        }
        return sum * step;
    }
}

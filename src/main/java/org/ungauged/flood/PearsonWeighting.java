package org.ungauged.flood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ungauged.regional.Each;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Regression;
import org.ungauged.stats.SamplingCovariance;
import org.ungauged.stats.Special;
import org.ungauged.stats.Vectors;

/**
 * The sampling errors of the logarithm of a log-Pearson III quantile, as the USGS program WREG has them: Tasker's
 * (1980) weights without a concurrence, and with one the covariance of Tasker and Stedinger (1989), to which a regional
 * skew adds its own terms. Those formulas are in logarithms to base 10; what leaves this class is in natural ones.
 */
public final class PearsonWeighting implements Weighting {
    private static final double TO_NATURAL = Math.log(10) * Math.log(10);
    // The regression of the sd on the descriptors could otherwise give a remote gauge none, or a negative one.
    private static final double LEAST_SD_SHARE = 0.1;

    /**
     * One gauge's fit.
     *
     * @param sd of log₁₀ of its maxima
     * @param factor K, the quantile's distance from the mean in sds
     */
    public record Site(double years, double sd, double skew, double factor) {
        /** n times the variance of the quantile over sd², for a known skew. */
        double spread() {
            return 1 + factor * skew + factor * factor * (1 + 0.75 * skew * skew) / 2;
        }
    }

    /** Each gauge's regional skew, their common mean square error, and the quantile's return period. */
    public record RegionalSkew(double[] skews, double meanSquareError, double returnPeriod) {}

    /**
     * What an uncertain skew adds for one gauge.
     *
     * @param slope ∂K/∂G times the weight of the gauge's own skew
     * @param spread the addition to n times the variance over sd²
     * @param skewVariance the sampling variance of a skew at the regional value
     */
    private record SkewTerms(double slope, double spread, double skewVariance) {
        static final SkewTerms NONE = new SkewTerms(0, 0, 0);
    }

    private final List<Site> sites;
    private final @Nullable Concurrence concurrence;
    private final SkewTerms[] terms;

    public PearsonWeighting(List<Site> sites, @Nullable Concurrence concurrence, @Nullable RegionalSkew regional) {
        this.sites = List.copyOf(sites);
        this.concurrence = concurrence;
        terms = new SkewTerms[sites.size()];
        Arrays.setAll(
                terms, i -> regional == null ? SkewTerms.NONE : terms(sites.get(i), regional.skews()[i], regional));
    }

    private static SkewTerms terms(Site site, double regionalSkew, RegionalSkew regional) {
        double n = site.years();
        double g = site.skew();
        double g2 = g * g;
        double r2 = regionalSkew * regionalSkew;
        double z = Special.normalExceededWith(1 / regional.returnPeriod());
        double k = (z * z - 1) / 6
                + g * (z * z * z - 6 * z) / 54
                - g2 * (z * z - 1) / 72
                + z * g * g2 / 324
                + 5 * g2 * g2 / 23328;
        double a = 6 / n - 17.75 / (n * n) + 50.06 / (n * n * n);
        double ownSquare = 1.5 + 3.93 / Math.pow(n, 0.3) - 30.97 / Math.pow(n, 0.6) + 37.1 / Math.pow(n, 0.9);
        double ownFourth = 15.0 / 48 - 6.16 / Math.pow(n, 0.56) + 36.83 / Math.pow(n, 1.12) - 66.9 / Math.pow(n, 1.68);
        double ownError = a * (1 + g2 * ownSquare + g2 * g2 * ownFourth);
        double square = 1.5 + 3.92 / Math.pow(n, 0.3) - 31.1 / Math.pow(n, 0.6) + 34.86 / Math.pow(n, 0.9);
        double fourth = 15.0 / 48 - 7.31 / Math.pow(n, 0.59) + 45.9 / Math.pow(n, 1.18) - 86.5 / Math.pow(n, 1.77);
        double skewVariance = a * (1 + r2 * square + r2 * r2 * fourth);
        // Both series turn negative for a large skew in a short record, where the first term is a floor.
        double weight = regional.meanSquareError() / ((ownError > 0 ? ownError : a) + regional.meanSquareError());
        double u = weight * k;
        double spread = u * site.factor() * g * (3 + 0.75 * g2)
                + u * u * (6 + 9 * g2 + 1.875 * g2 * g2)
                + n * (1 - weight) * (1 - weight) * k * k * regional.meanSquareError();
        return new SkewTerms(u, spread, skewVariance > 0 ? skewVariance : a);
    }

    @Override
    public Optional<Regression> fit(int[] gauges, double[][] design, double[] y) {
        return covariance(gauges, design)
                .flatMap(sampling -> concurrence == null
                        ? Regression.byMoments(design, y, sampling)
                        : Regression.fit(design, y, sampling));
    }

    /** Σ for some gauges. A gauge's own sd goes with its own error, so the sds are first averaged or regressed. */
    Optional<SamplingCovariance> covariance(int[] gauges, double[][] design) {
        double[] own = each(gauges, Site::sd);
        double mean = Vectors.mean(own);
        Concurrence related = concurrence;
        if (related == null) {
            var average =
                    new Site(1, mean, Vectors.mean(each(gauges, Site::skew)), Vectors.mean(each(gauges, Site::factor)));
            double yearly = TO_NATURAL * mean * mean * average.spread();
            return Optional.of(SamplingCovariance.independent(each(gauges, site -> yearly / site.years())));
        }
        return Gls.ordinary(design).map(ordinary -> {
            double[] coefficients = ordinary.coefficients(own);
            double[] sds = Each.number(
                    design.length, i -> Math.max(LEAST_SD_SHARE * mean, Vectors.dot(design[i], coefficients)));
            double[] variances = Each.number(gauges.length, i -> variance(gauges[i], sds[i]));
            return SamplingCovariance.correlated(
                    variances, (i, j) -> between(gauges[i], gauges[j], sds[i] * sds[j], related));
        });
    }

    private double[] each(int[] gauges, ToDoubleFunction<Site> value) {
        return Arrays.stream(gauges).mapToObj(sites::get).mapToDouble(value).toArray();
    }

    private double between(int i, int j, double sds, Concurrence related) {
        Site a = sites.get(i);
        Site b = sites.get(j);
        double rho = related.correlation(i, j);
        double shared = related.overlap(i, j) * Math.sqrt(a.years() * b.years());
        double skews = 0.75 * a.skew() * b.skew();
        double ua = terms[i].slope();
        double ub = terms[j].slope();
        double ofSkews =
                terms[i].skewVariance() * terms[j].skewVariance() / ((shared + a.years()) * (shared + b.years()));
        double bracket = 1
                + (a.factor() * a.skew() + b.factor() * b.skew()) / 2
                + a.factor() * b.factor() * (rho + skews) / 2
                + (a.factor() * ub * b.skew() + b.factor() * ua * a.skew()) * (3 * rho + skews) / 2
                + ua * ub * sds * shared * rho * rho * rho * Math.sqrt(ofSkews);
        return TO_NATURAL * rho * sds * shared * bracket / (a.years() * b.years());
    }

    private double variance(int gauge, double sd) {
        Site site = sites.get(gauge);
        return TO_NATURAL * sd * sd * (site.spread() + terms[gauge].spread()) / site.years();
    }

    @Override
    public double variance(int gauge) {
        return variance(gauge, sites.get(gauge).sd());
    }

    @Override
    public boolean isCorrelated() {
        return concurrence != null;
    }
}

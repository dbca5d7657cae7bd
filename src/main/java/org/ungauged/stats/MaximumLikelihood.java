package org.ungauged.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/**
 * Maximum-likelihood fits to a sample whose values differ. Given its bound, a three-parameter law is a two-parameter
 * one, so the search runs over one number: c, the reciprocal of the bound in standard deviations from the mean.
 *
 * <p>Where a gamma's likelihood is not regular, at a shape below 2, the bound is set to the extreme value and the other
 * parameters are fitted to the rest. Smith (1985), as used by Laio (2004).
 */
final class MaximumLikelihood {
    static final double LEAST_GAMMA_SHAPE = 2;
    // The likelihood of a GEV grows without limit as k passes 1, and as it falls, if only far enough.
    private static final double LARGEST_K = 0.95;
    private static final double LEAST_K = -2;
    // The search stops where the bound is within 2e-6 of the extreme value.
    private static final double REACH = 7;
    private static final int MOST_STEPS = 100;

    /** A fit with the logarithm of its likelihood per value, up to a constant. */
    private record Profile(double location, double scale, double likelihood) {}

    private final double mean;
    private final double sd;
    private final double[] u;

    MaximumLikelihood(double[] sorted) {
        mean = Vectors.mean(sorted);
        sd = Math.sqrt(Vectors.variance(sorted) * (sorted.length - 1) / sorted.length);
        u = Arrays.stream(sorted).map(x -> (x - mean) / sd).toArray();
    }

    Fitted normal() {
        return new GeneralisedNormal(mean, sd, 0);
    }

    Fitted gumbel() {
        Profile fit = gumbel(u, gumbelScale(u));
        return new Kappa(Family.GUMBEL, mean + sd * fit.location, sd * fit.scale, 0, 0);
    }

    Optional<Fitted> gev() {
        double c = search(x -> regularGev(x).likelihood);
        Profile fit = regularGev(c);
        double k = c * fit.scale;
        if (k > LARGEST_K - 1e-9 || k < LEAST_K + 1e-9 || c * u[0] > Math.tanh(REACH - 0.1)) {
            return Optional.empty();
        }
        double location = Special.power(c, -fit.location);
        double scale = fit.scale * Math.exp(-c * fit.location);
        return Optional.of(new Kappa(Family.GEV, mean + sd * location, sd * scale, k, 0));
    }

    Optional<Fitted> pearsonIII() {
        double c = search(this::regularGammaLikelihood);
        double shape = gammaShape(-meanLog(u, c));
        double centre = 0;
        if (shape < LEAST_GAMMA_SHAPE) {
            c = 1 / (c > 0 ? u[u.length - 1] : u[0]);
            double[] rest = c > 0 ? Arrays.copyOf(u, u.length - 1) : Arrays.copyOfRange(u, 1, u.length);
            // A second value on the bound would leave the likelihood as irregular as before.
            if (Math.max(c * rest[0], c * rest[rest.length - 1]) > 1 - 1e-12 || rest[0] == rest[rest.length - 1]) {
                return Optional.empty();
            }
            centre = Vectors.mean(rest);
            shape = gammaShape(Math.log1p(-c * centre) - meanLog(rest, c));
        }
        double spread = (1 - c * centre) / Math.abs(c) / Math.sqrt(shape);
        double skew = -Math.signum(c) * 2 / Math.sqrt(shape);
        return Optional.of(new PearsonIII(mean + sd * centre, sd * spread, skew, false));
    }

    /** The c of the greatest likelihood. It is positive for an upper bound, and never quite zero. */
    private double search(DoubleUnaryOperator likelihood) {
        DoubleUnaryOperator c = t -> Math.tanh(Math.max(Math.abs(t), 1e-5)) / (t > 0 ? u[u.length - 1] : u[0]);
        return c.applyAsDouble(Minimiser.onInterval(t -> -likelihood.applyAsDouble(c.applyAsDouble(t)), -REACH, REACH));
    }

    private Profile regularGev(double c) {
        // This transformation makes a GEV with that bound a Gumbel distribution, of scale k/c.
        double[] y = Arrays.stream(u).map(x -> -Special.inversePower(c, x)).toArray();
        Profile fit = gumbel(y, Math.min(gumbelScale(y), (c > 0 ? LARGEST_K : LEAST_K) / c));
        return new Profile(fit.location, fit.scale, fit.likelihood + c * Vectors.mean(y));
    }

    private static Profile gumbel(double[] sorted, double scale) {
        double sum = 0;
        for (double y : sorted) {
            sum += Math.exp((sorted[0] - y) / scale);
        }
        double location = sorted[0] - scale * Math.log(sum / sorted.length);
        return new Profile(location, scale, -Math.log(scale) - (Vectors.mean(sorted) - location) / scale);
    }

    /** Newton's method on α = mean − (the mean weighted by e^(−y/α)), kept between zero and mean − least. */
    private static double gumbelScale(double[] sorted) {
        double range = Vectors.mean(sorted) - sorted[0];
        double low = 0;
        double high = range;
        double scale = range / 2;
        for (int i = 0; i < MOST_STEPS; i++) {
            double sum = 0;
            double first = 0;
            double second = 0;
            for (double value : sorted) {
                double y = (value - sorted[0]) / scale;
                double weight = Math.exp(-y);
                sum += weight;
                first += weight * y;
                second += weight * y * y;
            }
            double step = (range - scale * (1 + first / sum)) / (1 + second / sum - first * first / (sum * sum));
            if (Math.abs(step) < 1e-7 * scale) {
                return scale + step;
            }
            low = step > 0 ? scale : low;
            high = step > 0 ? high : scale;
            scale = scale + step > low && scale + step < high ? scale + step : (low + high) / 2;
        }
        return scale;
    }

    private static double meanLog(double[] values, double c) {
        return Arrays.stream(values).map(x -> Math.log1p(-c * x)).sum() / values.length;
    }

    /** 1 − c·u has mean 1, which leaves only the shape to fit. */
    private double regularGammaLikelihood(double c) {
        double meanLog = meanLog(u, c);
        double a = Math.max(LEAST_GAMMA_SHAPE, gammaShape(-meanLog));
        double constant =
                a > 1e3 ? Math.log(a / (2 * Math.PI)) / 2 - 1 / (12 * a) : a * Math.log(a) - a - Gamma.logGamma(a);
        return constant + (a - 1) * meanLog + Math.log(Math.abs(c));
    }

    /** Solves ln a − ψ(a) = gap, the logarithm of the mean less the mean of the logarithms. */
    private static double gammaShape(double gap) {
        double a = (1 + Math.sqrt(1 + 4 * gap / 3)) / (4 * gap);
        for (int i = 0; i < MOST_STEPS && a < 1e3; i++) {
            // The left side is close to 1/(2a), so this step is close to Newton's.
            double factor = (Math.log(a) - Special.logGammaSlope(a, 0)) / gap;
            a *= factor;
            if (Math.abs(factor - 1) < 1e-10) {
                break;
            }
        }
        return a;
    }
}

package org.ungauged.stats;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * Tests of a regression's standardised residuals. A small probability speaks against the assumption; all are NaN with
 * under eight residuals, or without any scatter.
 *
 * @param andersonDarling A², with the mean and the sd estimated
 * @param normalityP its probability, by the formulas of D'Agostino and Stephens (1986)
 * @param equalVarianceP Koenker's form of the Breusch-Pagan test, against a variance that follows the fitted value
 */
public record ResidualChecks(double andersonDarling, double normalityP, double equalVarianceP) {
    private static final int FEWEST = 8;
    private static final double LEAST_TAIL = 1e-300;

    /** Passes over residuals that are NaN. */
    public static ResidualChecks of(double[] standardised, double[] fitted) {
        int[] known = IntStream.range(0, fitted.length)
                .filter(i -> !Double.isNaN(standardised[i]))
                .toArray();
        double[] residuals = Vectors.pick(standardised, known);
        int n = known.length;
        if (n < FEWEST || !(Vectors.variance(residuals) > 1e-6)) {
            return new ResidualChecks(Double.NaN, Double.NaN, Double.NaN);
        }
        double statistic = andersonDarling(residuals);
        double[] squares = Arrays.stream(residuals).map(z -> z * z).toArray();
        double correlation = new PearsonsCorrelation().correlation(squares, Vectors.pick(fitted, known));
        return new ResidualChecks(
                statistic,
                probability(statistic * (1 + 0.75 / n + 2.25 / n / n)),
                2 * Special.normalExceedance(Math.abs(correlation) * Math.sqrt(n)));
    }

    private static double andersonDarling(double[] residuals) {
        double mean = Vectors.mean(residuals);
        double sd = Math.sqrt(Vectors.variance(residuals));
        double[] z = Arrays.stream(residuals).map(x -> (x - mean) / sd).sorted().toArray();
        double sum = 0;
        for (int i = 0; i < z.length; i++) {
            sum += (2 * i + 1) * (logExceedance(-z[i]) + logExceedance(z[z.length - 1 - i]));
        }
        return -z.length - sum / z.length;
    }

    private static double logExceedance(double z) {
        return Math.log(Math.max(LEAST_TAIL, Special.normalExceedance(z)));
    }

    private static double probability(double corrected) {
        // Far beyond its range, the first parabola would turn upward again.
        double a = Math.min(corrected, 10);
        if (a >= 0.6) {
            return Math.exp(1.2937 - 5.709 * a + 0.0186 * a * a);
        } else if (a >= 0.34) {
            return Math.exp(0.9177 - 4.279 * a - 1.38 * a * a);
        } else if (a >= 0.2) {
            return -Math.expm1(-8.318 + 42.796 * a - 59.938 * a * a);
        }
        return -Math.expm1(-13.436 + 101.14 * a - 223.73 * a * a);
    }
}

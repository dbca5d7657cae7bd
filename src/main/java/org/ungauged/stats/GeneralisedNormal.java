package org.ungauged.stats;

import static org.ungauged.stats.Special.inversePower;
import static org.ungauged.stats.Special.power;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * x = location + scale (1 − e^(−k·z)) / k with z standard normal. For k below 0 it is the lognormal with lower bound
 * location + scale/k, whose logarithm has mean ln(−scale/k) and sd −k. Hosking and Wallis (1997), appendix A.8.
 */
record GeneralisedNormal(double location, double scale, double k) implements Fitted {
    private static final double LARGEST_LCA = 0.95;
    // The trapezoidal rule on this grid is exact to rounding for a smooth function under a normal density.
    private static final double STEP = 0.25;
    private static final int HALF = 56;
    private static final double[] CENTRED = IntStream.rangeClosed(-HALF, HALF)
            .mapToDouble(i -> 1 - 2 * Special.normalExceedance(i * STEP))
            .toArray();
    private static final ShapeTable SIGMAS = new ShapeTable(sigma -> ratio(sigma, u -> 1.5 * u * u - 0.5), 3.6);

    static Optional<Fitted> fit(double mean, double l2, double lca) {
        if (Math.abs(lca) >= LARGEST_LCA) {
            return Optional.empty();
        }
        double k = -SIGMAS.shape(lca);
        double scale = l2 * Math.exp(-k * k / 2) * (Math.abs(k) < 1e-8 ? Math.sqrt(Math.PI) : k / Erf.erf(k / 2));
        return Optional.of(new GeneralisedNormal(mean - scale * power(k, k / 2), scale, k));
    }

    /** λ_r / λ₂ of e^(σz), given λ_r's Legendre polynomial: each λ is proportional to its mean at 2Φ(z + σ) − 1. */
    private static double ratio(double sigma, DoubleUnaryOperator legendre) {
        double higher = 0;
        double second = 0;
        for (int i = 0; i < CENTRED.length; i++) {
            double z = (i - HALF) * STEP - sigma;
            double density = Math.exp(-z * z / 2);
            higher += density * legendre.applyAsDouble(CENTRED[i]);
            second += density * CENTRED[i];
        }
        return higher / second;
    }

    @Override
    public double exceededWith(double probability) {
        return location + scale * power(k, -Special.normalExceededWith(probability));
    }

    @Override
    public double exceedance(double value) {
        return Special.normalExceedance(-inversePower(k, (value - location) / scale));
    }

    @Override
    public double tau4() {
        // At σ = 0 the ratio is 0/0, and it moves only with σ².
        return ratio(Math.max(Math.abs(k), 1e-5), u -> (2.5 * u * u - 1.5) * u);
    }

    @Override
    public double[] parameters() {
        return new double[] {location, scale, k};
    }
}

package org.ungauged.stats;

import static org.ungauged.stats.Special.inversePower;
import static org.ungauged.stats.Special.power;

import java.util.Arrays;
import java.util.Optional;

/** x(F) = location + scale (1 − ((1 − F^h) / h)^k) / k. It is the GLO at h = −1, the GEV at 0 and the GPA at 1. */
record Kappa(Family family, double location, double scale, double k, double h) implements Fitted {
    // A quantile is the difference of two terms of the size of the location, which must leave it some digits.
    private static final double FARTHEST_LOCATION = 1e9;

    static Kappa of(Family family, double mean, double l2, KappaShape shape) {
        double[] unit = shape.firstMoments();
        double scale = l2 / unit[1];
        return new Kappa(family, mean - scale * unit[0], scale, shape.k(), shape.h());
    }

    static Optional<Fitted> fit(double mean, double l2, KappaShape shape) {
        Kappa fit = of(Family.KAPPA, mean, l2, shape);
        return Math.abs(fit.location - mean) < FARTHEST_LOCATION * l2 ? Optional.of(fit) : Optional.empty();
    }

    @Override
    public double exceededWith(double probability) {
        return location + scale * power(k, Math.log(power(h, Math.log1p(-probability))));
    }

    @Override
    public double exceedance(double value) {
        return -Math.expm1(inversePower(h, Math.exp(inversePower(k, (value - location) / scale))));
    }

    @Override
    public double tau4() {
        return new KappaShape(k, h).tau4();
    }

    @Override
    public double[] parameters() {
        return Arrays.copyOf(
                new double[] {location, scale, k, h}, family.parameterNames().size());
    }
}

package org.ungauged.stats;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * The members of a family that have a mean of 0 and a λ₂ of 1, by L-CA. A map needs one for each cell, and a fit takes
 * a search, so their parameters are tabulated, to 1e-7.
 */
public final class StandardCurves {
    private static final double WIDEST_LCA = 0.81;
    private static final int SEGMENTS = 810;
    private static final double STEP = 2 * WIDEST_LCA / SEGMENTS;
    private static final Map<Distribution, StandardCurves> TABULATED = new ConcurrentHashMap<>();

    private final Family family;
    private final double h;
    private final CubicTable locations;
    private final CubicTable scales;
    private final CubicTable shapes;

    private StandardCurves(Distribution distribution) {
        family = distribution.family();
        h = fit(0).h();
        Map<Double, Kappa> fits = new HashMap<>();
        DoubleFunction<Kappa> fit = lca -> fits.computeIfAbsent(lca, this::fit);
        locations = table(fit, Kappa::location);
        scales = table(fit, Kappa::scale);
        shapes = table(fit, Kappa::k);
    }

    public static StandardCurves of(Distribution distribution) {
        return TABULATED.computeIfAbsent(distribution, StandardCurves::new);
    }

    private static CubicTable table(DoubleFunction<Kappa> fit, ToDoubleFunction<Kappa> parameter) {
        return new CubicTable(
                SEGMENTS, segment -> segment * STEP - WIDEST_LCA, lca -> parameter.applyAsDouble(fit.apply(lca)));
    }

    private Kappa fit(double lca) {
        // A record of equal values but one has an L-CA of 1, which no distribution has.
        return (Kappa) family.fit(0, 1, Math.max(-0.99, Math.min(0.99, lca)), Double.NaN)
                .orElseThrow();
    }

    public Fitted withLca(double lca) {
        double position = (lca + WIDEST_LCA) / STEP;
        if (!(position >= 0 && position < SEGMENTS)) {
            return fit(lca);
        }
        int segment = (int) position;

        return new Kappa(family, locations.at(segment, lca), scales.at(segment, lca), shapes.at(segment, lca), h);
    }
}
